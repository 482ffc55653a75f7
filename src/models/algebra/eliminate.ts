import { gcdIn, sharedFactor } from "./common-factor.js";
import { solveLine } from "./line.js";
import {
  coefficientsIn,
  degreeIn,
  isConstant,
  minus,
  type Multivariate,
  opposite,
  over,
  primitive,
  TooLarge,
} from "./multivariate.js";
import { solvePlane } from "./plane.js";
import { type Demands, type Finding, replaced, type System } from "./system.js";

/** Every solution of as many equations as there are names, off the zeros of `nonzero`. */
export function solveExactly(
  equations: readonly Multivariate[],
  nonzero: readonly Multivariate[],
  first: number,
  demands: Demands,
): Finding[] {
  const unknowns = [first, ...[...demands.names.keys()].filter((unknown) => unknown !== first)];
  return solve(
    { equations, nonzero, unknowns, replacements: [], keepsMultiplicity: true },
    demands,
  );
}

function solve(given: System, demands: Demands): Finding[] {
  const equations = given.equations.filter((f) => f.length > 0);
  if (equations.some(isConstant) || given.nonzero.some((f) => f.length === 0)) return [];
  if (equations.length === 0) return [{ fate: "continuum" }];
  const system = { ...given, equations, nonzero: given.nonzero.filter((f) => !isConstant(f)) };
  if (system.unknowns.length > 2) return solveByPivot(system, demands);
  if (system.unknowns.length === 2) return solveInTwo(system, demands);
  const [unknown] = system.unknowns;
  const polynomial = gcdIn(equations, unknown);
  const line = { polynomial, unknown, name: demands.names[unknown], conditions: [] };
  return solveLine(line, system, demands, (values) => values) ?? [];
}

function solveInTwo(system: System, demands: Demands): Finding[] {
  const { unknowns, nonzero } = system;
  const [f, g, ...rest] = system.equations.toSorted((a, b) => a.length - b.length);
  if (system.equations.length === 1) return liesWithin(f, system) ? [] : [{ fate: "continuum" }];
  // Equations that both lack one unknown have no resultant in it to show their common factor.
  const isFlat = unknowns.some((unknown) => degreeIn(f, unknown) + degreeIn(g, unknown) === 0);
  const found = isFlat ? undefined : solvePlane({ ...system, equations: [f, g, ...rest] }, demands);
  const common = found ? undefined : sharedFactor(f, g, unknowns);
  if (!common) return found ?? [];
  const equations = [over(f, common), over(g, common), ...rest];
  return [
    ...solve({ ...system, equations: [common, ...rest] }, demands),
    ...solve(
      { ...system, equations, nonzero: rest.length > 0 ? [...nonzero, common] : nonzero },
      demands,
    ),
  ];
}

/** Whether a whole curve is ruled out, since each of its factors divides one that is nonzero. */
function liesWithin(curve: Multivariate, system: System): boolean {
  if (isConstant(curve)) return true;
  for (const f of system.nonzero) {
    const common = sharedFactor(curve, f, system.unknowns);
    if (common) return liesWithin(over(curve, common), system);
  }
  return false;
}

/** The equation a x + b = 0, where neither a nor b involves x. */
interface Pivot {
  readonly equation: number;
  readonly unknown: number;
  readonly a: Multivariate;
  readonly b: Multivariate;
  /** Whether a and b are known never to vanish together. */
  readonly isSafe: boolean;
}

function pivotsOf({ equations, unknowns, nonzero }: System): Pivot[] {
  const neverVanishes = (f: Multivariate): boolean =>
    f.length > 0 &&
    (isConstant(f) ||
      [primitive(f), opposite(primitive(f))].some((signed) =>
        nonzero.some((g) => minus(signed, primitive(g)).length === 0),
      ));
  return equations.flatMap((f, equation) =>
    unknowns
      .filter((unknown) => degreeIn(f, unknown) === 1)
      .map((unknown) => {
        const [b, a] = coefficientsIn(f, unknown);
        return { equation, unknown, a, b, isSafe: neverVanishes(a) || neverVanishes(b) };
      }),
  );
}

/** Either x = -b / a, or a = b = 0. The second case is solved too, so no solution is lost. */
function solveByPivot(system: System, demands: Demands): Finding[] {
  const drawbacks = ({ unknown, a, b, isSafe }: Pivot): number =>
    (isSafe ? 0 : 4e6) +
    (unknown === system.unknowns[0] ? 2e6 : 0) +
    (isConstant(a) ? 0 : 1e6) +
    a.length +
    b.length;
  const pivot = pivotsOf(system)
    .sort((p, q) => drawbacks(p) - drawbacks(q))
    .at(0);
  if (!pivot) {
    const names = system.unknowns.map((unknown) => demands.names[unknown]).join(", ");
    throw new TooLarge(
      `no equation is linear in any of ${names}, so they cannot be reduced to two unknowns`,
    );
  }
  const { unknown, a, b } = pivot;
  const others = system.equations.toSpliced(pivot.equation, 1);
  const generic = replaced(
    {
      ...system,
      equations: others,
      nonzero: [...system.nonzero, a],
      unknowns: system.unknowns.filter((other) => other !== unknown),
    },
    { unknown, value: { numerator: opposite(b), denominator: a } },
  );
  const special = { ...system, equations: [...others, a, b], keepsMultiplicity: false };
  return [...solve(generic, demands), ...(pivot.isSafe ? [] : solve(special, demands))];
}
