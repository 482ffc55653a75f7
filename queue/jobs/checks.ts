import { DEFAULT_DIGITS } from "../../src/checks.js";
import { InputError } from "../../src/errors.js";
import { checkWithin } from "../../src/nonlinear/within.js";
import { locusJobFor } from "../../src/scan/locus.js";
import { checkProblem } from "../../src/solver/solve.js";
import { isBounded, type JobData } from "./formats.js";

/** What a job's time and memory depend on. A search has no degree. */
export interface Size {
  readonly degree?: number;
  readonly digits: number;
  readonly characters: number;
}

const SMALL = { degree: 32, digits: 100, characters: 2000 };

function checkedDegree(job: JobData, onNote?: (note: string) => void): number | undefined {
  const { input, options } = job;
  if (options.scan) return locusJobFor(input, { ...options, onNote }).size;
  if (isBounded(job)) return void checkWithin(input, { ...options, onNote });
  try {
    return checkProblem(input, { onNote, ...options });
  } catch (error) {
    // If the input is some other function, this says how to give it a region.
    if (error instanceof InputError) checkWithin(input, options);
    throw error;
  }
}

function lengthOf(input: JobData["input"]): number {
  if (typeof input === "string") return input.length;
  if (!Array.isArray(input)) return input.text.length;
  return input.reduce<number>((sum, entry) => sum + String(entry).length + 1, 0);
}

/** Throws what a solve would throw on reading the job. */
export function checkedSize(job: JobData, onNote?: (note: string) => void): Size {
  const degree = checkedDegree(job, onNote);
  return { degree, digits: job.options.digits ?? DEFAULT_DIGITS, characters: lengthOf(job.input) };
}

/** Whether a job will almost surely take only milliseconds. */
export function isSmall({ degree = Infinity, digits, characters }: Size): boolean {
  return degree <= SMALL.degree && digits <= SMALL.digits && characters <= SMALL.characters;
}
