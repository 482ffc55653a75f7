import { blockKind, concatenate, performInBlocks } from "../execution/blocks.js";
import type { Work } from "../execution/task.js";
import { exponentOf, powerOfTwo } from "../number/double.js";
import { setWide, type WideArray, wideArray, wideLength } from "../number/wide.js";

interface Input {
  readonly points: WideArray;
  readonly targets: Uint32Array;
}

const [SMALL, LARGE] = [powerOfTwo(-400), powerOfTwo(400)];

function writeProduct(points: WideArray, i: number, products: WideArray, k: number): void {
  const [xRe, xIm, band] = [points[3 * i], points[3 * i + 1], points[3 * i + 2]];
  let re = 1;
  let im = 0;
  let exponent = 0;
  for (let at = 0; at < points.length; at += 3) {
    if (at === 3 * i) continue;
    let dRe = xRe - points[at];
    let dIm = xIm - points[at + 1];
    const higher = Math.max(band, points[at + 2]);
    if (points[at + 2] !== band) {
      const [scale, otherScale] = [powerOfTwo(band - higher), powerOfTwo(points[at + 2] - higher)];
      dRe = xRe * scale - points[at] * otherScale;
      dIm = xIm * scale - points[at + 1] * otherScale;
    }
    const nextRe = re * dRe - im * dIm;
    im = re * dIm + im * dRe;
    re = nextRe;
    exponent += higher;
    const size = Math.abs(re) + Math.abs(im);
    if (size > SMALL && size < LARGE) continue;
    const top = size === 0 ? 0 : exponentOf(size);
    re *= powerOfTwo(-top);
    im *= powerOfTwo(-top);
    exponent += top;
  }
  setWide(products, k, re, im, exponent);
}

export const products = blockKind(
  "products",
  (_: undefined, { points, targets }: Input) =>
    (from, to) => {
      const found = wideArray(to - from);
      for (let k = from; k < to; k++) writeProduct(points, targets[k], found, k - from);
      return found;
    },
);

/** Π (x - x_j) over the other points, for each target x. */
export function* productsAt(points: WideArray, targets: Uint32Array): Work<WideArray> {
  const elements = { length: targets.length, nanoseconds: 30 + 3 * wideLength(points) };
  return concatenate(yield* performInBlocks(products, undefined, { points, targets }, elements));
}
