import { spend } from "../limits.js";
import { digitsOf } from "../number/exact.js";
import { gcd } from "../number/integer.js";
import {
  degreeOf,
  fromNumerators,
  numeratorsOf,
  type Polynomial,
} from "../polynomial/polynomial.js";

/** A rational function of one unknown, with whole coefficients. */
export type Formula = readonly [numerator: Polynomial, denominator: Polynomial];

/** Below this many times a modulus's degree, a remainder gains less in degree than it costs in digits. */
const SLACK = 3;

/** The coefficients of a real polynomial's numerator, ascending. */
function denseOf(f: Polynomial, length: number = degreeOf(f) + 1): bigint[] {
  const { powers, re } = numeratorsOf(f);
  const dense = new Array<bigint>(length).fill(0n);
  powers.forEach((power, t) => (dense[power] = re[t]));
  return dense;
}

export function fromDense(coefficients: readonly bigint[]): Polynomial {
  return fromNumerators(
    [...coefficients.keys()],
    coefficients,
    coefficients.map(() => 0n),
  );
}

/** A formula with the same values at the roots of m. */
export function reducedModulo(formula: Formula, m: Polynomial): Formula {
  const [degree, top] = [degreeOf(m), Math.max(...formula.map(degreeOf))];
  if (degree > 1 && top <= SLACK * degree) return formula;
  const divisor = denseOf(m);
  const lead = divisor[degree];
  const sides = formula.map((f) => {
    // Horner's rule modulo m, with both sides multiplied by the same power of m's leading coefficient.
    const dense = denseOf(f, top + 1);
    let [rest, scale] = [dense.splice(Math.max(0, top + 1 - degree)), 1n];
    for (const coefficient of dense.reverse()) {
      const high = rest[degree - 1];
      spend(() => degree * digitsOf(high));
      scale *= lead;
      rest = rest.map(
        (_, k) => (k > 0 ? lead * rest[k - 1] : scale * coefficient) - high * divisor[k],
      );
    }
    return rest;
  });
  spend(() => digitsOf(sides[1].at(0) ?? 0n) ** 2 / 1000);
  const content = sides.flat().reduce((g, c) => (g !== 0n && c % g === 0n ? g : gcd(g, c)), 0n);
  const [numerator, denominator] = sides.map((side) => fromDense(side.map((c) => c / content)));
  return [numerator, denominator];
}
