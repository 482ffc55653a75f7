import type { Magnitude } from "../number/magnitude.js";
import type { Tracked } from "../sweeps/scheme-sweep.js";
import type { Approximation } from "./iterates.js";

export interface SweepReport {
  readonly method: string;
  readonly bits: number;
  readonly maxCorrection: Magnitude;
  /** How many points have not yet met the aim of this stage, and how many there are. */
  readonly moving: number;
  readonly total: number;
  /** One for each point, from a scheme that estimates multiplicities. */
  readonly tracked?: readonly Tracked[];
}

/** How a stage tells the solve what it is doing. */
export interface Observer<Point = Approximation> {
  readonly swept: (report: SweepReport) => void;
  /** Gives the way to get the stage's best points, should the solve be stopped or traced. */
  readonly holds: (current: () => readonly Point[]) => void;
}
