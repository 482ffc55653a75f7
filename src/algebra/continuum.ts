// Equations that leave a curve of complex solutions, or more. Does any of it lie in range?
import type { Work } from "../execution/task.js";
import { type Exact, timesPowerOfTen } from "../number/exact.js";
import { multiplyAll } from "../polynomial/arithmetic.js";
import { onBudget } from "./budget.js";
import { splitBy } from "./cases.js";
import { gcdIn, leading, sharedFactor, subresultants } from "./common-factor.js";
import { factorsOf } from "./factors.js";
import {
  coefficientsIn,
  constant,
  degreeIn,
  isConstant,
  minus,
  type Multivariate,
  over,
  partial,
  powerOf,
  times,
  toPolynomial,
} from "./multivariate.js";
import { RootSet } from "./root-set.js";
import { Signs } from "./signs.js";
import {
  assuming,
  type Finding,
  inRemaining,
  type Solver,
  type System,
  withoutPoles,
} from "./system.js";

/** Where a surface is sliced, for want of its critical values. */
const DECADES = [0, -3, 3, -1, 1, -6, 6, -12, 12];

/**
 * First each edge of the range is made a case of its own. The admissible solutions are then an open
 * part of all the real ones, so one regular point among them proves a continuum.
 */
export function* examineContinuum(given: System, solver: Solver): Work<Finding[]> {
  const { edges, ranges } = solver.demands;
  let system = withoutPoles(given);
  if (!edges) return [{ fate: "continuum", system }];
  const signs = new Signs(system, ranges);
  for (const edge of edges.slice(system.edges)) {
    const f = onBudget(() => inRemaining(system, edge));
    system = { ...system, edges: system.edges + 1 };
    if (f.length === 0) continue;
    if (!factorsOf(f, system.assumed).every(({ base }) => signs.isNonzero(base)))
      return yield* solver.solveAll(splitBy(system, f));
    // An edge that is not itself admissible still bounds what is, so the samples must know of it.
    system = assuming(system, [f]);
  }
  const { unknowns, equations } = system;
  if (unknowns.length === 2 && equations.length === 1) return yield* examineCurve(system, solver);
  if (unknowns.length === 1)
    return yield* sliced(system, unknowns[0], between(system.assumed, unknowns[0]), solver);

  const last = unknowns[unknowns.length - 1];
  const sides = ranges[last] === "real" ? [1n, -1n] : [1n];
  const values = DECADES.flatMap((decade) =>
    sides.map((side) => timesPowerOfTen(side, 0n, decade)),
  );
  const isRegular = equations.length === unknowns.length - 1;
  const found = yield* sliced(system, last, values, solver, (order) => isRegular && order === 1);
  return found.length > 0 ? found : [{ fate: "continuum", system }];
}

/** The continuum, if a slice at one of these values of an unknown meets it. */
function* sliced(
  system: System,
  unknown: number,
  values: readonly Exact[],
  solver: Solver,
  isProof: (multiplicity: number | undefined) => boolean = () => true,
): Work<Finding[]> {
  for (const { re, denominator } of values) {
    const slice = minus(times(constant(denominator), powerOf(unknown)), constant(re));
    const equations = [slice, ...system.equations];
    for (const found of yield* solver.solveAll([
      { ...system, equations, weight: 1, provisos: [] },
    ])) {
      const sample =
        found.fate === "continuum"
          ? found.sample
          : found.fate === "solution" && isProof(found.multiplicity)
            ? found.values
            : undefined;
      if (sample) return [{ fate: "continuum", system, sample }];
    }
  }
  return [];
}

/**
 * Between two critical values of x, a plane curve is a stack of arcs that keep their signs (Collins
 * 1975). If none is admissible, only its singular points can be.
 */
function* examineCurve(system: System, solver: Solver): Work<Finding[]> {
  const { unknowns, assumed } = system;
  const [f] = system.equations;
  const [x, y] = degreeIn(f, unknowns[1]) > 0 ? unknowns : unknowns.toReversed();
  const upright = gcdIn(coefficientsIn(f, y), x);
  const cases = (...curves: Multivariate[]): Work<Finding[]> =>
    solver.solveAll(
      curves.map((curve, k) => ({
        ...assuming(system, curves.slice(0, k)),
        equations: [curve],
        weight: undefined,
      })),
    );
  if (!isConstant(upright)) return yield* cases(upright, over(f, upright));
  const others = [partial(f, y), ...assumed];
  for (const g of others) {
    const common = sharedFactor(f, g, unknowns);
    if (common) return yield* cases(over(f, common));
  }
  const critical = [
    leading(coefficientsIn(f, y)),
    ...others.map((g) => subresultants(f, g, y)[0][0]),
  ];
  const arcs = yield* sliced(system, x, between(critical, x), solver);
  if (arcs.length > 0) return arcs;
  const equations = [f, partial(f, x), partial(f, y)];
  return yield* solver.solveAll([{ ...system, equations, weight: undefined }]);
}

/** A rational number in each stretch of the line that the polynomials' real roots leave. The lowest, seldom admissible, is last. */
function between(polynomials: readonly Multivariate[], unknown: number): Exact[] {
  const product = multiplyAll(polynomials.map((f) => toPolynomial(f, unknown)));
  const [lowest, ...others] = new RootSet(product, 3).fractionsBetween();
  return [...others, lowest];
}
