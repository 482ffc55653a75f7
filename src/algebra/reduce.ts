// Makes a system as small as cases and substitutions can.
import type { Work } from "../execution/task.js";
import { BeyondAlgebra, onBudget, tooLarge } from "./budget.js";
import { tidied } from "./cases.js";
import { degreeIn } from "./multivariate.js";
import { pivotCases, type Strategy } from "./pivot.js";
import { type Demands, plausible, type System } from "./system.js";

/** Each unknown that may be 0 or not can double the cases. */
const MOST_CASES = 20_000;

/** How many orders of elimination are tried, at most. */
const ORDERS = 8;

/** Leaves of this difficulty take about as long to solve as one more order takes to try. */
const EASY = 150;

/** No other order brings leaves as difficult as this within reach. */
const HOPELESS = 1e6;

/** About the degree of the polynomial that a system comes down to: a bound in the manner of Bézout. */
export function difficultyOf({ equations, unknowns }: System): number {
  const sizes = equations
    .map((f) => unknowns.reduce((sum, k) => sum + degreeIn(f, k), 0))
    .sort((a, b) => a - b);
  return sizes.slice(0, unknowns.length).reduce((product, size) => product * size, 1);
}

/**
 * Systems that share out the admissible solutions, and in which no equation is linear in any unknown
 * but `kept`. Their size depends much on the order of elimination, so hard ones get a few more tries.
 */
export function* leavesOf(system: System, demands: Demands, kept?: number): Work<System[]> {
  let best: { leaves: System[]; difficulty: number } | undefined;
  for (let order = 0; order < ORDERS; order++) {
    if (
      best &&
      (best.difficulty <= EASY * Math.max(1, order - 1) ||
        (order > Number(demands.isThorough ?? 0) && best.difficulty > HOPELESS))
    )
      break;
    try {
      const leaves = yield* reduced(system, demands, { kept, order }, best?.difficulty ?? Infinity);
      const difficulty = leaves?.reduce((sum, leaf) => sum + difficultyOf(leaf), 0) ?? Infinity;
      if (leaves) best = { leaves, difficulty };
    } catch (error) {
      if (!(error instanceof BeyondAlgebra)) throw error;
    }
  }
  if (!best) throw tooLarge();
  return best.leaves;
}

/** Nothing, once the leaves are as difficult as `limit`. */
function* reduced(
  given: System,
  demands: Demands,
  strategy: Strategy,
  limit: number,
): Work<System[] | undefined> {
  const [waiting, leaves]: System[][] = [[given], []];
  let [cases, difficulty] = [0, 0];
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    if (++cases > MOST_CASES) throw tooLarge();
    demands.onProgress?.("cases", cases, cases + waiting.length + 1);
    yield;
    const system = plausible(next);
    const step = system ? onBudget(() => simplified(system, demands, strategy)) : [];
    if (Array.isArray(step)) waiting.push(...step.toReversed());
    else {
      leaves.push(step);
      if ((difficulty += difficultyOf(step)) >= limit) return undefined;
    }
  }
  return leaves;
}

/** Simpler cases; or the system itself, if it has none. */
function simplified(system: System, demands: Demands, strategy: Strategy): System | System[] {
  if (system.unknowns.length === 1) return system;
  const tidy = tidied(system, demands);
  return Array.isArray(tidy) ? tidy : (pivotCases(tidy, demands, strategy) ?? tidy);
}
