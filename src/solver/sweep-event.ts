import { numeralAbove, numerals } from "../number/decimal-text.js";
import type { Listener } from "./progress.js";

/** What `onSweep` is told after each sweep. As JSON, it is a line of a trace. */
export interface SweepEvent {
  /** Counts from 1. */
  readonly sweep: number;
  readonly method: string;
  /** The working precision. */
  readonly bits: number;
  /** The length of the longest step, as a decimal string. */
  readonly maxCorrection: string;
  /** How many points of this stage are still moving, and how many it has. */
  readonly moving: number;
  readonly total: number;
  /** The multiplicity that each point is taken to have. Read it during the call. */
  readonly multiplicities: readonly number[];
  /** The points after this sweep, to 17 digits. Call it during the call. */
  points(): { re: string; im: string }[];
}

export function listenerFor(onSweep: (event: SweepEvent) => void): Listener {
  return (sweep, { method, bits, maxCorrection, moving, total }, estimates) =>
    onSweep({
      sweep,
      method,
      bits,
      maxCorrection: numeralAbove(maxCorrection),
      moving,
      total,
      get multiplicities(): number[] {
        return estimates().map(({ multiplicity }) => multiplicity);
      },
      points: () => estimates().map(({ x }) => numerals(x, 17)),
    });
}
