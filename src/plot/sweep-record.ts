import { evenSample, type SweepEvent } from "../solver/sweep-event.js";

/** More paths than this are a tangle. */
export const MOST_PATHS = 100;

/** What a report keeps of one sweep of a solve. */
export interface SweepRecord extends Pick<SweepEvent, "sweep" | "method" | "maxCorrection"> {
  /** How many points there were. The lists are of an even sample of them. */
  readonly count: number;
  readonly points: ReturnType<SweepEvent["points"]>;
  readonly multiplicities: readonly number[];
  readonly estimates?: readonly number[];
}

/** Call it in `onSweep`, and give the records to `solveReport`. */
export function sweepRecord(event: SweepEvent): SweepRecord {
  const { sweep, method, maxCorrection, multiplicities, estimates } = event;
  return {
    sweep,
    method,
    maxCorrection,
    count: multiplicities.length,
    points: event.points(MOST_PATHS),
    multiplicities: evenSample(multiplicities, MOST_PATHS),
    estimates: estimates ? evenSample(estimates, MOST_PATHS) : undefined,
  };
}
