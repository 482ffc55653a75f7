import { Owner } from "../src/execution/sectors.js";
import type { SectorKind, SectorStep } from "../src/execution/task.js";
import { sectorKinds } from "../src/solver/sectors/kinds.js";
import { ExecutorError } from "../src/errors.js";
import type { Claimed, Errands } from "./message.js";
import { Recent } from "./recent.js";

interface Held {
  /** Nobody says when a set is finished, so the oldest is dropped. If it is still wanted, it is sent again. */
  readonly owners: Recent<Owner>;
  /** A step may come in several messages. */
  last?: { kind: SectorKind; input: unknown; step: SectorStep };
}

/** Sectors are let go with the shared value that they belong to. */
const heldFor = new WeakMap<object, Held>();

/** The reports, by item. That of a sector whose state is not here is undefined. */
export function runErrands(
  kindName: string,
  shared: unknown,
  input: unknown,
  { set, dispatches }: Errands,
  isStopped: () => boolean,
): Claimed {
  const kind = sectorKinds.find(({ name }) => name === kindName);
  if (!kind) throw new ExecutorError(`there is no kind of step named ${JSON.stringify(kindName)}`);
  const held: Held = heldFor.get(shared as object) ?? { owners: new Recent(8) };
  heldFor.set(shared as object, held);
  if (held.last?.kind !== kind || held.last.input !== input)
    held.last = { kind, input, step: kind.steps(shared, input) };
  const [{ step }, owner] = [held.last, held.owners.get(set, () => new Owner())];
  const reports: Claimed = [];
  for (const errand of dispatches)
    if (!isStopped()) reports.push([errand.index, owner.run(step, errand)]);
  return reports;
}
