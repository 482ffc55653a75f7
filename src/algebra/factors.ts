// The factors of a polynomial that are cheap to find. They need not be irreducible.
import { driveSync } from "../execution/drive.js";
import { spend } from "../limits.js";
import { squareFreeFactors } from "../modular/square-free.js";
import {
  areEqual,
  coefficientsIn,
  commonTerm,
  exactQuotient,
  fromPolynomial,
  isConstant,
  type Multivariate,
  normalised,
  overTerm,
  powerOf,
  toPolynomial,
  unknownsIn,
} from "./multivariate.js";

export interface Power {
  /** Primitive, with a positive leading coefficient. */
  readonly base: Multivariate;
  readonly exponent: number;
}

const remembered = new WeakMap<Multivariate, readonly Power[]>();

/**
 * A nonzero f as a product of powers, up to a constant: its unknowns first, then any of the `known`
 * polynomials, and the factors that lack one of its unknowns.
 */
export function factorsOf(f: Multivariate, known: readonly Multivariate[] = []): readonly Power[] {
  const common = commonTerm(f);
  const found: Power[] = common.powers.flatMap((exponent, k) =>
    exponent > 0 ? [{ base: powerOf(k), exponent }] : [],
  );
  let rest = common.powers.some(Boolean) || common.coefficient !== 1n ? overTerm(f, common) : f;
  for (const base of known) {
    if (base.length === 1) continue;
    let exponent = 0;
    for (let next = exactQuotient(rest, base); next; next = exactQuotient(rest, base))
      [rest, exponent] = [next, exponent + 1];
    if (exponent > 0) found.push({ base, exponent });
  }
  if (isConstant(rest)) return found;
  let own = remembered.get(rest);
  if (!own) {
    remembered.set(rest, (own = ownFactors(normalised(rest))));
    for (const { base } of own) remembered.set(base, [{ base, exponent: 1 }]);
  }
  return merged([...found, ...own]);
}

/** For an f that no term divides. A factor that lacks x divides every coefficient in x. */
function ownFactors(f: Multivariate): readonly Power[] {
  const unknowns = unknownsIn(f);
  spend(() => f.length * unknowns.length);
  if (unknowns.length === 1 && f.length > 2) {
    return driveSync(squareFreeFactors(toPolynomial(f, unknowns[0]))).map(
      ({ base, multiplicity }) => ({
        base: normalised(fromPolynomial(base, unknowns[0])),
        exponent: multiplicity,
      }),
    );
  }
  for (const unknown of unknowns) {
    const shortest = coefficientsIn(f, unknown)
      .filter((c) => c.length > 0)
      .reduce((a, b) => (b.length < a.length ? b : a));
    if (shortest.length === 1) continue;
    for (const { base } of factorsOf(shortest)) {
      const rest = base.length > 1 && exactQuotient(f, base);
      if (rest) return merged([{ base, exponent: 1 }, ...factorsOf(rest)]);
    }
  }
  return [{ base: f, exponent: 1 }];
}

function merged(powers: readonly Power[]): Power[] {
  const distinct: Power[] = [];
  for (const { base, exponent } of powers) {
    const k = distinct.findIndex((other) => areEqual(other.base, base));
    if (k < 0) distinct.push({ base, exponent });
    else distinct[k] = { base, exponent: exponent + distinct[k].exponent };
  }
  return distinct;
}
