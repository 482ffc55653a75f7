import { gcdIn, sharedFactor } from "./common-factor.js";
import { solveLine } from "./line.js";
import { degreeIn, isConstant, type Multivariate, over } from "./multivariate.js";
import { axisCasesOf, casesOf } from "./pivot.js";
import { solvePlane } from "./plane.js";
import { type Demands, type Finding, nonzeroIn, type System } from "./system.js";

/** Every solution of as many equations as there are names, off the zeros of the poles. */
export function solveExactly(
  equations: readonly Multivariate[],
  poles: readonly Multivariate[],
  first: number,
  demands: Demands,
): Finding[] {
  const unknowns = [first, ...[...demands.names.keys()].filter((unknown) => unknown !== first)];
  return solve(
    {
      equations,
      poles,
      assumed: [],
      unknowns,
      replacements: [],
      divisions: 0,
      keepsMultiplicity: true,
    },
    demands,
  );
}

function solve(given: System, demands: Demands): Finding[] {
  const equations = given.equations.filter((f) => f.length > 0);
  if (equations.some(isConstant) || nonzeroIn(given).some((f) => f.length === 0)) return [];
  if (equations.length === 0) return [{ fate: "continuum" }];
  const system = { ...given, equations };
  if (system.unknowns.length > 2)
    return casesOf(system, demands.names).flatMap((simpler) => solve(simpler, demands));
  if (system.unknowns.length === 2) return solveInTwo(system, demands);
  const [unknown] = system.unknowns;
  const polynomial = gcdIn(equations, unknown);
  const line = { polynomial, unknown, name: demands.names[unknown], conditions: [] };
  return solveLine(line, system, demands, (values) => values) ?? [];
}

function solveInTwo(system: System, demands: Demands): Finding[] {
  const { unknowns, assumed } = system;
  const [f, g, ...rest] = system.equations.toSorted((a, b) => a.length - b.length);
  if (system.equations.length === 1) return liesWithin(f, system) ? [] : [{ fate: "continuum" }];
  const cases = axisCasesOf(system);
  if (cases) return cases.flatMap((simpler) => solve(simpler, demands));
  // Equations that both lack one unknown have no resultant in it to show their common factor.
  const isFlat = unknowns.some((unknown) => degreeIn(f, unknown) + degreeIn(g, unknown) === 0);
  const found = isFlat ? undefined : solvePlane({ ...system, equations: [f, g, ...rest] }, demands);
  const common = found ? undefined : sharedFactor(f, g, unknowns);
  if (!common) return found ?? [];
  const equations = [over(f, common), over(g, common), ...rest];
  return [
    ...solve({ ...system, equations: [common, ...rest] }, demands),
    ...solve(
      { ...system, equations, assumed: rest.length > 0 ? [...assumed, common] : assumed },
      demands,
    ),
  ];
}

/** Whether a whole curve is ruled out, since each of its factors divides one that is nonzero. */
function liesWithin(curve: Multivariate, system: System): boolean {
  if (isConstant(curve)) return true;
  for (const f of nonzeroIn(system)) {
    const common = sharedFactor(curve, f, system.unknowns);
    if (common) return liesWithin(over(curve, common), system);
  }
  return false;
}
