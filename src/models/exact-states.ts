import type { Work } from "../execution/task.js";
import { Algebraic } from "../algebra/algebraic.js";
import { isSingular, numbersLike } from "../algebra/matrix.js";
import { multiplicityAt } from "../algebra/multiplicity.js";
import { type Multivariate, partial } from "../algebra/multivariate.js";
import type { Candidate, Continuum as Found, Solution } from "../algebra/system.js";
import type { Continuum } from "./document.js";
import { type Spectrum, stabilityOf } from "./eigenvalues.js";
import { type Equations, jacobianAt, zerosOf } from "./equations.js";
import { distinctStates, type Listed, type Request, sorted } from "./listing.js";
import type { ParsedModel } from "./parse-model.js";
import { spectrumAt } from "./stability.js";
import { stateAt } from "./state.js";

export interface ExactStates {
  readonly states: Listed[];
  readonly candidates: readonly Candidate[];
  readonly continua: readonly Continuum[];
  /** Whether some continuum of complex solutions may or may not reach into the admissible range. */
  readonly isInDoubt: boolean;
}

/** Every admissible steady state at one choice of the parameters, by exact algebra. */
export function* exactStates(
  model: ParsedModel,
  equations: Equations,
  request: Request,
): Work<ExactStates> {
  const findings = yield* zerosOf(equations, model, request);
  const candidates = findings.filter((finding) => finding.fate !== "continuum");
  const continua = findings.filter((finding) => finding.fate === "continuum");
  const isolated: (Omit<Listed, "state"> & Pick<Solution, "values">)[] = [];
  for (const solution of candidates.filter((candidate) => candidate.fate === "solution")) {
    yield;
    const { values } = solution;
    // Only a simple state is sure not to be the end of a continuum whose equations it meets.
    if (continua.some((found) => touches(found, values)) && !isSimple(equations, values)) continue;
    isolated.push({ ...judged(solution, model, equations), values });
  }
  const printed = distinctStates(request.digits, (digits) =>
    isolated.map(({ values }) => stateAt(model, equations, values, digits)),
  );
  const states = isolated.map(({ multiplicity, stability, growing }, k) => ({
    state: printed[k],
    multiplicity,
    stability,
    growing,
  }));
  // A continuum's rim is a case of its own, and no news.
  const proven = continua.filter(
    (found, k) =>
      found.sample &&
      !continua.some((other, j) => j !== k && other.sample && isRimOf(found, other)),
  );
  return {
    states: sorted(model, states),
    candidates,
    continua: proven.map(({ sample = [] }) => ({
      through: stateAt(model, equations, sample, request.digits),
    })),
    isInDoubt: continua.some(({ sample }) => !sample),
  };
}

function isRimOf({ sample = [], system }: Found, other: Found): boolean {
  const dimension = ({ unknowns, equations }: Found["system"]): number =>
    unknowns.length - equations.length;
  return dimension(system) < dimension(other.system) && touches(other, sample);
}

/** Whether a point meets the equations of a continuum's case. */
function touches({ system }: Found, values: readonly Algebraic[]): boolean {
  const at = (f: Multivariate): Algebraic => Algebraic.at(f, values);
  return (
    system.equations.every((f) => at(f).sign() === 0) &&
    system.replacements.every(
      ({ unknown, value }) =>
        values[unknown].mul(at(value.denominator)).sub(at(value.numerator)).sign() === 0,
    )
  );
}

function judged(
  solution: Solution,
  model: ParsedModel,
  equations: Equations,
): Omit<Listed, "state"> {
  const { values } = solution;
  // A root t = 0 of order m has the order m / q in x = t^q, which is rounded up.
  const inflation = equations.unknowns.reduce(
    (product, { root }, k) => (root > 1 && values[k].sign() === 0 ? product * root : product),
    1,
  );
  const isMultiple = inflation === 1 && (solution.multiplicity ?? 1) > 1;
  const isKnown = isMultiple || (!model.hasDynamics && solution.multiplicity !== undefined);
  const spectrum = isKnown ? undefined : spectrumAt(equations, values);
  const order = solution.multiplicity ?? orderOf(values, equations, spectrum);
  const stability = spectrum ? stabilityOf(spectrum) : "degenerate";
  return {
    multiplicity: order === undefined ? null : Math.ceil(order / inflation),
    stability: model.hasDynamics ? stability : null,
    growing: model.hasDynamics && stability !== "degenerate" ? spectrum?.right : undefined,
  };
}

/** The multiplicity in the unknowns t, where elimination has lost it. */
function orderOf(
  values: readonly Algebraic[],
  equations: Equations,
  spectrum?: Spectrum,
): number | undefined {
  const { polynomials, rates } = equations;
  if (rates.length === 1 && polynomials[0].length > 0) {
    let order = 0;
    for (let f = polynomials[0]; Algebraic.at(f, values).sign() === 0; f = partial(f, 0)) order++;
    return order;
  }
  const isOnce = spectrum ? !spectrum.hasZero : isSimple(equations, values);
  return isOnce ? 1 : multiplicityAt(polynomials, values);
}

function isSimple(equations: Equations, values: readonly Algebraic[]): boolean {
  return !isSingular(numbersLike(values[0]), jacobianAt(equations, values));
}
