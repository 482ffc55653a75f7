import type { FORMAT_VERSION, RootDocument } from "../result/document.js";
import type { MethodEntry } from "../result/method.js";

export interface ComparedPoint {
  readonly re: string;
  readonly im: string;
  /** What a simultaneous scheme takes it to be. */
  readonly multiplicity?: number;
  /** The multiplicity before rounding, from a scheme that estimates it. */
  readonly estimate?: number;
}

export interface ComparedSweep {
  /** The largest distance from the reference, as a decimal string; null if there is no reference. */
  readonly maxError: string | null;
  /** The size of f, for a method that follows one point. */
  readonly residual?: string;
  readonly points: readonly ComparedPoint[];
}

/** Operations on complex numbers. */
export interface Operations {
  readonly additions: number;
  readonly multiplications: number;
  readonly divisions: number;
  readonly radicals: number;
}

export interface Spread {
  readonly median: number;
  readonly least: number;
  readonly most: number;
}

/** Repeated runs on one executor. */
export interface Timing {
  readonly threads: number;
  readonly repeats: number;
  readonly seconds: Spread;
  /** The time on the calling thread over this time, in each repeat. */
  readonly speedup: Spread;
  /** The median speedup for each thread. */
  readonly efficiency: number;
  /** Whether every point of every sweep had the same bits as on the calling thread. */
  readonly identical: boolean;
}

export type RunOutcome = "converged" | "unfinished" | "diverged" | "breakdown" | "inapplicable";

/** One method's run. A figure that could not be measured is left out. */
export interface Run {
  readonly method: string;
  readonly outcome: RunOutcome;
  /** Why it did not converge. */
  readonly reason?: string;
  /** The computed order of convergence; null if the run does not show one. */
  readonly order: number | null;
  /** The sweep at which each multiplicity estimate settled. */
  readonly settled?: readonly number[];
  /** Medians, on the calling thread. */
  readonly seconds?: number;
  readonly cpuSeconds?: number;
  /** What the run allocated, garbage included, and the most that the whole process held. */
  readonly memory?: { readonly allocatedBytes: number; readonly residentBytes: number };
  readonly operations?: Operations;
  /** log(order) over the weighted operations of the first sweep. */
  readonly efficiencyIndex?: number;
  /** Of f and its derivatives, for a method that follows one point. */
  readonly evaluations?: number;
  readonly timings?: readonly Timing[];
  /** The state after each sweep. */
  readonly sweeps: readonly ComparedSweep[];
}

/** The result of `compare`. It is plain data, and the command prints it with --json. */
export interface Comparison {
  readonly formatVersion: typeof FORMAT_VERSION;
  /** `partial` if the comparison was stopped early, whatever became of its runs. */
  readonly status: "complete" | "partial";
  readonly reason?: string;
  readonly kind: MethodEntry["kind"];
  readonly digits: number;
  /** The certified reference, and the starting points. They are empty unless `kind` is simultaneous. */
  readonly roots: readonly RootDocument[];
  readonly start: readonly ComparedPoint[];
  readonly runs: readonly Run[];
}

/** The parts of a comparison, filled in as it goes, so that one that is stopped loses nothing. */
export interface Findings {
  roots: Comparison["roots"];
  start: Comparison["start"];
  readonly runs: Run[];
}
