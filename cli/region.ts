import type { Command } from "commander";
import type { Input } from "../src/input/input.js";
import type { SolutionDocument } from "../src/result/document.js";
import type { SolveOptions } from "../src/solver/options.js";
import { solveDocument } from "../src/solver/job.js";

export interface RegionFlags {
  readonly region?: string;
  readonly interval?: string;
  readonly certify?: boolean;
}

export function addRegionFlags(command: Command): Command {
  return command
    .option(
      "--region <reMin,reMax,imMin,imMax>",
      "the zeros in a rectangle, of any analytic function",
    )
    .option("--interval <a,b>", "the real zeros from a to b, of any function")
    .option("--certify", "for a function: the status is certified, or else partial");
}

/** Solves in the part of the plane that the flags name; by default, in all of it. */
export async function solveWithin(
  input: Input,
  options: SolveOptions & RegionFlags,
): Promise<SolutionDocument> {
  if (options.scan) return (await import("../src/scan/locus.js")).solveLocus(input, options);
  if (
    !options.certify &&
    [options.region, options.interval, options.disc].every((area) => area === undefined)
  )
    return solveDocument(input, options);
  return (await import("../src/nonlinear/within.js")).solveWithin(input, options);
}
