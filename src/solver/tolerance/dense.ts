import { BigComplex } from "../../number/big-complex.js";
import { fromNumerators, type Polynomial } from "../../polynomial/polynomial.js";
import { shift } from "../../number/integer.js";
import { largest } from "../../number/order.js";
import type { Dense } from "./data.js";
import type { Root } from "./roots.js";

export function times(a: Dense, b: Dense): Dense {
  const product = new Array<BigComplex>(a.length + b.length - 1).fill(BigComplex.ZERO);
  a.forEach((s, j) => b.forEach((t, k) => (product[j + k] = product[j + k].add(s.mul(t)))));
  return product;
}

/** Π (x - z)^m, each power by the binomial theorem. */
export function withRoots(roots: readonly Root[], bits: number): Dense {
  const one = BigComplex.ONE.at(bits);
  return roots.reduce<Dense>(
    (product, { z, multiplicity: m }) => {
      const power = [one];
      for (let k = 0; k < m; k++)
        power.push(
          power[k]
            .mul(z.at(bits))
            .mul(k - m)
            .div(k + 1),
        );
      return times(product, power.reverse());
    },
    [one],
  );
}

/**
 * a / (x - z), for a root z. Each coefficient comes from the end of a that is further from its
 * largest term at z, since only that way is stable (Peters and Wilkinson 1971).
 */
export function quotientByRoot(a: Dense, z: BigComplex): Dense {
  if (z.isZero) return a.slice(1);
  const modulus = z.magnitude();
  const terms = a.map((coefficient, k) => coefficient.magnitude() + k * modulus);
  const peak = terms.indexOf(largest(terms));
  const quotient = a.slice(1);
  for (let k = quotient.length - 2; k >= peak; k--)
    quotient[k] = a[k + 1].add(quotient[k + 1].mul(z));
  for (let k = 0; k < peak; k++)
    quotient[k] = (k === 0 ? a[0].neg() : quotient[k - 1].sub(a[k])).div(z);
  return quotient;
}

export function derivativeOf(a: Dense): Dense {
  return a.slice(1).map((coefficient, k) => coefficient.mul(k + 1));
}

export function valueAt(a: Dense, x: BigComplex): BigComplex {
  return a.reduceRight((value, coefficient) => value.mul(x).add(coefficient));
}

/** A multiple of the polynomial with exact integer coefficients. */
export function exactMultiple(a: Dense): Polynomial {
  const lowest = a.reduce((least, x) => (x.isZero ? least : Math.min(least, x.exponent)), Infinity);
  const whole = (part: "re" | "im"): bigint[] =>
    a.map((x) => (x.isZero ? 0n : shift(x[part], x.exponent - lowest)));
  return fromNumerators(
    a.map((_, k) => k),
    whole("re"),
    whole("im"),
  );
}
