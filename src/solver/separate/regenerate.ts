import { evaluationNanoseconds } from "../../evaluation/costs.js";
import { peakAt } from "../../evaluation/evaluate.js";
import { concatenate, performInBlocks } from "../../execution/blocks.js";
import type { Work } from "../../execution/task.js";
import type { BigComplex } from "../../number/big-complex.js";
import { powerOfTwo } from "../../number/double.js";
import {
  type WideArray,
  wideArray,
  wideLength,
  wideMagnitude,
  wideToBig,
} from "../../number/wide.js";
import type { Polynomial } from "../../polynomial/polynomial.js";
import { productsAmong } from "../../sweeps/products.js";
import type { SecularForm } from "../../sweeps/secular.js";
import { allowedError, leadingOf, weighing } from "../../sweeps/weights.js";
import { type Iterates, leadersOf, UNPAIRED } from "../iterates.js";
import { byModulus } from "../locate/aberth.js";

/**
 * Among so many open points, most lie where the secular sum is all cancellation. The errors of the
 * divided roots must count as noise there, or hundreds of those points pass for roots at once.
 */
export const MANY_OPEN = 256;
const DOUBT = powerOfTwo(-32);

/**
 * The secular form of f with nodes at the iterates, once the roots `divided` are divided out. All points
 * are offsets from `origin`. `bits` is a typical precision, and `slopes` are about the sizes of f′.
 */
export function* regenerate(
  f: Polynomial,
  origin: BigComplex,
  iterates: Iterates,
  divided: WideArray,
): Work<{ form: SecularForm; bits: number; slopes: Float64Array }> {
  const { partners } = iterates;
  const points = concatenate([iterates.points, divided]);
  const leaders = byModulus(points, leadersOf(iterates));
  const nodes = new Uint32Array(2 * leaders.length);
  leaders.forEach((i, k) => nodes.set([i, partners[i] === UNPAIRED ? i : partners[i]], 2 * k));

  const middle = leaders[leaders.length >> 1];
  const slope = leadingOf(f).magnitude() + wideMagnitude(productsAmong(points)([middle]), 0);
  const peak = peakAt(f, origin.add(wideToBig(points, middle)));
  const bits = Math.max(53, Math.ceil(peak - allowedError(slope, points, middle)));
  const nanoseconds = evaluationNanoseconds(f, bits, origin.size + 53) + 2 * wideLength(points);
  const elements = { length: leaders.length, nanoseconds, together: 4 };
  const blocks = yield* performInBlocks(weighing, f, { origin, points, nodes }, elements);

  const [weights, slopes] = [wideArray(partners.length), new Float64Array(partners.length)];
  let [entry, excess] = [0, 0];
  for (const block of blocks) {
    for (let k = 0; k < block.slopes.length; k++) {
      const i = nodes[entry++];
      for (let part = 0; part < 3; part++) weights[3 * i + part] = block.weights[3 * k + part];
      slopes[i] = block.slopes[k];
      const size = wideMagnitude(weights, i) - wideMagnitude(points, i);
      if (size > excess) excess = size;
    }
  }
  const doubt = divided.length > 0 && partners.length >= MANY_OPEN ? DOUBT : 0;
  return {
    form: { nodes: iterates.points.slice(), weights, scale: Math.ceil(excess), doubt },
    bits,
    slopes,
  };
}
