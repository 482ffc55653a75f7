// Where admissible states meet as one parameter p varies. With p as one more unknown, they solve
// F = 0 and det F_x = 0; for one variable, the resultant of the two is the discriminant.
import type { Work } from "../execution/task.js";
import { compareNumerals } from "../number/decimal-text.js";
import type { Exact } from "../number/exact.js";
import { Algebraic } from "../algebra/algebraic.js";
import { onBudget } from "../algebra/budget.js";
import { Elimination, solveExactly, systemOf } from "../algebra/eliminate.js";
import { determinant, dotOf, isSingular, numbersLike, sparse } from "../algebra/matrix.js";
import {
  commonTerm,
  type Multivariate,
  overTerm,
  partial,
  powerIn,
} from "../algebra/multivariate.js";
import { leavesOf } from "../algebra/reduce.js";
import {
  type Demands,
  type Finding,
  inRemaining,
  type System,
  withoutPoles,
} from "../algebra/system.js";
import type { Values } from "./document.js";
import {
  demandsOf,
  type Equations,
  equationsOf,
  type Instance,
  instanceOf,
  jacobianAt,
  keptOf,
  quantityAt,
} from "./equations.js";
import type { Request } from "./listing.js";
import type { Range } from "./model.js";
import type { ParsedModel } from "./parse-model.js";
import { stateAt } from "./state.js";

/** The stretch of one parameter in which to look, ends included. */
export interface Stretch {
  readonly parameter: string;
  readonly low: Exact;
  readonly high: Exact;
  readonly digits: number;
}

export interface Located {
  readonly kind: "fold" | "crossing" | "hopf";
  readonly value: string;
  readonly state: Values;
}

/** The states of a model along a stretch, as one system whose unknown after the variables is p. */
export interface Branches {
  readonly instance: Instance;
  readonly equations: Equations;
  readonly demands: Demands;
}

/** Up to this many variables, the determinant of the whole Jacobian is short. */
const FEW = 3;

export function branchesOf(
  model: ParsedModel,
  fixed: Iterable<readonly [string, Exact]>,
  { parameter, low, high, digits }: Stretch,
  request: Request,
): Branches {
  const range: Range = low.re > 0n ? "positive" : low.re === 0n ? "nonnegative" : "real";
  const instance = instanceOf(model, fixed, [{ name: parameter, range }]);
  const equations = equationsOf(instance);
  const { name } = equations.unknowns[model.variables.length];
  const within = [...request.within, [name, { low, high }] as const];
  // A branch that is special for every p comes back as a continuum, and is no event.
  return {
    instance,
    equations,
    demands: { ...demandsOf(equations, { ...request, digits, within }), edges: undefined },
  };
}

/** The events at some solutions, in ascending order and each once. */
export function locatedAt(
  { instance, equations, demands: { digits } }: Branches,
  points: readonly (readonly [kind: Located["kind"], values: readonly Algebraic[]])[],
): Located[] {
  const located = points.map(([kind, values]) => ({
    kind,
    value: quantityAt(equations, instance.model.variables.length, values).numeral(digits),
    state: stateAt(instance.model, equations, values, digits),
  }));
  const distinct = new Map(located.map((event) => [JSON.stringify(event), event]));
  return [...distinct.values()].sort((a, b) => compareNumerals(a.value, b.value));
}

/** The branch is smooth, and so folds, if [F_x F_p] has full rank. Otherwise branches cross. */
export function* meetingsOn(branches: Branches): Work<Located[]> {
  const {
    instance: { model },
    equations,
    demands,
  } = branches;
  const { unknowns, polynomials, poles } = equations;
  const p = model.variables.length;
  const isDirect = p <= FEW || unknowns.some(({ root }) => root > 1);
  const findings = isDirect
    ? yield* solveExactly(
        [...polynomials, minorWithout(equations, p)],
        poles,
        keptOf(model),
        demands,
      )
    : yield* singularByCases(branches);
  const minors =
    isDirect && findings.length > 0
      ? unknowns.flatMap((_, k) => (k === p ? [] : [minorWithout(equations, k)]))
      : undefined;
  const isSmooth = (values: readonly Algebraic[]): boolean => {
    if (minors) return minors.some((minor) => Algebraic.at(minor, values).sign());
    const [ring, rows] = [numbersLike(values[0]), sparse(jacobianAt(equations, values))];
    return !isSingular(
      ring,
      rows.map((a) => rows.map((b) => dotOf(ring, a, b))),
    );
  };
  const solutions = findings.filter((finding) => finding.fate === "solution");
  return locatedAt(
    branches,
    solutions.map(({ values }) => [isSmooth(values) ? "fold" : "crossing", values]),
  );
}

/**
 * Elimination keeps multiplicities, so the determinant can wait until few equations remain. A state is
 * multiple too where a second factor of some equation vanishes.
 */
function* singularByCases({ instance: { model }, equations, demands }: Branches): Work<Finding[]> {
  const p = model.variables.length;
  const solver = new Elimination(demands);
  const whereZero = (leaf: System, conditions: readonly Multivariate[]): Work<Finding[]> =>
    solver.solveAll(
      conditions.map((f) => ({ ...leaf, equations: [...leaf.equations, f], weight: undefined })),
    );
  const findings: Finding[] = [];
  const whole = withoutPoles(systemOf(equations.polynomials, equations.poles, p, demands));
  for (const leaf of yield* leavesOf(whole, demands, p)) {
    const others = leaf.unknowns.filter((k) => k !== p);
    if (leaf.weight !== undefined && leaf.equations.length === others.length) {
      if (leaf.weight > 1) continue;
      const conditions = onBudget(() => [
        determinant(leaf.equations.map((f) => others.map((k) => partial(f, k)))),
        ...leaf.provisos.map((f) => inRemaining(leaf, f)),
      ]);
      findings.push(...(yield* whereZero(leaf, conditions)));
      continue;
    }
    const points = yield* solver.solveAll([leaf]);
    if (points.some(({ fate }) => fate === "continuum")) {
      findings.push(
        ...(yield* whereZero(leaf, [
          onBudget(() => inRemaining(leaf, minorWithout(equations, p))),
        ])),
      );
      continue;
    }
    for (const point of points.filter((finding) => finding.fate === "solution")) {
      const square = jacobianAt(equations, point.values).map((row) => row.toSpliced(p, 1));
      if (isSingular(numbersLike(point.values[0]), square)) findings.push(point);
    }
  }
  return findings;
}

/** A minor of the Jacobian. The factor t^(q-1) that x = t^q brings into a column is taken out. */
function minorWithout({ polynomials, unknowns }: Equations, omitted: number): Multivariate {
  const rows = polynomials.map((f) => unknowns.map((_, k) => partial(f, k)).toSpliced(omitted, 1));
  const minor = onBudget(() => determinant(rows));
  if (minor.length === 0) return minor;
  const common = commonTerm(minor);
  const powers = unknowns.map(({ root }, k) =>
    k === omitted ? 0 : Math.min(root - 1, powerIn(common, k)),
  );
  return overTerm(minor, { ...common, powers });
}
