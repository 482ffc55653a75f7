import { InputError } from "../../src/errors.js";
import { parseKeepingDigits } from "../../src/input/json.js";
import { printable, quoted, within } from "../../src/input/place.js";
import type { AxisOptions } from "../../src/models/axis.js";
import { checkModel, fieldsOf } from "../../src/models/check-model.js";
import type { Model } from "../../src/models/model.js";
import type { EquilibriaFlags } from "./flags.js";
import { readTextFile } from "../files.js";

async function fromJsonFile<Result>(
  path: string,
  read: (json: unknown) => Result,
): Promise<Result> {
  const { name, text } = await readTextFile(path);
  return within(
    () => printable(name),
    () => read(parseKeepingDigits(text)),
  );
}

/** The name of a built-in model, or a model from a file. */
export async function modelFrom(word: string): Promise<string | Model> {
  if (!/\.json$/i.test(word)) return word;
  return fromJsonFile(word, (json) => {
    checkModel(json);
    return json;
  });
}

/** `a=1`, `a=1,b=2`, a list `L=1,2`, or JSON such as `buffers=[]`. */
function assignmentsIn(word: string): [string, unknown][] {
  return word.split(/,(?=\s*[\p{L}_][\p{L}\d_]*\s*=)/u).map((assignment) => {
    const [, name, value] = /^\s*([^=]*?)\s*=\s*(\S.*)$/s.exec(assignment) ?? [];
    if (!name) throw new InputError(`--set takes name=value, not ${quoted(assignment)}`);
    if (!/^[[{]/.test(value)) return [name, value.includes(",") ? value.split(",") : value];
    return within(
      () => `--set ${printable(name)}`,
      () => [name, parseKeepingDigits(value)],
    );
  });
}

/** Those of --set take the place of those in the file. */
export async function parametersFrom({
  parameters,
  set = [],
}: EquilibriaFlags): Promise<Record<string, unknown>> {
  const filed =
    parameters === undefined
      ? {}
      : await fromJsonFile(parameters, (json) => fieldsOf(json, "the parameters"));
  return { ...filed, ...Object.fromEntries(set.flatMap(assignmentsIn)) };
}

export function axisFrom(word: string): AxisOptions {
  const match = /^\s*([^=]+?)\s*=([^:]+):([^:]+):\s*(\d+)\s*(?::\s*(log|linear)\s*)?$/.exec(word);
  if (!match) {
    throw new InputError(
      `--scan takes name=from:to:steps, such as Vmax=0.1:3:200 or Vmax=0.1:3:200:log, not ${quoted(word)}`,
    );
  }
  const [, parameter, from, to, steps, scale] = match;
  return { parameter, from, to, steps: Number(steps), scale: scale === "log" ? scale : "linear" };
}
