// Solves polynomial equations exactly: by cases and substitutions, until few unknowns remain.
import type { Work } from "../execution/task.js";
import { tooLarge } from "./budget.js";
import { axisCases } from "./cases.js";
import { gcdIn, sharedFactor } from "./common-factor.js";
import { examineContinuum } from "./continuum.js";
import { solveLine } from "./line.js";
import { degreeIn, type Multivariate, over } from "./multivariate.js";
import { difficultyOf, leavesOf } from "./reduce.js";
import { solvePlane } from "./plane.js";
import { solveSpace } from "./space.js";
import {
  type Demands,
  type Finding,
  plausible,
  type Solver,
  type System,
  withoutPoles,
} from "./system.js";

/** Leaves beyond this, as `difficultyOf` measures them, are harder than the system that they came from. */
const MOST_DIFFICULTY = 1500;

/** Every solution of some equations, off the zeros of the poles. `first` is kept to the last. */
export function solveExactly(
  equations: readonly Multivariate[],
  poles: readonly Multivariate[],
  first: number,
  demands: Demands,
): Work<Finding[]> {
  const search = new Elimination(demands);
  const system = systemOf(equations, poles, first, demands);
  // In one or two unknowns nothing is ruled out early, so every root is accounted for.
  return system.unknowns.length > 2
    ? search.solveAll([withoutPoles(system)])
    : search.solveFew(system);
}

export function systemOf(
  equations: readonly Multivariate[],
  poles: readonly Multivariate[],
  first: number,
  { names }: Demands,
): System {
  const unknowns = [first, ...[...names.keys()].filter((unknown) => unknown !== first)];
  return {
    equations,
    poles,
    assumed: [],
    unknowns,
    replacements: [],
    weight: 1,
    provisos: [],
    edges: 0,
  };
}

export class Elimination implements Solver {
  constructor(readonly demands: Demands) {}

  *solveAll(systems: readonly System[]): Work<Finding[]> {
    const findings: Finding[] = [];
    for (const system of systems) {
      const leaves = yield* leavesOf(system, this.demands);
      const hard = leaves.filter(
        (leaf) => leaf.unknowns.length > 1 && difficultyOf(leaf) > MOST_DIFFICULTY,
      );
      if (hard.length > 0 && !this.demands.isThorough) throw tooLarge();
      // Substitution raises degrees. Where it has not ended soon, a basis of the sparse equations is smaller.
      const isStuck = hard.some(({ unknowns }) => unknowns.length > 2);
      const whole = isStuck && plausible(system);
      for (const part of whole ? [whole] : leaves) findings.push(...(yield* this.solveLeaf(part)));
    }
    return findings;
  }

  private solveLeaf(system: System): Work<Finding[]> {
    const { equations, unknowns } = system;
    if (equations.length < unknowns.length) return examineContinuum(system, this);
    return unknowns.length > 2 ? solveSpace(system, this) : this.solveFew(system);
  }

  /** For one unknown or two. */
  *solveFew(given: System): Work<Finding[]> {
    const system = plausible(given);
    if (!system) return [];
    const { equations, unknowns } = system;
    if (equations.length < unknowns.length) return yield* examineContinuum(system, this);
    if (unknowns.length === 2) return yield* this.solveInTwo(system);
    const [unknown] = unknowns;
    const polynomial = gcdIn(equations, unknown);
    const line = { polynomial, unknown, name: this.demands.names[unknown], conditions: [] };
    return (yield* solveLine(line, system, this.demands, (values) => values)) ?? [];
  }

  private *solveInTwo(system: System): Work<Finding[]> {
    const { unknowns, assumed } = system;
    const [f, g, ...rest] = system.equations.toSorted((a, b) => a.length - b.length);
    let cases = axisCases(system);
    if (!cases) {
      // Equations that both lack one unknown have no resultant in it to show their common factor.
      const isFlat = unknowns.some((unknown) => degreeIn(f, unknown) + degreeIn(g, unknown) === 0);
      const sorted = { ...system, equations: [f, g, ...rest] };
      const found = isFlat ? undefined : yield* solvePlane(sorted, this.demands);
      const common = found ? undefined : sharedFactor(f, g, unknowns);
      if (!common) return found ?? [];
      cases = [
        {
          ...system,
          equations: [common, ...rest],
          weight: rest.length > 0 ? undefined : system.weight,
        },
        {
          ...system,
          equations: [over(f, common), over(g, common), ...rest],
          assumed: [...assumed, common],
        },
      ];
    }
    return [...(yield* this.solveFew(cases[0])), ...(yield* this.solveFew(cases[1]))];
  }
}
