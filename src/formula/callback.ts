import { Complex } from "complex.js";
import { InputError } from "../errors.js";
import { checkCount } from "../checks.js";

/** A function of a complex variable, in doubles. */
export type ComplexFunction = (z: Complex) => { readonly re: number; readonly im: number };

export type RealFunction = (x: number) => number;

/** Doubles hold 15 digits, and rounding inside a function takes a few. */
const DEFAULT_DIGITS = 12;
const MOST_DIGITS = 15;

export function digitsInDoubles(digits: number = DEFAULT_DIGITS): number {
  checkCount(digits, "digits");
  if (digits <= MOST_DIGITS) return digits;
  throw new InputError(
    `a JavaScript function gives ${MOST_DIGITS} digits at most; for more, write it as an expression`,
  );
}

export function refuseProof(): never {
  throw new InputError(
    "a JavaScript function cannot be proven, since only its values are known; write it as an expression",
  );
}

/** A user's function, with what it returns checked. */
export function fromComplexFunction(f: ComplexFunction): (z: Complex) => Complex {
  return (z) => {
    const { re, im } = (f(z) ?? {}) as Partial<Complex>;
    if (typeof re === "number" && typeof im === "number") return new Complex(re, im);
    throw new InputError(
      "the function is given a Complex, and must return a Complex or { re, im }",
    );
  };
}

export function fromRealFunction(f: RealFunction): (z: Complex) => Complex {
  return (z) => {
    const value: unknown = f(z.re);
    if (typeof value === "number") return new Complex(value, 0);
    throw new InputError("from a real start, the function is given a number, and must return one");
  };
}
