import { InputError } from "../../src/errors.js";
import { fieldsOf } from "../../src/input/fields.js";
import { parseKeepingDigits } from "../../src/input/json.js";
import { printable, quoted, within } from "../../src/input/place.js";
import { checkModel } from "../../src/models/check-model.js";
import type { Model } from "../../src/models/model.js";
import type { ModelOptions } from "../../src/models/problem.js";
import { withRates } from "../../src/models/reactions.js";
import type { EquilibriaFlags } from "./flags.js";
import { assignmentsIn } from "../parameters.js";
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
  if (/\.(xml|sbml)$/i.test(word)) {
    const { name, text } = await readTextFile(word, "modelSize");
    const { readSbml } = await import("../../src/models/sbml/read.js");
    return within(
      () => printable(name),
      () => readSbml(text),
    );
  }
  if (!/\.json$/i.test(word)) return word;
  return fromJsonFile(word, (json) => {
    checkModel(json);
    return withRates(json);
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

/** `x=0:1`, `x=0:1,y=2:3`, or with an end left open: `x=:1`. */
export function rangesFrom({ within: words = [] }: EquilibriaFlags): ModelOptions["within"] {
  const ranges = words
    .flatMap((word) => word.split(","))
    .map((range) => {
      const [, name, low, high] = /^\s*([^=]+?)\s*=([^:]*):([^:]*)$/.exec(range) ?? [];
      if (!name)
        throw new InputError(`--within takes name=low:high, such as x=0:1, not ${quoted(range)}`);
      return [name, [low.trim() || null, high.trim() || null]] as const;
    });
  return Object.fromEntries(ranges);
}
