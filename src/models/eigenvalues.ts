import { Algebraic } from "../algebra/algebraic.js";
import { constant } from "../algebra/multivariate.js";
import type { Stability } from "./document.js";

export type Matrix = readonly (readonly Algebraic[])[];

/** A polynomial's coefficients, from the highest power down. */
type Descending = readonly Algebraic[];

function integer(n: number, beside: Algebraic): Algebraic {
  return Algebraic.at(constant(BigInt(n)), [beside]);
}

function total(addends: readonly Algebraic[]): Algebraic {
  return addends.reduce((sum, addend) => sum.add(addend));
}

/** det(λ I - A), by the recurrence of Faddeev and LeVerrier. */
function characteristicPolynomial(a: Matrix): Descending {
  const coefficients = [integer(1, a[0][0])];
  for (let k = 1, power = a; k <= a.length; k++) {
    const c = total(power.map((row, i) => row[i])).div(integer(-k, a[0][0]));
    coefficients.push(c);
    const m = power.map((row, i) => row.with(i, row[i].add(c)));
    power = a.map((row) => row.map((_, j) => total(row.map((entry, l) => entry.mul(m[l][j])))));
  }
  return coefficients;
}

function withoutLeadingZeros(f: Descending): Descending {
  const first = f.findIndex((c) => c.sign() !== 0);
  return first < 0 ? [] : f.slice(first);
}

function negatedRemainder(f: Descending, g: Descending): Descending {
  let rest = f;
  while (rest.length >= g.length) {
    const factor = rest[0].div(g[0]);
    rest = rest.map((c, k) => (k < g.length ? c.sub(factor.mul(g[k])) : c)).slice(1);
  }
  return rest.map((c) => c.mul(integer(-1, c)));
}

/** The Cauchy index of g / f over the real line, by Sturm's sequence, and the gcd that ends it. */
function cauchyIndex(f: Descending, given: Descending): [index: number, gcd: Descending] {
  const g = withoutLeadingZeros(given);
  if (g.length === 0) return [0, f];
  const [index, gcd] = cauchyIndex(g, negatedRemainder(f, g));
  return [index + ((f.length - g.length) % 2) * f[0].sign() * g[0].sign(), gcd];
}

/**
 * Where the eigenvalues lie, by the theorem of Routh and Hurwitz. With χ(iω) = i^n (f(ω) - i g(ω)),
 * those on the imaginary axis are the common real roots of f and g. If there are none, the index of
 * g / f is the number on the left less the number on the right.
 */
export function stabilityOfMatrix(jacobian: Matrix): Stability {
  const n = jacobian.length;
  if (n === 1) return (["stable", "degenerate", "unstable"] as const)[jacobian[0][0].sign() + 1];
  const chi = characteristicPolynomial(jacobian);
  const weighted = (weights: readonly number[]): Descending =>
    chi.map((c, k) => c.mul(integer(weights[k % 4], c)));
  const [index, gcd] = cauchyIndex(weighted([1, 0, -1, 0]), weighted([0, 1, 0, -1]).slice(1));
  const slope = gcd.slice(0, -1).map((c, k) => c.mul(integer(gcd.length - 1 - k, c)));
  if (cauchyIndex(gcd, slope)[0] > 0) return "degenerate";
  return index === n ? "stable" : index === -n ? "unstable" : "saddle";
}
