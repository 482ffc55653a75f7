import { modulus } from "../number/double.js";
import { type WideArray, wideLength } from "../number/wide.js";

const LEAF = 40;

/**
 * Points of one band, halved again and again across their longer side. Node 1 is the root, the
 * children of node k are 2k and 2k + 1, and all leaves are at one depth.
 */
export class PointTree {
  /** The first leaf, and the number of leaves. */
  readonly leaves: number;
  /** The points in the order of the tree, and where each came from. */
  readonly re: Float64Array;
  readonly im: Float64Array;
  readonly origins: Uint32Array;
  /** For each node: its range of points, and a disc that holds them. */
  readonly from: Uint32Array;
  readonly to: Uint32Array;
  readonly centreRe: Float64Array;
  readonly centreIm: Float64Array;
  readonly radius: Float64Array;

  constructor(points: WideArray) {
    const count = wideLength(points);
    this.leaves = 1;
    while (this.leaves * LEAF < count) this.leaves *= 2;
    this.re = new Float64Array(count);
    this.im = new Float64Array(count);
    this.origins = new Uint32Array(count);
    for (let i = 0; i < count; i++) {
      this.re[i] = points[3 * i];
      this.im[i] = points[3 * i + 1];
      this.origins[i] = i;
    }
    const nodes = 2 * this.leaves;
    this.from = new Uint32Array(nodes);
    this.to = new Uint32Array(nodes).fill(count);
    this.centreRe = new Float64Array(nodes);
    this.centreIm = new Float64Array(nodes);
    this.radius = new Float64Array(nodes);
    for (let node = 1; node < nodes; node++) this.build(node);
  }

  private build(node: number): void {
    const { re, im } = this;
    const from = this.from[node];
    const to = this.to[node];
    let [left, right, bottom, top] = [re[from], re[from], im[from], im[from]];
    for (let i = from; i < to; i++) {
      if (re[i] < left) left = re[i];
      if (re[i] > right) right = re[i];
      if (im[i] < bottom) bottom = im[i];
      if (im[i] > top) top = im[i];
    }
    this.centreRe[node] = (left + right) / 2;
    this.centreIm[node] = (bottom + top) / 2;
    this.radius[node] = modulus(right - left, top - bottom) / 2 + 1e-100;
    if (node >= this.leaves) return;
    const middle = (from + to) >> 1;
    this.select(right - left > top - bottom ? re : im, from, to - 1, middle);
    this.from[2 * node] = from;
    this.to[2 * node] = this.from[2 * node + 1] = middle;
    this.to[2 * node + 1] = to;
  }

  /** Hoare's selection: afterwards no key before `rank` exceeds one from `rank` on. */
  private select(keys: Float64Array, first: number, last: number, rank: number): void {
    for (let low = first, high = last; low < high;) {
      const pivot = keys[(low + 2 * rank + high) >> 2];
      let i = low;
      let j = high;
      while (i <= j) {
        while (keys[i] < pivot) i++;
        while (keys[j] > pivot) j--;
        if (i <= j) this.swap(i++, j--);
      }
      if (j < rank) low = i;
      if (rank < i) high = j;
    }
  }

  private swap(i: number, j: number): void {
    const { re, im, origins } = this;
    const oldRe = re[i];
    const oldIm = im[i];
    const origin = origins[i];
    re[i] = re[j];
    im[i] = im[j];
    origins[i] = origins[j];
    re[j] = oldRe;
    im[j] = oldIm;
    origins[j] = origin;
  }
}
