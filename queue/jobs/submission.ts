import { InputError } from "../../src/errors.js";
import { exactValuesOf } from "../../src/input/coefficients.js";
import { within } from "../../src/input/place.js";
import type { Input } from "../../src/input/input.js";
import { isList } from "../../src/input/recognise.js";
import type { ZerosOptions } from "../../src/nonlinear/within.js";
import {
  DEFAULT_KEEP_SECONDS,
  type JobData,
  jobData,
  MOST_KEEP_SECONDS,
  problemOptions,
} from "./formats.js";
import { oneLine } from "../redis/log.js";
import type { CheckedJob } from "./batch.js";
import { checkedSize, isSmall } from "./checks.js";
import { estimatedMegabytes } from "./memory.js";

export interface SubmitOptions extends Omit<
  ZerosOptions,
  "executor" | "signal" | "onRead" | "onSweep"
> {
  /** From 1, which runs first, to 1000; 100 by default. */
  readonly priority?: number;
  /** Spread the job's sweeps over all the workers. */
  readonly split?: boolean;
  /** For how many seconds the result is kept once the job ends; a week by default. */
  readonly keep?: number;
  /** Keep the job's sweeps with its result, for a trace or a report. */
  readonly record?: boolean;
  /** What lists and errors call the job; by default, the start of its input. */
  readonly name?: string;
}

export interface Submission extends SubmitOptions {
  readonly input: Input;
}

const NAME_LENGTH = 60;

/** JSON has no bigints, Decimals or Complexes, so those are written out exactly. */
function storable(value: unknown, what: string): unknown {
  if (!isList(value)) return value;
  const list = Array.from(value);
  if (list.every((entry) => typeof entry === "string" || Number.isFinite(entry))) return list;
  return exactValuesOf(list, what).map(({ re, im, denominator }) => {
    const numerator = im === 0n ? `${re}` : `(${re} ${im < 0n ? `- ${-im}` : `+ ${im}`}i)`;
    return denominator === 1n ? numerator : `${numerator}/${denominator}`;
  });
}

/** An option as JSON can hold it. */
function storedOption(name: string, submission: Submission): unknown {
  const { scan, set, timeout } = submission;
  const value: unknown = Reflect.get(submission, name);
  switch (name) {
    case "start":
      return storable(value, "starting point");
    case "region":
    case "interval":
    case "disc":
    case "domain":
      return storable(value, "bound");
    case "timeout":
      return timeout === Infinity ? undefined : timeout;
    case "scan": {
      if (typeof scan !== "object") return scan;
      const ends = (storable([scan.from, scan.to], "end") as string[]).join(":");
      return `${scan.parameter}=${ends}:${scan.steps}:${scan.scale ?? "linear"}`;
    }
    case "set": {
      const stored = (given: unknown): unknown => (storable([given], "value") as unknown[])[0];
      return set && Object.fromEntries(Object.entries(set).map(([k, given]) => [k, stored(given)]));
    }
    default:
      return value;
  }
}

function storedOptions(submission: Submission): Record<string, unknown> {
  const options: Record<string, unknown> = {};
  for (const name of Object.keys(submission)) {
    const value = Object.hasOwn(problemOptions.shape, name)
      ? storedOption(name, submission)
      : undefined;
    if (value !== undefined) options[name] = value;
  }
  return options;
}

function nameOf({ input, name }: Submission): string {
  const text: unknown =
    name ??
    (isList(input)
      ? `${input.length} coefficients`
      : ((input as { name?: string })?.name ?? input));
  const start = oneLine(String(text).slice(0, NAME_LENGTH + 1));
  return start.length > NAME_LENGTH ? `${start.slice(0, NAME_LENGTH - 1)}…` : start;
}

/** The job as it is stored. Throws an InputError if a worker could only refuse it. */
function checked(submission: Submission): CheckedJob {
  const { priority = 100, split = false, keep = DEFAULT_KEEP_SECONDS } = submission;
  if (!Number.isInteger(priority) || priority < 1 || priority > 1000)
    throw new InputError(`the priority must be a whole number from 1 to 1000, not ${priority}`);
  if (!(keep > 0 && keep <= MOST_KEEP_SECONDS))
    throw new InputError(
      `a result is kept for more than 0 seconds and at most ten years, not ${keep}`,
    );

  const options = storedOptions(submission);
  const input = storable(submission.input, "coefficient");
  const { record } = submission;
  const data = { name: nameOf(submission), input, options, split, keep, record } as JobData;
  const size = checkedSize(data, submission.onNote);
  const issue = jobData.safeParse(data).error?.issues[0];
  if (issue) throw new InputError(`${issue.path.join(".")}: ${issue.message}`);
  if (!split && !record && isSmall(size)) return { data, priority, isSmall: true };
  return { data: { ...data, memory: estimatedMegabytes(size) }, priority, isSmall: false };
}

export function checkedAll(submissions: readonly Submission[]): CheckedJob[] {
  if (submissions.length === 1) return submissions.map(checked);
  return submissions.map((submission, k) =>
    within(
      () => `job ${k + 1} (${nameOf(submission)})`,
      () => checked(submission),
    ),
  );
}
