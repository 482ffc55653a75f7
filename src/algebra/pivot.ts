// Eliminates an unknown that some equation is linear in.
import { factorsOf } from "./factors.js";
import {
  coefficientsIn,
  degreeIn,
  isConstant,
  type Multivariate,
  opposite,
  powerIn,
  totalDegree,
  unknownsIn,
} from "./multivariate.js";
import { primeAt, scatteredResidue } from "./residues.js";
import { Signs } from "./signs.js";
import { assuming, type Demands, solvedFor, type System } from "./system.js";

/** A substitution that would make more terms than this is left to the Gröbner basis. */
const MOST_TERMS = 5000;

export interface Strategy {
  /** An unknown that is never replaced. */
  readonly kept?: number;
  /** 0 takes the cheapest step, 1 leaves the hubs to the last, and later ones vary these two. */
  readonly order: number;
}

/** An equation as a x + b = 0, where neither a nor b involves x. */
interface Pivot {
  readonly equation: number;
  readonly unknown: number;
  readonly a: Multivariate;
  readonly b: Multivariate;
  /** "positive" if x = -b/a keeps the signs of terms, "safe" if a and b never vanish together. */
  readonly kind: "positive" | "safe" | "unsafe";
  /** About how many terms the substitution adds. */
  readonly growth: number;
}

/** Lost signs cost cases later on, and a pivot that may vanish costs one at once. */
const PENALTIES = { positive: 1, safe: 4, unsafe: 16 };

function choose(n: number, k: number): number {
  return k === 0 ? 1 : (choose(n - 1, k - 1) * n) / k;
}

/** A bound on the number of terms of f, once x = -b/a. */
function termsAfter(f: Multivariate, unknown: number, a: Multivariate, b: Multivariate): number {
  const degree = degreeIn(f, unknown);
  if (degree === 0) return f.length;
  const termsOf = (g: Multivariate, power: number): number =>
    g.length === 0
      ? Number(power === 0)
      : choose(g.length - 1 + power, Math.min(power, g.length - 1));
  const sparse = f.reduce((sum, term) => {
    const k = powerIn(term, unknown);
    return sum + termsOf(b, k) * termsOf(a, degree - k);
  }, 0);
  const others = [...new Set([f, a, b].flatMap(unknownsIn))].filter((k) => k !== unknown);
  const box = others.reduce(
    (size, k) => size * (1 + degreeIn(f, k) + degree * Math.max(degreeIn(a, k), degreeIn(b, k))),
    1,
  );
  const top = totalDegree(f) + degree * Math.max(totalDegree(a), totalDegree(b) - 1, 0);
  return Math.min(sparse, box, choose(top + others.length, others.length));
}

function pivotsOf(system: System, { ranges }: Demands, kept?: number): Pivot[] {
  const signs = new Signs(system, ranges);
  const neverVanishes = (f: Multivariate): boolean =>
    f.length > 0 &&
    (signs.isNonzero(f) || factorsOf(f, system.assumed).every(({ base }) => signs.isNonzero(base)));
  return system.equations.flatMap((f, equation) =>
    system.unknowns.flatMap((unknown): Pivot[] => {
      if (unknown === kept || degreeIn(f, unknown) !== 1) return [];
      const [b, a] = coefficientsIn(f, unknown);
      const growth = system.equations.reduce(
        (sum, g) => (g === f ? sum : sum + termsAfter(g, unknown, a, b) - g.length),
        0,
      );
      if (growth > MOST_TERMS) return [];
      const isPositive = signs.of(a) !== 0 && (b.length === 0 || signs.of(b) !== 0);
      const kind = isPositive
        ? "positive"
        : neverVanishes(a) || neverVanishes(b)
          ? "safe"
          : "unsafe";
      return [{ equation, unknown, a, b, kind, growth }];
    }),
  );
}

/** A few unknowns, such as enzymes, apart from which the equations are linear. */
function hubsOf({ equations, unknowns }: System): number[] {
  const hubs = unknowns.filter((k) => equations.some((f) => degreeIn(f, k) > 1));
  const supports = equations
    .flat()
    .map(({ powers }) => powers.flatMap((power, k) => (power > 0 ? [k] : [])));
  for (;;) {
    const partners = new Map(unknowns.map((k) => [k, new Set<number>()]));
    for (const support of supports) {
      const open = support.filter((k) => !hubs.includes(k));
      for (const k of open) for (const other of open) if (other !== k) partners.get(k)?.add(other);
    }
    const [busiest, { size }] = [...partners].reduce((a, b) => (b[1].size > a[1].size ? b : a));
    if (size === 0) return hubs;
    hubs.push(busiest);
  }
}

/** The case where the best pivot's a is nonzero, and the case a = b = 0. Nothing, if none is linear. */
export function pivotCases(
  system: System,
  demands: Demands,
  { kept, order }: Strategy,
): System[] | undefined {
  const hubs = order % 2 === 1 ? hubsOf(system) : [];
  const bias = (unknown: number): number =>
    order < 2 ? 1 : 1 + (scatteredResidue(100 * order + unknown, primeAt(0)) % 64) / 8;
  const cost = ({ unknown, a, kind, growth }: Pivot): number =>
    PENALTIES[kind] *
    bias(unknown) *
    (hubs.includes(unknown) ? MOST_TERMS : 1) *
    (Math.max(growth, 0) + (isConstant(a) ? 1 : 2) + 2 * Number(unknown === system.unknowns[0]));
  const pivot = pivotsOf(system, demands, kept)
    .sort((p, q) => cost(p) - cost(q))
    .at(0);
  if (!pivot) return undefined;
  const { unknown, a, b, kind } = pivot;
  const others = { ...system, equations: system.equations.toSpliced(pivot.equation, 1) };
  const value = { numerator: opposite(b), denominator: a };
  const generic = solvedFor(assuming(others, [a]), { unknown, value });
  if (kind === "safe") return [generic];
  return [generic, { ...others, equations: [a, b, ...others.equations], weight: undefined }];
}
