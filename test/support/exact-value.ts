import { BigComplex } from "../../src/number/big-complex.js";
import type { Polynomial } from "../../src/polynomial/polynomial.js";

/** By halves, with no rounding: a BigComplex of unlimited precision is a pair of integers. */
function exactValue(f: Polynomial, x: BigComplex, from = 0, to = f.powers.length): BigComplex {
  if (to - from === 1) return BigComplex.of(f.re[from], f.im[from]);
  const middle = (from + to) >> 1;
  return exactValue(f, x, middle, to)
    .mul(x.pow(f.powers[middle] - f.powers[from]))
    .add(exactValue(f, x, from, middle));
}

export const valueOf = (f: Polynomial, x: BigComplex) => exactValue(f, x).mul(x.pow(f.powers[0]));
