import { exponentOf, powerOfTwo } from "../number/double.js";
import { setWide, type WideArray, wideArray, wideLength } from "../number/wide.js";
import { tablesOf } from "./point-table.js";

const [SMALL, LARGE] = [powerOfTwo(-400), powerOfTwo(400)];

/** A running product, (re + im i) 2^exponent. */
class Product {
  re: number = 1;
  im: number = 0;
  exponent: number = 0;

  times(re: number, im: number, exponent: number): void {
    const nextRe = this.re * re - this.im * im;
    this.im = this.re * im + this.im * re;
    this.re = nextRe;
    this.exponent += exponent;
    const size = Math.abs(this.re) + Math.abs(this.im);
    if (size > SMALL && size < LARGE) return;
    const top = size === 0 ? 0 : exponentOf(size);
    this.re *= powerOfTwo(-top);
    this.im *= powerOfTwo(-top);
    this.exponent += top;
  }

  /** Multiplies by x_i - x_j for each other j in [from, to). */
  timesDifferences(points: WideArray, i: number, from: number, to: number): void {
    const band = points[3 * i + 2];
    for (let j = from; j < to; j++) {
      if (j === i) continue;
      const higher = Math.max(band, points[3 * j + 2]);
      const scale = band === higher ? 1 : powerOfTwo(band - higher);
      const otherScale = points[3 * j + 2] === higher ? 1 : powerOfTwo(points[3 * j + 2] - higher);
      this.times(
        points[3 * i] * scale - points[3 * j] * otherScale,
        points[3 * i + 1] * scale - points[3 * j + 1] * otherScale,
        higher,
      );
    }
  }
}

/** The kernel takes points in groups of this many. */
const GROUP = 8;

/** The function that gives Π (x - x_j) over the other points, for each of some targets x. */
export function productsAmong(points: WideArray): (targets: ArrayLike<number>) => WideArray {
  const [count, band] = [wideLength(points), points[2]];
  const isOneBand = points.every((each, at) => at % 3 !== 2 || each === band);
  const grouped = isOneBand ? count - (count % GROUP) : 0;
  const tableFor = tablesOf(points);
  const timesGroups = (product: Product, i: number, from: number, to: number): void => {
    if (from >= to) return;
    const { kernels, heap, end: out } = tableFor(band);
    kernels.differenceProduct(16 * from, 16 * to, points[3 * i], points[3 * i + 1], 8 * out);
    product.times(heap[out], heap[out + 2], heap[out + 4] + band * (to - from));
    product.times(heap[out + 1], heap[out + 3], heap[out + 5]);
  };
  return (targets) => {
    const products = wideArray(targets.length);
    for (let k = 0; k < targets.length; k++) {
      const [i, product] = [targets[k], new Product()];
      const own = Math.min(grouped, i - (i % GROUP));
      timesGroups(product, i, 0, own);
      product.timesDifferences(points, i, own, Math.min(grouped, own + GROUP));
      timesGroups(product, i, own + GROUP, grouped);
      product.timesDifferences(points, i, grouped, count);
      setWide(products, k, product.re, product.im, product.exponent);
    }
    return products;
  };
}
