import { driveSync } from "../execution/drive.js";
import { greatestCommonDivisor } from "../modular/coprime.js";
import { degreeOf, type Polynomial } from "../polynomial/polynomial.js";
import { onBudget } from "./budget.js";
import {
  coefficientsIn,
  degreeIn,
  fromCoefficientsIn,
  fromPolynomial,
  minus,
  type Multivariate,
  over,
  primitive,
  raised,
  times,
  toPolynomial,
  UNIT,
} from "./multivariate.js";

/** The gcd of two nonzero polynomials and its two cofactors, or nothing if they share no root. */
export function sharedRoots(f: Polynomial, g: Polynomial): readonly Polynomial[] | undefined {
  const parts = driveSync(greatestCommonDivisor(f, g));
  return degreeOf(parts[0]) > 0 ? parts : undefined;
}

/** The primitive gcd of polynomials in one unknown, not all zero. */
export function gcdIn(all: readonly Multivariate[], unknown: number): Multivariate {
  if (all.length === 1) return primitive(all[0]);
  const [first, ...others] = all.filter((f) => f.length > 0).map((f) => toPolynomial(f, unknown));
  let common: Polynomial | undefined = first;
  for (const other of others) common &&= sharedRoots(common, other)?.[0];
  return common ? primitive(fromPolynomial(common, unknown)) : UNIT;
}

/** A polynomial in the unknown that is being eliminated: its coefficients, in ascending order. */
export type Coefficients = readonly Multivariate[];

export function leading(f: Coefficients): Multivariate {
  return f[f.length - 1];
}

/** The remainder of lc(g)^(deg f - deg g + 1) f on division by g. */
function pseudoRemainder(f: Coefficients, g: Coefficients): Coefficients {
  let rest = f;
  let owed = 0;
  for (let gap = f.length - g.length; gap >= 0; gap--) {
    const top = leading(rest);
    rest = rest.slice(0, -1);
    if (top.length === 0) owed++;
    else rest = rest.map((c, k) => minus(times(c, leading(g)), times(top, g[k - gap] ?? [])));
  }
  const scale = raised(leading(g), owed);
  return rest.slice(0, rest.findLastIndex((c) => c.length > 0) + 1).map((c) => times(c, scale));
}

/**
 * The regular subresultants of f and g in y, up to sign and by rising degree, and then g and f
 * themselves (Ducos 2000). The first has degree 0 unless the two share a factor that involves y.
 * Wherever one of the last two keeps its degree, the first that keeps its own is their gcd there.
 */
export function subresultants(f: Multivariate, g: Multivariate, y: number): Coefficients[] {
  const given = [f, g].map((h) => coefficientsIn(h, y)).sort((p, q) => q.length - p.length);
  return onBudget(() => chainFrom(given));
}

function chainFrom(given: readonly Coefficients[]): Coefficients[] {
  const chain = [...given];
  let a: Coefficients = given[1];
  let s = raised(leading(a), given[0].length - a.length);
  if (a.length === 1) return [[s], given[0]];
  for (let b = pseudoRemainder(given[0], a); b.length > 0;) {
    const gap = a.length - b.length;
    const [up, down] = [raised(leading(b), gap - 1), raised(s, gap - 1)];
    const regular = b.map((c) => over(times(c, up), down));
    chain.push(regular);
    if (b.length === 1) break;
    const divisor = times(times(down, s), leading(a));
    b = pseudoRemainder(a, b).map((c) => over(c, divisor));
    [a, s] = [regular, leading(regular)];
  }
  return chain.reverse();
}

/** A nonconstant common factor of two nonzero polynomials in x and y, if they have one. */
export function sharedFactor(
  f: Multivariate,
  g: Multivariate,
  [x, y]: readonly number[],
): Multivariate | undefined {
  for (const [kept, eliminated] of [
    [x, y],
    [y, x],
  ]) {
    if (degreeIn(f, eliminated) === 0 || degreeIn(g, eliminated) === 0) continue;
    const [last] = subresultants(f, g, eliminated);
    if (last.length > 1)
      return primitive(over(fromCoefficientsIn(last, eliminated), gcdIn(last, kept)));
  }
  return undefined;
}
