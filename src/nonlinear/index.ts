import type { Input } from "../input/input.js";
import { type Solution, solutionOf } from "../result/solution.js";
import type { ComplexFunction } from "../formula/callback.js";
import { solveWithin, type ZerosOptions } from "./within.js";

export { type Basins, basins, type BasinsOptions } from "./basins/basins.js";
export type { ComplexFunction, RealFunction } from "../formula/callback.js";
export { root, type RootOptions, type RootResult } from "./single/root.js";
export type { ZerosOptions };

/** Every zero of a function in a region or an interval, with its multiplicity. */
export async function zeros(
  f: Input | ComplexFunction,
  options: ZerosOptions = {},
): Promise<Solution> {
  return solutionOf(await solveWithin(f, options));
}
export * from "../systems/index.js";
