// Which points are worth a grid, and of what shape.
import { log2 } from "../../number/double.js";
import type { Magnitude } from "../../number/magnitude.js";
import { firstPassing } from "../../number/order.js";
import { degreeOf, isReal, type Polynomial } from "../../polynomial/polynomial.js";
import { bytesOf } from "./fixed-point.js";
import { type Ring, type Shape, shapeOf } from "./shape.js";

/** A grid, and the range of points that it serves. */
export interface PlannedGrid {
  readonly shape: Shape;
  readonly from: number;
  readonly to: number;
  /** The rough time to make it, and then for each point. */
  readonly making: number;
  readonly each: number;
}

const MOST_BYTES = 1.2e9;
const OVERSAMPLINGS = [1.6, 3.2];

function productNanoseconds(limbs: number): number {
  return 15 + limbs * (3 + 0.3 * limbs);
}

function costsOf(shape: Shape, real: boolean): Pick<PlannedGrid, "making" | "each"> {
  const { size, low, high, reach, limbs, slopeLimbs } = shape;
  const product = productNanoseconds(limbs);
  const transform = (real ? 0.25 : 0.5) * size * (log2(size) + 3) * (product + 3 * limbs);
  return {
    making: 1e6 + 3000 * product + (high - low) * (1200 + 6 * product) + transform,
    each: 12_000 + reach * (2.6 * product + 1.6 * productNanoseconds(slopeLimbs)),
  };
}

/** Covers points of these moduli, in ascending order, wherever that beats `nanoseconds` for each. */
export function planGrids(
  f: Polynomial,
  sizes: readonly Magnitude[],
  accuracy: Pick<Ring, "bits" | "slopeBits">,
  nanoseconds: number,
): PlannedGrid[] {
  const real = isReal(f);
  /** The grid that saves most among those round the middle point, and then the same on each side. */
  const cover = (start: number, end: number): PlannedGrid[] => {
    if ((end - start) * nanoseconds < 4e6 || end - start < 4) return [];
    const middle = (start + end) >> 1;
    let [best, mostSaved, last]: [PlannedGrid | undefined, number, number] = [undefined, 0, 0];
    let leastEach: number | undefined;
    for (let width = 4 / degreeOf(f); width < 0.25 && last < end - start; width *= Math.SQRT2) {
      const from = firstPassing(start, middle, (i) => sizes[i] >= sizes[middle] - width);
      const to = firstPassing(middle, end, (i) => sizes[i] > sizes[middle] + width);
      if (to - from === last) continue;
      last = to - from;
      for (const oversampling of OVERSAMPLINGS) {
        const shape = shapeOf(f, {
          ...accuracy,
          least: sizes[from],
          most: sizes[to - 1],
          oversampling,
        });
        if (!shape || bytesOf(shape.limbs, shape.size) > MOST_BYTES) continue;
        const { making, each } = costsOf(shape, real);
        leastEach = Math.min(each, leastEach ?? each);
        const saved = last * (nanoseconds - each) - making;
        if (saved > mostSaved) [best, mostSaved] = [{ shape, from, to, making, each }, saved];
      }
    }
    // A point's own cost is set by the precision, so no other ring would do better.
    if (leastEach !== undefined && leastEach > nanoseconds) return [];
    return best
      ? [...cover(start, best.from), best, ...cover(best.to, end)]
      : [...cover(start, middle), ...cover(middle, end)];
  };
  return cover(0, sizes.length);
}
