import type { Arithmetic } from "../number/balls/arithmetic.js";
import { type Term, termsBehind } from "./graph.js";

/** Takes the variables' values, by index, and gives one value for each result. */
export type Compiled<T> = (variables: ArrayLike<T>) => T[];

/**
 * Terms as a function in an arithmetic. The constant parts are computed once, at the first call, unless
 * `constantOf` has a better value for them.
 */
export function compile<T>(
  results: readonly Term[],
  arithmetic: Arithmetic<T>,
  constantOf?: (term: Term) => T | undefined,
): Compiled<T> {
  const given = new Map<Term, T>();
  const terms = termsBehind(results, (term) => {
    const value =
      term.isConstant && term.kind !== "exact"
        ? (given.get(term) ?? constantOf?.(term))
        : undefined;
    if (value !== undefined) given.set(term, value);
    return value !== undefined;
  });
  terms.unshift(...given.keys());
  const slots = new Map(terms.map((term, slot) => [term, slot]));
  const slotOf = (term: Term): number => slots.get(term) as number;
  const values = new Array<T>(terms.length);

  function operationOf(term: Term): (variables: ArrayLike<T>) => T {
    if (given.has(term)) return () => given.get(term) as T;
    const [a, b] = term.operands.map(slotOf);
    switch (term.kind) {
      case "exact":
        return () => arithmetic.exact(term.value);
      case "pi":
        return arithmetic.pi;
      case "variable":
        return (variables) => variables[term.index];
      case "neg":
        return () => arithmetic.neg(values[a]);
      case "raise":
        return () => arithmetic.raise(values[a], term.k);
      case "call":
        return () => arithmetic.call(term.name, values[a], term.order);
      case "add":
      case "sub":
      case "mul":
      case "div":
      case "max":
      case "pow": {
        const operation = arithmetic[term.kind];
        return () => operation(values[a], values[b]);
      }
    }
  }

  const operations = terms.map(operationOf);
  const varying = terms.filter((term) => !term.isConstant).map(slotOf);
  const outputs = results.map(slotOf);
  let due = terms.map(slotOf);
  return (variables) => {
    for (const slot of due) values[slot] = operations[slot](variables);
    due = varying;
    return outputs.map((slot) => values[slot]);
  };
}
