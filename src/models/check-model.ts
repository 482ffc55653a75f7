import { InputError } from "../errors.js";
import { type Fields, fieldsOf } from "../input/fields.js";
import { quoted } from "../input/place.js";
import type { Model, ReactionModel } from "./model.js";

const TEXTS = ["meaning", "unit"];
const RANGES = ["real", "nonnegative", "positive"];
const NAME = /^[\p{L}_][\p{L}\d_]*$/u;

function checkTexts(fields: Fields, what: string, keys: readonly string[]): void {
  for (const key of keys) {
    if (key in fields && typeof fields[key] !== "string")
      throw new InputError(`the ${key} of ${what} must be a string`);
  }
  if ("range" in fields && !RANGES.includes(fields.range as string))
    throw new InputError(`the range of ${what} must be one of ${RANGES.join(", ")}`);
}

function listOf(value: unknown, what: string): readonly unknown[] {
  if (Array.isArray(value)) return value;
  throw new InputError(`${what} must be a list`);
}

/** Checks the shape of a model that came from a user. */
export function checkModel(value: unknown): asserts value is Model | ReactionModel {
  const texts = ["name", "title", "source", "principal"];
  const model = fieldsOf(value, "a model", [
    ...texts,
    "variables",
    "reactions",
    "parameters",
    "outputs",
    "notes",
  ]);
  checkTexts({ name: undefined, ...model }, "a model", texts);
  if (!listOf(model.notes ?? [], "the notes").every((note) => typeof note === "string"))
    throw new InputError("each note must be a string");
  const hasReactions = "reactions" in model;
  for (const [index, entry] of listOf(
    hasReactions ? model.reactions : [],
    "the reactions",
  ).entries()) {
    const [what, keys] = [`reaction ${index + 1}`, ["equation", "rate"]];
    checkTexts(
      { equation: undefined, rate: undefined, ...fieldsOf(entry, what, keys) },
      what,
      keys,
    );
  }
  const taken = new Set<string>();
  const group = (kind: string, formulas: readonly string[], others: readonly string[]): Fields[] =>
    Object.entries(fieldsOf(model[`${kind}s`] ?? {}, `the ${kind}s`)).map(([name, entry]) => {
      const what = `the ${kind} ${quoted(name)}`;
      if (!NAME.test(name)) throw new InputError(`${what} needs a name of letters, digits and _`);
      if (taken.has(name)) throw new InputError(`${what} has a name that is already taken`);
      taken.add(name);
      const fields = fieldsOf(entry, what, [...formulas, ...others, ...TEXTS]);
      checkTexts(fields, what, [...formulas, ...TEXTS]);
      if (formulas.length > 0 && formulas.filter((key) => key in fields).length !== 1)
        throw new InputError(`${what} needs one ${formulas.join(" or one ")}`);
      return fields;
    });
  const variables = hasReactions
    ? group("variable", [], ["rate", "range", "initial"])
    : group("variable", ["rate", "balance"], ["range", "initial"]);
  for (const variable of variables) checkTexts(variable, "a variable", ["rate"]);
  for (const parameter of group("parameter", [], ["default", "initial", "range"])) {
    if (parameter.initial === undefined) continue;
    checkTexts(parameter, "a parameter", ["initial"]);
    if (parameter.default !== undefined)
      throw new InputError("a parameter has a default or an initial formula, and not both");
  }
  group("output", ["value"], []);
  if (variables.length === 0) throw new InputError("a model needs at least one variable");
  if (!hasReactions && new Set(variables.map((variable) => "rate" in variable)).size > 1)
    throw new InputError("either every variable has a rate, or every variable has a balance");
}
