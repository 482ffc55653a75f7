import type { Command } from "commander";
import { InputError } from "../src/errors.js";
import type { Input } from "../src/input/read.js";
import type { SolutionDocument } from "../src/result/document.js";
import type { SolveOptions } from "../src/solver/options.js";
import { solveDocument } from "../src/solver/solve.js";

export interface RegionFlags {
  readonly region?: string;
  readonly interval?: string;
}

export function addRegionFlags(command: Command): Command {
  return command
    .option(
      "--region <reMin,reMax,imMin,imMax>",
      "the zeros in a rectangle, of any analytic function",
    )
    .option("--interval <a,b>", "the real zeros from a to b, of any function");
}

/** Solves in the part of the plane that the flags name; by default, in all of it. */
export async function solveWithin(
  input: Input,
  options: SolveOptions & RegionFlags,
): Promise<SolutionDocument> {
  // Loaded only when needed, so that a polynomial costs no more to start.
  const beyond = (): Promise<typeof import("../src/nonlinear/within.js")> =>
    import("../src/nonlinear/within.js");
  if (options.region !== undefined || options.interval !== undefined)
    return (await beyond()).solveWithin(input, options);
  try {
    return await solveDocument(input, options);
  } catch (error) {
    // If the input is some other function, this says how to give it a region.
    if (error instanceof InputError)
      (await beyond()).checkWithin(input, { ...options, onNote: undefined });
    throw error;
  }
}
