// A quantity that cannot be read does no harm, unless the rates depend on it.
import type { InputError } from "../../errors.js";

/** With both an entry and an error, it has no value, which the user may yet give. */
export interface Reading<Entry> {
  readonly entry?: Entry;
  readonly error?: InputError;
  /** The ids in its formula. */
  readonly uses: readonly string[];
}

/** Parts the quantities into those that can be kept, and those that depend on one that cannot. */
export function readable<Entry>(
  readings: ReadonlyMap<string, Reading<Entry>>,
  inRates: readonly string[],
): { kept: (readonly [string, Entry])[]; lost: ReadonlyMap<string, InputError> } {
  const needed = new Set(inRates);
  for (const id of needed) for (const other of readings.get(id)?.uses ?? []) needed.add(other);
  const users = new Map([...readings.keys()].map((id): [string, string[]] => [id, []]));
  const lost = new Map<string, InputError>();
  for (const [id, { entry, error, uses }] of readings) {
    for (const other of uses) users.get(other)?.push(id);
    if (error && !needed.has(id)) lost.set(id, error);
    else if (error && !entry) throw error;
  }
  for (const [id, error] of lost)
    for (const user of users.get(id) ?? []) if (!lost.has(user)) lost.set(user, error);
  const kept = [...readings].flatMap(([id, { entry }]) =>
    entry && !lost.has(id) ? [[id, entry] as const] : [],
  );
  return { kept, lost };
}
