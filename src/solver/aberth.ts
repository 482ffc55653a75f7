import { SAMPLE, type Samples, U } from "../evaluation/sample.js";
import type { Work } from "../execution/task.js";
import { log2, modulus, onUnitCircle, powerOfTwo } from "../number/double.js";
import type { Magnitude } from "../number/magnitude.js";
import { sortedBy } from "../number/order.js";
import { pickWide, setWide, type WideArray, wideMagnitude } from "../number/wide.js";
import { REPULSION, repulsionAt } from "../sweeps/repulsion.js";
import { isFollower, mirror, type Swarm, unpair, UNPAIRED } from "./swarm.js";

export interface Iteration {
  /** Samples the function at these points, which are those members of the swarm. */
  readonly sample: (points: WideArray, members: Uint32Array) => Work<Samples>;
  readonly swept: (maxCorrection: Magnitude, moving: number) => void;
  readonly mostSweeps: number;
}

/**
 * Sweeps of Ehrlich (1967) and Aberth (1973) in doubles. A point is frozen once it has converged
 * or the function there is lost in rounding noise; its error estimate tells which.
 */
export function* aberth(swarm: Swarm, { sample, swept, mostSweeps }: Iteration): Work<void> {
  const { points, errors, partners } = swarm;
  let active = [...errors.keys()].filter((i) => !isFollower(swarm, i));
  for (let sweep = 1, stagnant = 0; active.length > 0 && sweep <= mostSweeps; sweep++) {
    const members = Uint32Array.from(sortedBy(active, (i) => wideMagnitude(points, i)));
    const samples = yield* sample(pickWide(points, members), members);
    const rows = [...members.keys()].filter((row) => {
      const at = SAMPLE * row;
      errors[members[row]] = wideMagnitude(points, members[row]) + log2(noiseIn(samples, at));
      mirror(swarm, members[row]);
      return !(modulus(samples[at], samples[at + 1]) <= samples[at + 4]);
    });
    if (rows.length === 0) return;
    const sums = yield* repulsionAt(
      points,
      Uint32Array.from(rows, (row) => members[row]),
    );

    // Pairs that no free point can make way for are parted when nothing else is happening.
    stagnant = rows.length === members.length && 8 * rows.length < errors.length ? stagnant + 1 : 0;
    let maxCorrection = -Infinity;
    active = [];
    for (const [k, row] of rows.entries()) {
      const i = members[row];
      const [size, imBefore] = [wideMagnitude(points, i), points[3 * i + 1]];
      const step = advance(points, i, samples, SAMPLE * row, sums, REPULSION * k);
      const gap = Math.min(size, points[3 * i + 2] + log2(sums[REPULSION * k + 2]) / 2);
      const hasConverged = step < size - 51 || 2 * step - gap < size - 50;
      errors[i] = Math.max(errors[i], hasConverged ? Math.min(step, 2 * step - gap) - 2 : step);
      maxCorrection = Math.max(maxCorrection, step);
      mirror(swarm, i);
      if (hasConverged) continue;
      active.push(i);
      if (partners[i] !== UNPAIRED && (imBefore * points[3 * i + 1] <= 0 || stagnant > 5)) {
        // A pair that crosses the real axis is after two real roots.
        active.push(partners[i]);
        nudge(points, partners[i], Math.min(step, gap) - 2);
        unpair(swarm, i);
      }
    }
    swept(
      maxCorrection,
      active.reduce((count, i) => count + (partners[i] === UNPAIRED ? 1 : 2), 0),
    );
  }
}

/** How far rounding noise moves a root, relative to its size. */
function noiseIn(samples: Samples, at: number): number {
  const slope = modulus(samples[at + 2], samples[at + 3]);
  return slope > 16 * samples[at + 5] ? Math.max(U, samples[at + 4] / slope) : Infinity;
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
  const size = wideMagnitude(points, i);
  if (!(modulus(shareRe, shareIm) < powerOfTwo(200))) {
    // The point sits on another, or where the step has a pole.
    nudge(points, i, size - 12);
    return size - 12;
  }
  // No root is 0, so a step that lands there falls short by its rounding error instead.
  if (xRe === stepRe && xIm === stepIm) setWide(points, i, xRe, xIm, band - 53);
  else setWide(points, i, xRe - stepRe, xIm - stepIm, band);
  return band + log2(modulus(stepRe, stepIm));
}

/** Moves point i by about `distance`, at least a few roundings, in a direction of its own. */
export function nudge(points: WideArray, i: number, distance: Magnitude): void {
  const [cos, sin] = onUnitCircle(0.05 + i * 0.3819660112501051);
  const size = wideMagnitude(points, i);
  const length = powerOfTwo(
    Math.round(Math.min(size - 2, Math.max(size - 44, distance))) - points[3 * i + 2],
  );
  setWide(
    points,
    i,
    points[3 * i] + length * cos,
    points[3 * i + 1] + length * sin,
    points[3 * i + 2],
  );
}
