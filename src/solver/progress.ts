import { BigComplex } from "../number/big-complex.js";
import { degreeOf, type Factor } from "../polynomial/polynomial.js";
import type { Estimate } from "./refine/polish.js";
import type { Approximation } from "./iterates.js";
import type { SweepReport, Observer } from "./observer.js";

export type Listener = (
  sweep: number,
  report: SweepReport,
  estimates: () => readonly Estimate[],
  /** Those of the estimates, where they can be had without making the points. */
  multiplicities?: () => readonly number[],
) => void;

/** The record of a solve so far: what ran, and the best point for every root. */
export class Progress {
  sweeps: number = 0;
  readonly methods: Set<string> = new Set();
  private readonly ofFactors = new Map<Factor, () => readonly Approximation[]>();
  private ofWhole: (() => readonly Estimate[]) | undefined;

  /** For a stage that works on all the roots. */
  readonly whole: Observer<Estimate> = {
    swept: (report) => {
      this.methods.add(report.method);
      this.tell(report);
      this.sweeps++;
    },
    holds: (current) => void (this.ofWhole = current),
  };

  /** Where the root at 0 stands among the points that the listener hears of; last by default. */
  placeOfZero: number = Infinity;

  /** A factor that the stages which work on all the roots are not given. */
  apart: Factor | undefined;

  /** `zeros` is the multiplicity of 0 as a root, which no stage works on. */
  constructor(
    private readonly listener?: Listener,
    readonly zeros: number = 0,
  ) {}

  /** For a stage that works on the roots of one factor. */
  of(factor: Factor): Observer {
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

  forgetAll(): void {
    this.ofFactors.clear();
    this.ofWhole = this.apart = undefined;
  }

  private tell(report: SweepReport): void {
    const { zeros, placeOfZero: place, sweeps } = this;
    const including = <Element>(list: readonly Element[], zero: Element): readonly Element[] =>
      zeros === 0 ? list : [...list.slice(0, place), zero, ...list.slice(place)];
    const tracked =
      report.tracked && including(report.tracked, { estimate: zeros, steadyFor: sweeps });
    const zero = { x: BigComplex.ZERO, error: -Infinity, multiplicity: zeros };
    this.listener?.(
      sweeps + 1,
      { ...report, tracked },
      () => including(this.estimates(), zero),
      () => including(this.multiplicities(), zeros),
    );
  }

  /** The factors whose points are not those of the whole. */
  private separate(): [Factor, () => readonly Approximation[]][] {
    return [...this.ofFactors].filter(([factor]) => !this.ofWhole || factor === this.apart);
  }

  private multiplicities(): number[] {
    return this.separate()
      .flatMap(([{ base, multiplicity }]) => new Array<number>(degreeOf(base)).fill(multiplicity))
      .concat(this.ofWhole?.().map(({ multiplicity }) => multiplicity) ?? []);
  }

  /** The best point for every nonzero root. */
  estimates(): readonly Estimate[] {
    return this.separate()
      .flatMap(([{ multiplicity }, current]) =>
        current().map((point): Estimate => ({ ...point, multiplicity })),
      )
      .concat(this.ofWhole?.() ?? []);
  }
}
