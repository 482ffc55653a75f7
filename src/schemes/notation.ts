import type { Scalar } from "./scheme.js";

type Term<T> = (j: number) => T;

function fold<T extends Scalar<T>>(
  x: readonly T[],
  i: number,
  term: Term<T>,
  operation: "add" | "mul",
): T | undefined {
  let total: T | undefined;
  for (let j = 0; j < x.length; j++) {
    if (j !== i) total = total ? total[operation](term(j)) : term(j);
  }
  return total;
}

/** Σ over the points j ≠ i. */
export function sum<T extends Scalar<T>>(x: readonly T[], i: number, term: Term<T>): T {
  return fold(x, i, term, "add") ?? x[i].mul(0);
}

/** Π over the points j ≠ i. */
export function product<T extends Scalar<T>>(x: readonly T[], i: number, term: Term<T>): T {
  return fold(x, i, term, "mul") ?? x[i].pow(0);
}

export function oneMinus<T extends Scalar<T>>(u: T): T {
  return u.neg().add(1);
}
