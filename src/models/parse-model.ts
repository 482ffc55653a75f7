import { InputError } from "../errors.js";
import { type Expression, parseExpression } from "../input/expression.js";
import { errorAt, quoted, within } from "../input/place.js";
import { equationOf, type Model, type Range } from "./model.js";
import { suggestionFor } from "../input/nearest-name.js";

export interface Formula {
  readonly name: string;
  /** How an error names it. */
  readonly label: string;
  readonly text: string;
  readonly tree: Expression;
}

export interface ParsedModel {
  readonly variables: readonly (Formula & { readonly range: Range })[];
  /** An output is `logarithm` times the log10 of its tree; or, if that is 0, the tree itself. */
  readonly outputs: readonly (Formula & { readonly logarithm: -1 | 0 | 1 })[];
  readonly principal: number;
  readonly hasDynamics: boolean;
}

/** A node and all that lie below it. */
export function nodesOf(node: Expression): Expression[] {
  switch (node.kind) {
    case "number":
    case "name":
      return [node];
    case "sum":
      return [node, ...node.terms.flatMap(nodesOf)];
    case "product":
      return [node, ...node.factors.flatMap(nodesOf)];
    case "power":
      return [node, ...nodesOf(node.base), ...nodesOf(node.exponent)];
    case "negative":
    case "reciprocal":
    case "call":
      return [node, ...nodesOf(node.operand)];
  }
}

/** Reads the equations of a model, and checks all that does not depend on its parameters' values. */
export function parseModel(model: Model): ParsedModel {
  const names = Object.keys(model.variables);
  const known = [...names, ...Object.keys(model.parameters ?? {})];
  const formula = (
    name: string,
    label: string,
    text: string,
    part = (e: Expression) => e,
  ): Formula =>
    within(
      () => label,
      () => ({
        name,
        label,
        text,
        tree: checked(part(parseExpression(text, new Set(known))), text, known),
      }),
    );

  const variables = Object.entries(model.variables).map(([name, variable]) => ({
    ...formula(
      name,
      `the ${"rate" in variable ? "rate" : "balance"} of ${name}`,
      equationOf(variable),
    ),
    range: variable.range ?? "nonnegative",
  }));
  const outputs = Object.entries(model.outputs ?? {}).map(([name, { value }]) => {
    let logarithm: -1 | 0 | 1 = 0;
    const underLogarithm = (tree: Expression): Expression => {
      const call = tree.kind === "negative" ? tree.operand : tree;
      if (call.kind !== "call" || call.name !== "log10") return tree;
      logarithm = call === tree ? 1 : -1;
      return call.operand;
    };
    return { ...formula(name, `the output ${name}`, value, underLogarithm), logarithm };
  });
  const principal = names.indexOf(model.principal ?? names[0]);
  if (principal < 0) {
    const name = model.principal ?? "";
    throw new InputError(
      `the principal ${quoted(name)} is not a variable; ${suggestionFor(name, names)}`,
    );
  }
  const hasDynamics = Object.values(model.variables).every((variable) => "rate" in variable);
  return { variables, outputs, principal, hasDynamics };
}

function checked(tree: Expression, text: string, known: readonly string[]): Expression {
  for (const node of nodesOf(tree)) {
    const problem = problemWith(node, known);
    if (problem) throw errorAt(text, node.at, problem);
  }
  return tree;
}

function problemWith(node: Expression, known: readonly string[]): string | undefined {
  if (node.kind === "number" && node.value.im !== 0n)
    return "i is the imaginary unit, and a model is real; choose another name";
  if (node.kind === "name" && !known.includes(node.name))
    return `${quoted(node.name)} is neither a variable nor a parameter; ${suggestionFor(node.name, known)}`;
  if (node.kind === "call" && node.name !== "sqrt")
    return `with ${node.name}, this is not rational in fractional powers; "rootsweep solve --interval" finds the zeros of such a function`;
  return undefined;
}
