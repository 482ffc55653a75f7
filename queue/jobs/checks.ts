import { InputError } from "../../src/errors.js";
import { readInput } from "../../src/input/read.js";
import { checkWithin } from "../../src/nonlinear/within.js";
import { degreeOfProduct } from "../../src/polynomial/polynomial.js";
import { checkProblem } from "../../src/solver/solve.js";
import { isBounded, type JobData } from "./formats.js";

const SMALL = { degree: 32, digits: 100, characters: 2000 };

/** Throws what a solve would throw on reading the job. */
export function checkJob(job: JobData, onNote?: (note: string) => void): void {
  const { input, options } = job;
  if (isBounded(job)) return checkWithin(input, { ...options, onNote });
  try {
    checkProblem(input, { ...options, onNote });
  } catch (error) {
    // If the input is some other function, this says how to give it a region.
    if (error instanceof InputError) checkWithin(input, options);
    throw error;
  }
}

/** Whether a job, which has been checked, will almost surely take only milliseconds. */
export function isSmall(job: JobData): boolean {
  const { input, options, split } = job;
  if (split || isBounded(job) || (options.digits ?? 0) > SMALL.digits) return false;
  if (Array.isArray(input) && input.length > SMALL.degree + 1) return false;
  const text = typeof input === "object" && "text" in input ? input.text : String(input);
  return (
    text.length <= SMALL.characters && degreeOfProduct(readInput(input, options)) <= SMALL.degree
  );
}
