import { InputError } from "../errors.js";
import { drive } from "../execution/drive.js";
import type { Work } from "../execution/task.js";
import type { Input } from "../input/input.js";
import { formulaOf } from "../input/read.js";
import { checkLimit } from "../limits.js";
import { LOG2_10 } from "../number/magnitude.js";
import { FORMAT_VERSION, type SolutionDocument } from "../result/document.js";
import { checkCount, checkTimeout, DEFAULT_DIGITS } from "../checks.js";
import type { SolveOptions } from "../solver/options.js";
import { checkProblem, solveDocument } from "../solver/solve.js";
import { Area, type Bounds } from "../formula/area.js";
import { type Box, boxRound, cornersOf, meet, OFF_CENTRE } from "./box.js";
import { documentsOf, Findings, weigh } from "./findings.js";
import { complexBigFloats, realBigFloats } from "../formula/big-floats.js";
import { type ComplexFunction, digitsInDoubles, fromComplexFunction } from "../formula/callback.js";
import { checkAnalytic, type Formula, readFormula, resolutionFor } from "../formula/formula.js";
import { checkDigits } from "../formula/precision.js";
import { hasImaginaryConstant } from "../formula/translate.js";
import { isOutsideDomain, searchInterval } from "./interval/search.js";
import { polynomialWithin } from "./polynomial-within.js";
import { Precise } from "./precise.js";
import { analyticFunction } from "./region/from-function.js";
import { searchRegion } from "./region/search.js";

export interface ZerosOptions extends SolveOptions {
  /** reMin, reMax, imMin, imMax. */
  readonly region?: Bounds;
  /** a, b. */
  readonly interval?: Bounds;
}

/** A solve that has been read and checked, and has not yet run. */
type Job = () => Promise<SolutionDocument>;

/** The options of `solve` that mean nothing beyond polynomials. */
const POLYNOMIAL_OPTIONS = ["method", "multiplicities", "start", "tolerance", "stability"];

/** Runs a search, and lists what it found in the box. */
function searchJob(
  search: (findings: Findings) => Work<void>,
  box: Box,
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
  return async () => {
    const started = performance.now();
    const findings = new Findings();
    const { executor } = await drive(search(findings), options.executor, options);
    const zeros = findings.zeros.filter(({ point, radius }) => meet(box, boxRound(point, radius)));
    for (const { point, radius } of zeros)
      if (!point.isZero && radius + 2 > point.magnitude() - digits * LOG2_10)
        findings.doubt(
          `rounding in the function leaves fewer than ${digits} digits of the zero in`,
          boxRound(point, radius),
        );
    const roots = documentsOf(zeros, digits).filter(({ real }) => real || !options.real);
    const { reason, rounds } = findings;
    return {
      formatVersion: FORMAT_VERSION,
      ...(reason === undefined ? { status: "converged" } : { status: "partial", reason }),
      degree: roots.reduce((sum, { multiplicity }) => sum + multiplicity, 0),
      digits,
      roots,
      stats: {
        methods,
        sweeps: rounds,
        executor: executor.name,
        workers: executor.workers,
        seconds: Math.round(1000 * (performance.now() - started)) / 1e6,
      },
    };
  };
}

function checkCountable(formula: Formula, whole: Precise, box: Box): void {
  checkAnalytic(formula);
  const [low, , high] = cornersOf(box);
  const inside = [OFF_CENTRE, OFF_CENTRE / 3].map((share) => low.add(high.sub(low).mul(share)));
  if (inside.every((x) => whole.vanishesAt(x, { wanted: 8, least: 128, most: 4096 })))
    throw new InputError(
      "the function cannot be told from zero in this region, so every number is a root",
    );
}

function formulaJob(text: string, box: Box, digits: number, options: ZerosOptions): Job {
  const formula = readFormula(text);
  const resolution = resolutionFor(formula, digits);
  const isReal = options.interval !== undefined;
  const whole = new Precise(formula, isReal ? realBigFloats : complexBigFloats);
  if (!isReal) checkCountable(formula, whole, box);
  else if (hasImaginaryConstant([formula.f]))
    throw new InputError("an interval needs a real function; give a region round it instead");

  function* search(findings: Findings): Work<void> {
    yield* findings.run(
      isReal
        ? searchInterval(formula, box, resolution, findings)
        : searchRegion({ text, resolution }, box, findings),
    );
    weigh(findings, whole, box, (x) => isReal && isOutsideDomain(formula, x));
  }
  const methods = isReal ? ["all-real-zeros"] : ["argument-principle", "wum-predictor"];
  return searchJob(search, box, digits, methods, options);
}

function jobFor(input: Input | ComplexFunction, options: ZerosOptions): Job {
  const { region, interval, digits = DEFAULT_DIGITS } = options;
  if (region !== undefined && interval !== undefined)
    throw new InputError("give a region or an interval, not both");
  checkCount(digits, "digits");
  checkLimit("digits", digits);
  const text = typeof input === "function" ? undefined : formulaOf(input, options);
  if (text !== undefined) checkDigits(digits);
  const area =
    region !== undefined
      ? new Area("region", region)
      : interval !== undefined
        ? new Area("interval", interval)
        : undefined;
  const box = area?.box;

  if (typeof input === "function") {
    if (region === undefined || box === undefined)
      throw new InputError(
        "a JavaScript function needs a region, such as { region: [-3, 5, -1, 4] }",
      );
    const f = analyticFunction(fromComplexFunction(input));
    const search = (findings: Findings): Work<void> => findings.run(searchRegion(f, box, findings));
    return searchJob(search, box, digitsInDoubles(options.digits), ["argument-principle"], options);
  }
  if (text !== undefined && box) return formulaJob(text, box, digits, options);
  const polynomialOptions = interval === undefined ? options : { ...options, real: true };
  checkProblem(input, { ...polynomialOptions, onRead: undefined, onNote: undefined });
  return () =>
    area ? polynomialWithin(input, area, polynomialOptions) : solveDocument(input, options);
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
