import { InputError } from "../errors.js";
import { onBudget } from "./budget.js";
import { leading, pseudoRemainder } from "./common-factor.js";
import {
  coefficientsIn,
  commonTerm,
  degreeIn,
  fromCoefficientsIn,
  isConstant,
  minus,
  type Multivariate,
  opposite,
  overTerm,
  powerIn,
  powerOf,
  primitive,
  UNIT,
} from "./multivariate.js";
import { nonzeroIn, replaced, type System } from "./system.js";

/** Each division swells the equations, and divisions in different unknowns can undo each other. */
const MOST_DIVISIONS = 4;

/** The product of two degrees, which bounds the degree of their resultant in any direction. */
const MOST_FOR_SLANTING = 150;

/** An equation as a x^degree + b = 0, where a does not involve x and b has a lower degree in it. */
interface Pivot {
  readonly equation: number;
  readonly unknown: number;
  readonly degree: number;
  readonly a: Multivariate;
  readonly b: Multivariate;
  /** Whether a and b are known never to vanish together. */
  readonly isSafe: boolean;
}

/** Those that are linear, and those that can lower the degree of another equation. */
function pivotsOf(system: System): Pivot[] {
  const { equations, unknowns, divisions } = system;
  const neverVanishes = (f: Multivariate): boolean =>
    f.length > 0 &&
    (isConstant(f) ||
      [primitive(f), opposite(primitive(f))].some((signed) =>
        nonzeroIn(system).some((g) => minus(signed, primitive(g)).length === 0),
      ));
  return equations.flatMap((f, equation) =>
    unknowns.flatMap((unknown) => {
      const degree = degreeIn(f, unknown);
      const divides = (g: Multivariate, k: number): boolean =>
        k !== equation && degreeIn(g, unknown) >= degree;
      if (degree === 0 || (degree > 1 && !(divisions < MOST_DIVISIONS && equations.some(divides))))
        return [];
      const coefficients = coefficientsIn(f, unknown);
      const [a, b] = [
        leading(coefficients),
        fromCoefficientsIn(coefficients.slice(0, -1), unknown),
      ];
      return [{ equation, unknown, degree, a, b, isSafe: neverVanishes(a) || neverVanishes(b) }];
    }),
  );
}

function bestPivot(system: System): Pivot | undefined {
  const drawbacks = ({ unknown, degree, a, b, isSafe }: Pivot): number[] => [
    degree,
    Number(!isSafe),
    Number(unknown === system.unknowns[0]),
    Number(!isConstant(a)),
    a.length + b.length,
  ];
  const compare = (p: number[], q: number[]): number =>
    p.reduce((order, value, k) => order || value - q[k], 0);
  return pivotsOf(system)
    .sort((p, q) => compare(drawbacks(p), drawbacks(q)))
    .at(0);
}

/** Simpler systems that share out the solutions: one where a pivot's a is nonzero, one where a = b = 0. */
export function casesOf(system: System, names: readonly string[]): System[] {
  const pivot = bestPivot(system);
  if (!pivot) {
    const listed = system.unknowns.map((unknown) => names[unknown]).join(", ");
    throw new InputError(
      `the equations in ${listed} cannot be reduced to two unknowns, since none is linear in any`,
    );
  }
  const { a, b } = pivot;
  const equations = system.equations.toSpliced(pivot.equation, 1);
  const others = { ...system, equations, assumed: [...system.assumed, a] };
  const generic = onBudget(() =>
    pivot.degree === 1
      ? solvedFor(others, pivot)
      : dividedBy(others, system.equations[pivot.equation], pivot),
  );
  if (pivot.isSafe) return [generic];
  const split = [...equations, a, b].map(withSimpleAxes);
  return [generic, { ...system, equations: split, keepsMultiplicity: false }];
}

/**
 * The cases x = 0 and x != 0, if x divides an equation. An axis often holds several solutions, and
 * at a high degree it takes too long to keep them apart by a slanted projection.
 */
export function axisCasesOf(system: System): System[] | undefined {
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
      solvedFor({ ...system, keepsMultiplicity: false }, { unknown, a: UNIT, b: [] }),
    ];
  }
  return undefined;
}

function solvedFor(others: System, { unknown, a, b }: Pick<Pivot, "unknown" | "a" | "b">): System {
  return replaced(
    { ...others, unknowns: others.unknowns.filter((other) => other !== unknown) },
    { unknown, value: { numerator: opposite(b), denominator: a } },
  );
}

function dividedBy(others: System, divisor: Multivariate, { unknown, degree }: Pivot): System {
  const remainder = (f: Multivariate): Multivariate => {
    if (degreeIn(f, unknown) < degree) return f;
    const rest = pseudoRemainder(coefficientsIn(f, unknown), coefficientsIn(divisor, unknown));
    return primitive(fromCoefficientsIn(rest, unknown));
  };
  const equations = [...others.equations.map(remainder), divisor];
  return { ...others, equations, divisions: others.divisions + 1 };
}

/** A polynomial with the same zeros, which no square of an unknown divides. */
function withSimpleAxes(f: Multivariate): Multivariate {
  if (f.length === 0) return f;
  const { powers, coefficient } = commonTerm(f);
  return overTerm(f, { powers: powers.map((power) => Math.max(0, power - 1)), coefficient });
}
