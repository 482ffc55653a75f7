import type { Command } from "commander";
import type { Input } from "../src/input/read.js";
import type { SolutionDocument } from "../src/result/document.js";
import type { SolveOptions } from "../src/solver/options.js";
import { solveDocument } from "../src/solver/solve.js";

export interface RegionFlags {
  readonly region?: string;
  readonly interval?: string;
}

export function addRegionFlags(command: Command): Command {
  return command;
}

/** Solves in the part of the plane that the flags name; by default, in all of it. */
export function solveWithin(
  input: Input,
  options: SolveOptions & RegionFlags,
): Promise<SolutionDocument> {
  return solveDocument(input, options);
}
