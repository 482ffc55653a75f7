import { InputError } from "../../errors.js";
import { parseExpression } from "../../input/expression.js";
import { within } from "../../input/place.js";
import type { Model } from "../model.js";
import { nodesOf } from "../trees.js";

/** A user's own rate of one variable: x, or else the one name that is not among those `given` a value. */
export function customModel(rate: string, given: readonly string[]): Model {
  if (typeof rate !== "string") throw new InputError("the rate must be a string");
  const tree = within(
    () => "the rate",
    () => parseExpression(rate, new Set(given)),
  );
  const names = [...new Set(nodesOf(tree).flatMap((n) => (n.kind === "name" ? [n.name] : [])))];
  const free = names.filter((name) => !given.includes(name));
  if (!free.includes("x") && free.length > 1) {
    throw new InputError(
      `${free.join(", ")} have no value; set all but the variable, or call the variable x`,
    );
  }
  const variable = free.length === 1 ? free[0] : "x";
  const parameters = names.filter((name) => name !== variable).map((name) => [name, {}] as const);
  return {
    name: "custom",
    variables: { [variable]: { rate } },
    parameters: Object.fromEntries(parameters),
  };
}
