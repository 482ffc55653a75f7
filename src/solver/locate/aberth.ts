import { SAMPLE, type Samples, U } from "../../evaluation/sample.js";
import type { Work } from "../../execution/task.js";
import { log2, modulus, powerOfTwo } from "../../number/double.js";
import type { Magnitude } from "../../number/magnitude.js";
import { ascendingOrder } from "../../number/order.js";
import { pickWide, setWide, type WideArray, wideMagnitude } from "../../number/wide.js";
import { REPULSION } from "../../sweeps/band-tables.js";
import { repulsionAt } from "../../sweeps/repulsion.js";
import {
  leadersOf,
  mirror,
  nudge,
  partCollisions,
  type Iterates,
  unpair,
  UNPAIRED,
} from "../iterates.js";

/** Samples the function at these points, which are those members of the iterates. */
export type Sampler = (points: WideArray, members: Uint32Array) => Work<Samples>;

export interface Iteration {
  readonly sample: Sampler;
  readonly swept: (maxCorrection: Magnitude, moving: number) => void;
  readonly mostSweeps: number;
  /** The points to move, if some have arrived already. Of a pair, only the first. */
  readonly active?: readonly number[];
}

/**
 * Sweeps of Ehrlich (1967) and Aberth (1973) in doubles. A point is frozen once it has converged
 * or the function there is lost in rounding noise; its error estimate tells which.
 */
export function* aberth(iterates: Iterates, iteration: Iteration): Work<void> {
  const { sample, swept, mostSweeps } = iteration;
  let active = iteration.active ?? leadersOf(iterates);
  let stagnant = 0;
  const partsAll = (sampled: number, moved: number): boolean => {
    stagnant = isStagnant(sampled, moved, iterates.partners.length) ? stagnant + 1 : 0;
    return stagnant > MOST_STAGNANT;
  };
  for (let sweep = 1; active.length > 0 && sweep <= mostSweeps; sweep++) {
    const made = yield* sweepOnce(iterates, active, sample, partsAll);
    if (made) swept(made.maxCorrection, rootsOf(iterates, made.active));
    active = made?.active.length ? made.active : partCollisions(iterates);
  }
}

export function rootsOf({ partners }: Iterates, leaders: readonly number[]): number {
  return leaders.reduce((count, i) => count + (partners[i] === UNPAIRED ? 1 : 2), 0);
}

/** Steps the active points, and returns those that go on. Undefined if none had a step to take. */
export function* sweepOnce(
  iterates: Iterates,
  active: readonly number[],
  sample: Sampler,
  partsAll: (sampled: number, moved: number) => boolean,
): Work<{ active: number[]; maxCorrection: Magnitude } | undefined> {
  const members = byModulus(iterates.points, active);
  const samples = yield* sample(pickWide(iterates.points, members), members);
  const rows = rowsAboveNoise(iterates, members, samples);
  if (rows.length === 0) return undefined;
  const targets = rows.map((row) => members[row]);
  const sums = yield* repulsionAt(iterates.points, targets);
  const findings = {
    targets,
    rows,
    samples,
    sums,
    partsAll: partsAll(members.length, rows.length),
  };
  const next: number[] = [];
  return { active: next, maxCorrection: advanceAll(iterates, findings, next) };
}

/** Pairs that no single point can make way for are parted after this many stagnant sweeps. */
export const MOST_STAGNANT = 5;

/** Whether few points were sampled, and none of them had arrived. */
export function isStagnant(sampled: number, moved: number, total: number): boolean {
  return moved === sampled && 8 * moved < total;
}

export function byModulus(points: WideArray, members: ArrayLike<number>): Uint32Array {
  const sizes = new Float64Array(members.length);
  for (let k = 0; k < sizes.length; k++) sizes[k] = wideMagnitude(points, members[k]);
  return ascendingOrder(sizes).map((k) => members[k]);
}

/** Sets each member's error to what rounding noise alone would cause. */
export function rowsAboveNoise(
  iterates: Iterates,
  members: Uint32Array,
  samples: Samples,
): Uint32Array {
  const rows = new Uint32Array(members.length);
  let count = 0;
  for (let row = 0, at = 0; row < members.length; row++, at += SAMPLE) {
    const slope = modulus(samples[at + 2], samples[at + 3]);
    const noise = slope > 16 * samples[at + 5] ? Math.max(U, samples[at + 4] / slope) : Infinity;
    iterates.errors[members[row]] = wideMagnitude(iterates.points, members[row]) + log2(noise);
    mirror(iterates, members[row]);
    if (!(modulus(samples[at], samples[at + 1]) <= samples[at + 4])) rows[count++] = row;
  }
  return rows.subarray(0, count);
}

/** What a sweep found out: target k has the sample at `rows[k]`, and sum k. */
interface Findings {
  readonly targets: Uint32Array;
  readonly rows: Uint32Array;
  readonly samples: Samples;
  readonly sums: Float64Array;
  readonly partsAll: boolean;
}

/** Moves every target, lists those that go on in `active`, and returns the longest step. */
export function advanceAll(
  iterates: Iterates,
  { targets, rows, samples, sums, partsAll }: Findings,
  active: number[],
): Magnitude {
  const { points, errors, partners } = iterates;
  let longest = -Infinity;
  for (let k = 0; k < targets.length; k++) {
    const i = targets[k];
    const size = wideMagnitude(points, i);
    const imBefore = points[3 * i + 1];
    const gap = Math.min(size, points[3 * i + 2] + log2(sums[REPULSION * k + 2]) / 2);
    const step = advance(points, i, samples, SAMPLE * rows[k], sums, REPULSION * k);
    const hasConverged = step < size - 51 || 2 * step - gap < size - 50;
    errors[i] = Math.max(errors[i], hasConverged ? Math.min(step, 2 * step - gap) - 2 : step);
    longest = Math.max(longest, step);
    mirror(iterates, i);
    if (hasConverged) continue;
    active.push(i);
    // A pair that crosses the real axis is after two real roots.
    if (partners[i] !== UNPAIRED && (imBefore * points[3 * i + 1] <= 0 || partsAll)) {
      active.push(partners[i]);
      nudge(points, partners[i], Math.min(step, gap) - 2);
      unpair(iterates, i);
    }
  }
  return longest;
}

/** x <- x - 1/(f'/f - Σ 1/(x - x_j)). Returns the size of the step. */
function advance(
  points: WideArray,
  i: number,
  samples: Samples,
  at: number,
  sums: Float64Array,
  from: number,
): Magnitude {
  const [xRe, xIm, band] = [points[3 * i], points[3 * i + 1], points[3 * i + 2]];
  const [re, im] = [samples[at], samples[at + 1]];
  const [sumRe, sumIm] = [
    xRe * sums[from] - xIm * sums[from + 1],
    xRe * sums[from + 1] + xIm * sums[from],
  ];
  const [dRe, dIm] = [
    samples[at + 2] - (re * sumRe - im * sumIm),
    samples[at + 3] - (re * sumIm + im * sumRe),
  ];
  const norm = dRe * dRe + dIm * dIm;
  const [shareRe, shareIm] = [(re * dRe + im * dIm) / norm, (im * dRe - re * dIm) / norm];
  const [stepRe, stepIm] = [xRe * shareRe - xIm * shareIm, xRe * shareIm + xIm * shareRe];
  if (norm < powerOfTwo(-400) * (re * re + im * im)) {
    // The root that lacks a point is too far out to be felt, so this goes as far as doubles can see.
    setWide(points, i, xRe, xIm, band + 53);
    return wideMagnitude(points, i);
  }
  if (!(modulus(shareRe, shareIm) < powerOfTwo(200))) {
    // The point sits on another.
    const distance = wideMagnitude(points, i) - 12;
    nudge(points, i, distance);
    return distance;
  }
  // No root is 0, so a step that lands there falls short by its rounding error instead.
  if (xRe === stepRe && xIm === stepIm) setWide(points, i, xRe, xIm, band - 53);
  else setWide(points, i, xRe - stepRe, xIm - stepIm, band);
  return band + log2(modulus(stepRe, stepIm));
}
