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
