import { InputError } from "../errors.js";
import { driveSync, serial } from "../execution/drive.js";
import type { TaskKind } from "../execution/task.js";
import type { Entry } from "../input/batch.js";
import { splitQuoted } from "../input/table/csv.js";
import type { SolutionDocument } from "../result/document.js";
import { jobFor } from "./job.js";
import type { RootsOptions } from "./options.js";

/** The options that are plain data, and so can travel. */
export type BatchOptions = Omit<RootsOptions, "signal" | "onNote" | "onRead" | "onSweep">;

/** What became of an entry. */
export type Answer = { readonly notes: readonly string[] } & (
  { readonly solution: SolutionDocument; readonly polynomial?: string } | { readonly error: string }
);

/** Beyond any of these, an entry is better off with every thread to itself, and can be interrupted. */
const MOST_DEGREE = 1000;
const MOST_DIGITS = 2000;
const MOST_SECONDS = 1;

function answerBriefly({ input, options: own }: Entry, shared: BatchOptions): Answer | null {
  const notes: string[] = [];
  let polynomial: string | undefined;
  const options: RootsOptions = {
    ...shared,
    ...own,
    onNote: (note) => notes.push(note),
    onRead: (text) => (polynomial = text),
  };
  try {
    const { degree, digits, work, report } = jobFor(input, options, splitQuoted);
    if (degree > MOST_DEGREE || digits > MOST_DIGITS) return null;
    const timeout = Math.min(MOST_SECONDS, options.timeout ?? Infinity);
    const solution = report(driveSync(work, { timeout }), serial);
    const isCutShort = solution.status === "partial" && timeout !== options.timeout;
    return isCutShort ? null : { solution, polynomial, notes };
  } catch (error) {
    if (error instanceof InputError) return { error: error.message, notes };
    throw error;
  }
}

/** Item i is the whole solve of entry i, or null if that is too large to be one item. */
export const wholeSolves: TaskKind<BatchOptions, readonly Entry[], Answer | null> = {
  name: "whole-solves",
  prepare: (options, entries) => (index) => answerBriefly(entries[index], options),
};
