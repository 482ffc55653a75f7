import { InputError, NotPolynomialError } from "../errors.js";
import { drive } from "../execution/drive.js";
import type { Work } from "../execution/task.js";
import type { Input } from "../input/input.js";
import { formulaOf } from "../input/read.js";
import { checkLimit } from "../limits.js";
import { BigComplex } from "../number/big-complex.js";
import { LOG2_10 } from "../number/magnitude.js";
import { FORMAT_VERSION, secondsSince, type SolutionDocument } from "../result/document.js";
import { checkCount, checkTimeout, DEFAULT_DIGITS } from "../checks.js";
import type { SolveOptions } from "../solver/options.js";
import { checkProblem, solveDocument } from "../solver/solve.js";
import { Area, type Bounds } from "../formula/area.js";
import {
  type ComplexFunction,
  digitsInDoubles,
  fromComplexFunction,
  refuseProof,
} from "../formula/callback.js";
import { accurateBall, refuseComplexConstants } from "../formula/constant.js";
import { vanishes } from "../formula/evaluator.js";
import { checkAnalytic, readFormula } from "../formula/formula.js";
import { checkDigits } from "../formula/precision.js";
import { hasImaginaryConstant } from "../formula/translate.js";
import { type Box, boxRound, cornersOf, OFF_CENTRE } from "./box.js";
import { Budget } from "./budget.js";
import { analyticFunction } from "./callback/from-function.js";
import { searchCallback } from "./callback/search.js";
import { documentsOf, Findings } from "./findings.js";
import { polynomialWithin } from "./polynomial-within.js";
import { vanishesAt } from "./proof/close-in.js";
import { Subject } from "./proof/subject.js";
import { searchFormula } from "./search.js";

export interface ZerosOptions extends SolveOptions {
  /** reMin, reMax, imMin, imMax. */
  readonly region?: Bounds;
  /** a, b. */
  readonly interval?: Bounds;
  /** Ask for the status `certified`, or else `partial`. It needs an expression. */
  readonly certify?: boolean;
}

/** A solve that has been read and checked, and has not yet run. */
type Job = () => Promise<SolutionDocument>;

/** The options of `solve` that mean nothing beyond polynomials. */
const POLYNOMIAL_OPTIONS = ["method", "multiplicities", "start", "tolerance", "stability"];

/** Runs a search, and lists what it found. */
function searchJob(
  search: (findings: Findings) => Work<void>,
  digits: number,
  methods: readonly string[],
  options: ZerosOptions,
): Job {
  checkTimeout(options.timeout);
  for (const [name, value] of Object.entries(options))
    if (POLYNOMIAL_OPTIONS.includes(name) && value !== undefined && value !== "auto")
      throw new InputError(
        `the option "${name}" is for polynomials; for one root from a start, use "rootsweep root"`,
      );
  const { certify = false } = options;
  return async () => {
    const started = performance.now();
    const findings = new Findings(certify);
    const { executor } = await drive(search(findings), options.executor, options);
    const roots = documentsOf(findings.zeros, digits, certify).filter(
      ({ real, im }) => !options.real || real || im === "0",
    );
    const { reason, rounds } = findings;
    return {
      formatVersion: FORMAT_VERSION,
      ...(reason === undefined
        ? { status: certify ? "certified" : "converged" }
        : { status: "partial", reason }),
      degree: roots.reduce((sum, { multiplicity }) => sum + multiplicity, 0),
      digits,
      roots,
      stats: {
        methods,
        sweeps: rounds,
        executor: executor.name,
        workers: executor.workers,
        seconds: secondsSince(started),
      },
    };
  };
}

function checkCountable(subject: Subject, box: Box): void {
  const [low, , high] = cornersOf(box);
  const inside = [OFF_CENTRE, OFF_CENTRE / 3].map((share) => low.add(high.sub(low).mul(share)));
  const { constants, factors } = subject.parts;
  // Near a point it may only cancel a great deal, which it does not do at the origin as well.
  const isZero = ({ term }: (typeof factors)[number]): boolean =>
    [...inside, BigComplex.fromDoubles(OFF_CENTRE, OFF_CENTRE / 3)].every((x) =>
      vanishesAt(subject.expansionOf(term), x, 0),
    );
  if (
    constants.some((constant) => vanishes(accurateBall(constant, 4))) ||
    (!subject.isReal && factors.some(isZero))
  )
    throw new InputError(
      "the function cannot be told from zero in this region, so every number is a root",
    );
}

function formulaJob(text: string, area: Area, digits: number, options: ZerosOptions): Job {
  const formula = readFormula(text);
  const isReal = area.shape === "interval";
  if (!isReal) checkAnalytic(formula);
  else if (hasImaginaryConstant([formula.f]))
    throw new InputError("an interval needs a real function; give a region round it instead");
  else if (options.certify) refuseComplexConstants([formula.f]);
  const subject = new Subject(formula, isReal, digits);
  checkCountable(subject, area.box);
  const search = (findings: Findings): Work<void> => {
    const budget = new Budget(options.timeout === undefined ? 1 : Infinity);
    return searchFormula(subject, area.box, (ball) => area.locate(ball), budget, findings);
  };
  const methods = isReal ? ["all-real-zeros"] : ["argument-principle", "newton"];
  return searchJob(search, digits, methods, options);
}

function callbackJob(f: ComplexFunction, area: Area | undefined, options: ZerosOptions): Job {
  if (options.certify) refuseProof();
  if (area === undefined || area.shape === "interval")
    throw new InputError(
      "a JavaScript function needs a region, such as { region: [-3, 5, -1, 4] }",
    );
  const digits = digitsInDoubles(options.digits);
  const { box } = area;
  function* search(findings: Findings): Work<void> {
    yield* findings.run(searchCallback(analyticFunction(fromComplexFunction(f)), box, findings));
    findings.zeros = findings.zeros.filter(
      ({ point, radius }) => area?.locate({ centre: point, radius }) !== "outside",
    );
    for (const { point, radius } of findings.zeros)
      if (!point.isZero && radius + 2 > point.magnitude() - digits * LOG2_10)
        findings.doubt(
          `rounding in the function leaves fewer than ${digits} digits of the zero in`,
          boxRound(point, radius),
        );
  }
  return searchJob(search, digits, ["argument-principle"], options);
}

function jobFor(input: Input | ComplexFunction, options: ZerosOptions): Job {
  const { digits = DEFAULT_DIGITS } = options;
  const [shape, other] = (["region", "interval", "disc"] as const).filter(
    (name) => options[name] !== undefined,
  );
  checkCount(digits, "digits");
  checkLimit("digits", digits);
  const text = typeof input === "function" ? undefined : formulaOf(input, options);
  if (other === "interval" || (other && (text !== undefined || typeof input === "function")))
    throw new InputError(`give a ${shape} or ${other === "disc" ? "a" : "an"} ${other}, not both`);
  // The solver itself places the roots of a polynomial or a rational function in a disc, exactly.
  const isForSolver =
    typeof input !== "function" &&
    (!shape || (shape === "disc" && (text === undefined || isRational(input, options))));
  const area = shape && !isForSolver ? new Area(shape, options[shape] as Bounds) : undefined;
  if (typeof input === "function") return callbackJob(input, area, options);
  if (text !== undefined && area) {
    checkDigits(digits);
    return formulaJob(text, area, digits, options);
  }
  const polynomialOptions = shape === "interval" ? { ...options, real: true } : options;
  checkProblem(input, { ...polynomialOptions, onRead: undefined, onNote: undefined });
  return async () => {
    const solution = await (area
      ? polynomialWithin(input, area, polynomialOptions)
      : solveDocument(input, options));
    const isUnproven = options.certify && solution.status === "converged";
    return isUnproven
      ? { ...solution, status: "partial", reason: "the roots could not be proven" }
      : solution;
  };
}

function isRational(input: Input, options: ZerosOptions): boolean {
  try {
    checkProblem(input, { ...options, onRead: undefined, onNote: undefined });
    return true;
  } catch (error) {
    if (error instanceof NotPolynomialError) return false;
    throw error;
  }
}

/** Reads the input and checks every option, without solving. Throws an InputError. */
export function checkWithin(input: Input, options: ZerosOptions): void {
  jobFor(input, options);
}

/** The zeros in a region or an interval; with neither, all the roots of a polynomial. */
export async function solveWithin(
  input: Input | ComplexFunction,
  options: ZerosOptions,
): Promise<SolutionDocument> {
  return jobFor(input, options)();
}
