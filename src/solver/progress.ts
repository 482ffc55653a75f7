import { type Factor } from "../polynomial/polynomial.js";
import type { Estimate } from "./polish.js";
import type { Approximation } from "./swarm.js";
import type { SweepReport, Watch } from "./watch.js";

export type Listener = (
  sweep: number,
  report: SweepReport,
  estimates: () => readonly Estimate[],
) => void;

/** The record of a solve so far: what ran, and the best point for every root. */
export class Progress {
  sweeps: number = 0;
  readonly methods: Set<string> = new Set();
  private readonly ofFactors = new Map<Factor, () => readonly Approximation[]>();
  private ofWhole: (() => readonly Estimate[]) | undefined;

  /** For a stage that works on all the roots. */
  readonly whole: Watch<Estimate> = {
    swept: (report) => {
      this.methods.add(report.method);
      this.listener?.(this.sweeps + 1, report, () => this.estimates());
      this.sweeps++;
    },
    holds: (current) => void (this.ofWhole = current),
  };

  constructor(private readonly listener?: Listener) {}

  /** For a stage that works on the roots of one factor. */
  of(factor: Factor): Watch {
    return {
      swept: this.whole.swept,
      holds: (current) => {
        this.ofWhole = undefined;
        this.ofFactors.set(factor, current);
      },
    };
  }

  forget(factor: Factor): void {
    this.ofFactors.delete(factor);
  }

  estimates(): readonly Estimate[] {
    return (
      this.ofWhole?.() ??
      [...this.ofFactors].flatMap(([{ multiplicity }, current]) =>
        current().map((point) => ({ ...point, multiplicity })),
      )
    );
  }
}
