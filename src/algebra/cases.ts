// Splits a system into simpler ones that share out its admissible solutions.
import { factorsOf } from "./factors.js";
import { whole } from "./fraction.js";
import {
  areEqual,
  commonTerm,
  degreeIn,
  type Multivariate,
  overTerm,
  powerIn,
  powerOf,
} from "./multivariate.js";
import { Signs } from "./signs.js";
import { assuming, type Demands, solvedFor, type System } from "./system.js";

/** The product of two degrees, which bounds the degree of their resultant in any direction. */
const MOST_FOR_SLANTING = 150;

/** The cases f = 0 and f != 0. */
export function splitBy(system: System, f: Multivariate): System[] {
  return [
    { ...system, equations: [...system.equations, f], weight: undefined },
    assuming(system, [f]),
  ];
}

export function splitAtAxis(system: System, unknown: number): System[] {
  const onAxis = solvedFor({ ...system, weight: undefined }, { unknown, value: whole([]) });
  return [onAxis, assuming(system, [powerOf(unknown)])];
}

/**
 * Takes out of each equation the factors that cannot vanish. If several remain, each is a case. An
 * equation whose terms all have one sign needs each to vanish, and the cases are those of an unknown.
 */
export function tidied(given: System, { ranges }: Demands): System | System[] {
  const signs = new Signs(given, ranges);
  const factored = given.equations.map((f) =>
    factorsOf(f, given.assumed).filter(({ base }) => !signs.isNonzero(base)),
  );
  if (factored.some((factors) => factors.length === 0)) return [];
  const isPlain = factored.map((factors) => factors.length === 1 && factors[0].exponent === 1);
  const equations = given.equations.map((f, k) => (isPlain[k] ? factored[k][0].base : f));
  const system = { ...given, equations };

  const definite = equations
    .filter((f, k) => isPlain[k] && f.length > 1 && signs.of(f) !== 0)
    .flatMap((f) => f.map((term) => signs.doubtful(term)))
    .sort((a, b) => a.length - b.length);
  if (definite.length > 0) return splitAtAxis(system, definite[0][0]);

  const split = isPlain.indexOf(false);
  if (split < 0) {
    const isFirst = (f: Multivariate, k: number): boolean =>
      equations.findIndex((g) => areEqual(f, g)) === k;
    return { ...system, equations: equations.filter(isFirst) };
  }
  const bases = factored[split].map(({ base }) => base);
  return factored[split].map(({ base, exponent }, k) => ({
    ...assuming(system, bases.slice(0, k)),
    equations: equations.with(split, base),
    // Multiplicities add up over the factors of an equation, and the later ones are not followed here.
    weight: system.weight && system.weight * exponent,
    provisos: [...system.provisos, ...bases.slice(k + 1)],
  }));
}

/**
 * The cases x = 0 and x != 0, if x divides an equation. An axis often holds several solutions, and
 * at a high degree it takes too long to keep them apart by a slanted projection.
 */
export function axisCases(system: System): System[] | undefined {
  const { equations, unknowns, assumed } = system;
  const [f, g] = equations.map((h) => unknowns.reduce((sum, k) => sum + degreeIn(h, k), 0));
  if (f * g <= MOST_FOR_SLANTING) return undefined;
  for (const [equation, h] of equations.entries()) {
    const unknown = unknowns.find((k) => h.length > 1 && powerIn(commonTerm(h), k) > 0);
    if (unknown === undefined) continue;
    const [factor] = powerOf(unknown, powerIn(commonTerm(h), unknown));
    const axis = powerOf(unknown);
    return [
      {
        ...system,
        equations: equations.with(equation, overTerm(h, factor)),
        assumed: [...assumed, axis],
      },
      splitAtAxis(system, unknown)[0],
    ];
  }
  return undefined;
}
