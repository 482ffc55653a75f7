import { InputError } from "../errors.js";
import { checkLimit, metered } from "../limits.js";
import { expandProgram } from "../polynomial/expand-program.js";
import { degreeOf, degreeOfProduct, type Factor, type Product } from "../polynomial/polynomial.js";
import { dividesByUnknown } from "../polynomial/program.js";
import type { Given } from "./reader.js";
import type { Written } from "./write.js";

export interface Expanded extends Written {
  /** The factors that have roots. A nonzero constant is the empty product. */
  readonly product: Product;
}

const hasRoots = ({ base }: Factor): boolean => degreeOf(base) > 0;

/** An input with its sums multiplied out exactly. Its outermost product of powers stays as it is. */
export function expanded({ program, unknown }: Pick<Given, "program" | "unknown">): Expanded {
  const { above: factors, below } = metered(() => expandProgram(program));
  if (factors.some(({ base }) => degreeOf(base) < 0))
    throw new InputError("the polynomial is zero, so every number is a root");
  const product = factors.filter(hasRoots);
  checkLimit("degree", degreeOfProduct(product) + degreeOfProduct(below));
  return dividesByUnknown(program)
    ? { factors, below, unknown, product }
    : { factors, unknown, product };
}
