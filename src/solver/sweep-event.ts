import { numeralAbove, numerals } from "../number/decimal-text.js";
import { FORMAT_VERSION } from "../result/document.js";
import type { Listener } from "./progress.js";

/** What `onSweep` is told after each sweep. As JSON, it is a line of a trace. */
export interface SweepEvent {
  readonly formatVersion: typeof FORMAT_VERSION;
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
  /** The same before rounding; null unless the method estimates multiplicities. */
  readonly estimates: readonly number[] | null;
  /** The sweep since which each estimate has rounded to the same number. */
  readonly settled: readonly number[] | null;
  /**
   * The points after this sweep, to 17 digits: all of them, or an even sample of at most `most`.
   * Call it during the call.
   */
  points(most?: number): { re: string; im: string }[];
}

/** At most `most` of the elements, evenly spaced. */
export function evenSample<Element>(elements: readonly Element[], most: number): Element[] {
  const length = Math.min(most, elements.length);
  return Array.from({ length }, (_, k) => elements[Math.floor((k * elements.length) / length)]);
}

export function listenerFor(onSweep: (event: SweepEvent) => void): Listener {
  return (
    sweep,
    { method, bits, maxCorrection, moving, total, tracked },
    current,
    multiplicities,
  ) =>
    onSweep({
      formatVersion: FORMAT_VERSION,
      sweep,
      method,
      bits,
      maxCorrection: numeralAbove(maxCorrection),
      moving,
      total,
      get multiplicities(): readonly number[] {
        return multiplicities?.() ?? current().map(({ multiplicity }) => multiplicity);
      },
      estimates: tracked?.map(({ estimate }) => estimate) ?? null,
      settled: tracked?.map(({ steadyFor }) => sweep - steadyFor) ?? null,
      points: (most = Infinity) => evenSample(current(), most).map(({ x }) => numerals(x, 17)),
    });
}
