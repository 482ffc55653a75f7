// Solves equations in any number of unknowns through a Gröbner basis.
import type { Work } from "../execution/task.js";
import { Algebraic } from "./algebraic.js";
import { onBudget, tooLarge } from "./budget.js";
import { splitAtAxis, splitBy } from "./cases.js";
import { sharedRoots } from "./common-factor.js";
import { examineContinuum } from "./continuum.js";
import { factorsOf } from "./factors.js";
import { Allowance, Basis } from "./groebner/basis.js";
import { hasForm, type Representation, satisfies } from "./groebner/proof.js";
import { Lifting, Unlucky } from "./groebner/prove.js";
import { type Layout, layoutOf, representationModulo } from "./groebner/representation.js";
import { followedBack, weighted } from "./line.js";
import { determinant } from "./matrix.js";
import {
  fromPolynomial,
  minus,
  type Multivariate,
  partial,
  powerOf,
  times,
  totalDegree,
  UNIT,
} from "./multivariate.js";
import { fromDense } from "./remainder.js";
import { primeAt } from "./residues.js";
import { RootSet } from "./root-set.js";
import { Signs } from "./signs.js";
import type { Candidate, Demands, Finding, Solver, System } from "./system.js";

/** In nanoseconds, for one system: at first, and when the search is thorough. */
const [ALLOWANCE, LONG_ALLOWANCE] = [1.5e9, 1.5e10];

const PRIMES_TRIED = 4;

export function* solveSpace(system: System, solver: Solver): Work<Finding[]> {
  const allowance = new Allowance(solver.demands.isThorough ? LONG_ALLOWANCE : ALLOWANCE);
  for (let first = 0; first < PRIMES_TRIED; first++) {
    try {
      return yield* solveFrom(first, system, solver, allowance);
    } catch (error) {
      if (!(error instanceof Unlucky)) throw error;
    }
  }
  throw tooLarge();
}

/** `first` is the index of the prime that leads the way. */
function* solveFrom(
  first: number,
  system: System,
  solver: Solver,
  allowance: Allowance,
): Work<Finding[]> {
  const { demands } = solver;
  const basis = yield* saturatedBasis(system, demands.names.length, primeAt(first), allowance);
  const standard = basis.standardMonomials();
  const trace = { equations: basis.equations, steps: basis.steps };
  const liftingOf = (layout?: Layout): Lifting =>
    new Lifting({ ...trace, layout }, first, allowance, demands.onProgress);
  if (standard?.length === 0) {
    yield* liftingOf().proveSteps();
    return [];
  }
  for (const weights of standard ? formsIn(system.unknowns.length) : []) {
    const layout = layoutOf(basis, standard ?? [], weights);
    allowance.spend(2 * layout.standard.length ** 3);
    yield;
    if (!representationModulo(layout, basis.images, basis.prime)) continue;
    const lifting = liftingOf(layout);
    lifting.foresee();
    yield* lifting.proveSteps();
    let found = yield* lifting.representation();
    if (sharedRoots(fromDense(found.chi), fromDense(found.denominator)))
      found = yield* liftingOf({ ...layout, isOverSlope: false }).representation();
    if (!hasForm(found, weights)) throw new Unlucky();
    for (const f of system.equations)
      if (!(yield* satisfies(f, system.unknowns, found, allowance))) throw new Unlucky();
    return yield* candidatesOf(found, weights, system, demands);
  }
  const cases = casesOf(system, demands);
  if (cases) return yield* solver.solveAll(cases);
  if (standard) throw tooLarge();
  return yield* examineContinuum(system, solver);
}

/**
 * A basis without the solutions at which an assumed polynomial h vanishes. Each h that has any gets
 * an unknown u of its own, from the index `spare` on, and the equation u h = 1 (Rabinowitsch 1930).
 */
function* saturatedBasis(
  system: System,
  spare: number,
  prime: number,
  allowance: Allowance,
): Work<Basis> {
  let { equations, unknowns } = system;
  function* basisWith(...more: Multivariate[]): Work<Basis> {
    const basis = yield* Basis.of([...equations, ...more], unknowns, prime, allowance);
    if (!basis) throw new Unlucky();
    return basis;
  }
  for (const h of system.assumed.toSorted(
    (f, g) => totalDegree(f) - totalDegree(g) || f.length - g.length,
  )) {
    if ((yield* basisWith(h)).isTrivial) continue;
    equations = [...equations, minus(times(powerOf(spare + unknowns.length), h), UNIT)];
    unknowns = [spare + unknowns.length, ...unknowns];
  }
  return yield* basisWith();
}

/** The weights of linear forms, one of which nearly always tells the solutions apart. */
function* formsIn(count: number): Generator<number[]> {
  const indices = Array.from({ length: count }, (_, k) => k);
  for (const unknown of indices.toReversed()) yield indices.map((k) => Number(k === unknown));
  for (const base of [2, 5, 37]) yield indices.map((k) => 1 + ((base ** (k % 8) * (k + 1)) % 1009));
}

/** Cases that part the regular solutions from a continuum, or from a point that is singular twice over. */
function casesOf(system: System, { ranges }: Demands): System[] | undefined {
  const { unknowns, equations, assumed } = system;
  const signs = new Signs(system, ranges);
  const doubtful = unknowns.find((k) => !signs.isNonzero(powerOf(k)));
  if (doubtful !== undefined) return splitAtAxis(system, doubtful);
  if (equations.length !== unknowns.length) return undefined;
  const jacobian = onBudget(() =>
    determinant(equations.map((f) => unknowns.map((k) => partial(f, k)))),
  );
  const isSettled =
    jacobian.length === 0 ||
    factorsOf(jacobian, assumed).every(({ base }) => signs.isNonzero(base));
  return isSettled ? undefined : splitBy(system, jacobian);
}

function* candidatesOf(
  found: Representation,
  weights: readonly number[],
  system: System,
  demands: Demands,
): Work<Candidate[]> {
  const { unknowns, assumed, weight } = system;
  const of = unknowns
    .flatMap((unknown, k) =>
      weights[k] === 0
        ? []
        : `${weights[k] === 1 ? "" : `${weights[k]} `}${demands.names[unknown]}`,
    )
    .join(" + ");
  const set = yield* RootSet.of(fromDense(found.chi), demands.digits);
  const [denominator, ...numerators] = [found.denominator, ...found.numerators].map((g) =>
    fromPolynomial(fromDense(g), 0),
  );
  const candidates: Candidate[] = weight
    ? set.roots
        .filter(({ real }) => !real)
        .map((root) => ({ fate: "complex", of, root: weighted(root, system) }))
    : [];
  for (const [index, root] of set.real.map((each) => weighted(each, system)).entries()) {
    yield;
    const t = Algebraic.root(set, index);
    const values = demands.names.map(() => t);
    unknowns.forEach((unknown, k) => {
      if (weights.some((other, j) => other !== Number(j === k)))
        values[unknown] = Algebraic.at({ numerator: numerators[k], denominator }, [t]);
    });
    if (!unknowns.every((unknown) => demands.admits(unknown, values[unknown])))
      candidates.push({ fate: "negative", of, root });
    else if (assumed.every((h) => Algebraic.at(h, values).sign() !== 0))
      candidates.push(followedBack(values, system, demands, { of, root }));
  }
  return candidates;
}
