import type { Work } from "../execution/task.js";
import { degreeOfProduct, type Product } from "../polynomial/polynomial.js";
import { type Outcome, type Request, solveProduct } from "./solve-product.js";

/** A polynomial that can be solved to any digits, in whichever form it is held. */
export interface Subject {
  readonly degree: number;
  solve(request: Request): Work<Outcome>;
  /** Its exact factors; undefined if it has none, or they are too large to multiply out. */
  exactly(): Product | undefined;
}

export function exactSubject(product: Product): Subject {
  return {
    degree: degreeOfProduct(product),
    solve: (request) => solveProduct(product, request),
    exactly: () => product,
  };
}

/** The same over x^count, which is known to divide it. */
export function withFewerZeros(subject: Subject, count: number): Subject {
  if (count === 0) return subject;
  function* solve(request: Request): Work<Outcome> {
    const outcome = yield* subject.solve(request);
    const roots = outcome.roots.map((root) =>
      root.re === "0" && root.im === "0"
        ? { ...root, multiplicity: root.multiplicity - count }
        : root,
    );
    const degree = (outcome.degree ?? subject.degree) - count;
    return { ...outcome, degree, roots: roots.filter(({ multiplicity }) => multiplicity > 0) };
  }
  return { degree: subject.degree - count, solve, exactly: () => undefined };
}
