import type { Expression } from "../input/expression.js";

/** The same node over other operands. */
export function withOperands(
  node: Expression,
  map: (operand: Expression) => Expression,
): Expression {
  switch (node.kind) {
    case "number":
    case "name":
      return node;
    case "sum":
      return { ...node, terms: node.terms.map((term) => map(term)) };
    case "product":
      return { ...node, factors: node.factors.map((factor) => map(factor)) };
    case "power":
      return { ...node, base: map(node.base), exponent: map(node.exponent) };
    case "negative":
    case "reciprocal":
      return { ...node, operand: map(node.operand) };
    case "call":
      return { ...node, operand: map(node.operand), ...(node.other && { other: map(node.other) }) };
  }
}

export function operandsOf(node: Expression): Expression[] {
  const operands: Expression[] = [];
  withOperands(node, (operand) => operands[operands.push(operand) - 1]);
  return operands;
}

/** A node and all that lie below it. */
export function nodesOf(node: Expression): Expression[] {
  const nodes = [node];
  for (const next of nodes) for (const operand of operandsOf(next)) nodes.push(operand);
  return nodes;
}
