import { fieldsOf } from "../../src/input/fields.js";
import { parseKeepingDigits } from "../../src/input/json.js";
import { printable, within } from "../../src/input/place.js";
import { checkModel } from "../../src/models/check-model.js";
import type { Model } from "../../src/models/model.js";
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
  if (!/\.json$/i.test(word)) return word;
  return fromJsonFile(word, (json) => {
    checkModel(json);
    return json;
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
