// The root locus: the roots at each value of a parameter.
import { InputError } from "../errors.js";
import { drive, driveSync, serial } from "../execution/drive.js";
import { type Executor, Stopped, type TaskKind, type Work } from "../execution/task.js";
import { type Coefficient, exactValueOf, type RealNumber } from "../input/coefficients.js";
import type { Input } from "../input/input.js";
import { quoted, within } from "../input/place.js";
import { isFile, isList } from "../input/recognise.js";
import { splitQuoted } from "../input/table/csv.js";
import { checkLimit } from "../limits.js";
import { exactText } from "../number/exact-text.js";
import { type Exact, exact, sumOf } from "../number/exact.js";
import {
  type Crossing,
  FORMAT_VERSION,
  type LocusPoint,
  secondsSince,
  type SolutionDocument,
} from "../result/document.js";
import type { BatchOptions } from "../solver/batch.js";
import { jobFor } from "../solver/job.js";
import type { SolveOptions } from "../solver/options.js";
import { ascending, axisFrom, axisOf, checkedAxes } from "./axis.js";
import { inBatches, itemsOf, type Span } from "./batches.js";
import { crossingsOf, familyOf } from "./crossings.js";

/** The options that a point is solved with. */
const PASSED_ON = [
  "digits",
  "method",
  "real",
  "ascending",
  "decimalComma",
  "basis",
  "domain",
  "stability",
  "disc",
  "polar",
  "timeout",
];
const REFUSED = ["start", "multiplicities", "tolerance", "region", "interval"];

interface Locus {
  readonly input: Input;
  readonly options: BatchOptions;
  readonly parameter: string;
  readonly values: readonly Exact[];
}

type Solved = Omit<LocusPoint, "parameters"> & Pick<SolutionDocument, "status" | "reason">;

function withValue({ options, parameter }: Locus, value: Exact): BatchOptions {
  return { ...options, set: { ...options.set, [parameter]: exactText(value) } };
}

function solvedAt(locus: Locus, value: Exact): Solved {
  try {
    const { work, report } = jobFor(locus.input, withValue(locus, value), splitQuoted);
    const { status, reason, stability, roots, poles } = report(
      driveSync(work, locus.options),
      serial,
    );
    return { status, reason, stability, roots, poles };
  } catch (error) {
    if (error instanceof InputError)
      return { status: "certified", roots: [], problem: error.message };
    throw error;
  }
}

export const locusPoints: TaskKind<Locus, Span, string> = {
  name: "locus-points",
  prepare: (locus, span) => itemsOf(span, (index) => solvedAt(locus, locus.values[index])),
};

function realValueOf(end: RealNumber): Exact {
  const value = within(
    () => "an end of the scan",
    () => exactValueOf(end),
  );
  if (value.im !== 0n) throw new InputError("the ends of a scan must be real");
  return value;
}

interface LocusJob {
  /** The number of roots in all. */
  readonly size: number;
  readonly work: Work<(executor: Executor) => SolutionDocument>;
}

/** Reads the input and checks every option, without solving. */
export function locusJobFor(input: Input, given: SolveOptions): LocusJob {
  const started = performance.now();
  const entries = Object.entries(given).filter(([, value]) => value !== undefined);
  const refused = entries.find(([name]) => REFUSED.includes(name));
  if (refused) throw new InputError(`the option "${refused[0]}" is not for a scan`);
  const [scanned] = checkedAxes([
    typeof given.scan === "string" ? axisFrom(given.scan) : given.scan!,
  ]);
  const { parameter, steps, scale = "linear" } = scanned;
  if (given.set && Object.hasOwn(given.set, parameter))
    throw new InputError(`${quoted(parameter)} is both scanned and given a value`);
  const options: BatchOptions = {
    ...Object.fromEntries(entries.filter(([name]) => PASSED_ON.includes(name))),
    set: given.set,
  };
  const axis = axisOf(scanned, 15, realValueOf);
  const asGiven: Locus = { input, options, parameter, values: axis.values };
  const { sample, degree, digits } = firstJob(asGiven, given.onNote);
  const locus = asPlainData(asGiven);
  checkLimit("degreeTimesDigits", steps * (degree + 1) * digits);
  const [low, high] = ascending(axis, [axis.values[0], axis.values[steps - 1]]);
  const family = given.stability && familyOf(input, options, parameter, { sample, degree });

  function* work(): LocusJob["work"] {
    const solved: Solved[] = [];
    let crossings: Crossing[] | undefined;
    let reason: string | undefined;
    try {
      yield* inBatches(locusPoints, locus, solved, steps, { workers: given.executor?.workers });
      const whole = { ...locus, options: { ...locus.options, real: false, disc: undefined } };
      if (family)
        [crossings, reason] = yield* crossingsOf(family, [low, high], digits, (value) =>
          solvedAt(whole, value),
        );
    } catch (error) {
      if (!(error instanceof Stopped)) throw error;
      reason = error.message;
    }
    reason ??= solved.find(({ status }) => status === "partial")?.reason;
    const isProven = solved.every(({ status }) => status === "certified");
    const points = solved.map(({ stability, roots, poles, problem }, k) => ({
      parameters: { [parameter]: axis.numerals[k] },
      ...(problem && { problem }),
      ...(stability && { stability }),
      roots,
      ...(poles && { poles }),
    }));
    const lost = points.find(({ problem }) => problem);
    if (lost)
      given.onNote?.(
        `there is no list of roots at ${parameter} = ${lost.parameters[parameter]}: ${lost.problem}`,
      );
    return ({ name, workers }) => ({
      formatVersion: FORMAT_VERSION,
      ...(reason
        ? { status: "partial", reason }
        : { status: isProven ? "certified" : "converged" }),
      degree,
      digits,
      scanned: [{ parameter, steps, scale }],
      roots: [],
      points,
      ...(crossings && { crossings }),
      stats: {
        methods: ["scan"],
        sweeps: 0,
        executor: name,
        workers,
        seconds: secondsSince(started),
      },
    });
  }
  return { size: steps * (degree + 1), work: work() };
}

/** A number that is an object, such as a Decimal, would lose its methods on the way to a thread. */
function plainNumber(value: Coefficient): Coefficient {
  if (typeof value !== "object") return value;
  const { re, im, denominator } = exactValueOf(value);
  return { re: `${re}/${denominator}`, im: `${im}/${denominator}` };
}

/** For a scan whose input and options have been checked. */
function asPlainData({ input, options, ...rest }: Locus): Locus {
  const plain = (list: BatchOptions["disc"]): BatchOptions["disc"] =>
    typeof list === "object" ? list.map(plainNumber) : list;
  const set = Object.entries(options.set ?? {}).map(
    ([name, value]) => [name, plainNumber(value)] as const,
  );
  return {
    ...rest,
    input: isList(input)
      ? Array.from(input, plainNumber)
      : isFile(input)
        ? { name: input.name, text: input.text }
        : input,
    options: {
      ...options,
      disc: plain(options.disc),
      domain: plain(options.domain),
      set: Object.fromEntries(set),
    },
  };
}

/** The input is checked at a value that nothing is special about, or else, as for an exponent, at the last. */
function firstJob(
  locus: Locus,
  onNote: SolveOptions["onNote"],
): { sample: Exact; degree: number; digits: number } {
  const last = locus.values[locus.values.length - 1];
  const read = (value: Exact, note?: SolveOptions["onNote"]): ReturnType<typeof jobFor> =>
    jobFor(locus.input, { ...withValue(locus, value), onNote: note }, splitQuoted);
  let value = sumOf(last, exact(1n, 0n, 1_000_003n));
  try {
    read(value);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    value = last;
  }
  const { degree, digits } = read(value, onNote);
  return { sample: value, degree, digits };
}

export function solveLocusSync(input: Input, options: SolveOptions): SolutionDocument {
  return driveSync(locusJobFor(input, options).work, options)(serial);
}

export async function solveLocus(input: Input, options: SolveOptions): Promise<SolutionDocument> {
  const { result, executor } = await drive(
    locusJobFor(input, options).work,
    options.executor,
    options,
  );
  return result(executor);
}
