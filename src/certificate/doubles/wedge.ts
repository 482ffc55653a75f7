// The proof of inclusion.ts, divided: each wedge of the plane proves its own points, and sees of the
// others only those beside its edges. See "In sectors" in docs/guarantee.md.
import { concatenate } from "../../execution/blocks.js";
import { argumentInTurns, log2, powerOfTwo } from "../../number/double.js";
import { type Magnitude, SLACK } from "../../number/magnitude.js";
import {
  pickWide,
  setWide,
  type WideArray,
  wideArray,
  wideLength,
  wideMagnitude,
} from "../../number/wide.js";
import type { RootDocument } from "../../result/document.js";
import { gapsOf } from "../neighbours.js";
import {
  type ClaimInDoubles,
  type VerdictsInDoubles,
  verdictsFrom,
  withConjugates,
} from "./inclusion.js";

/** One of `count` equal ranges of |arg x|, so it is its own mirror image in the real axis. */
export interface Wedge {
  readonly index: number;
  readonly count: number;
}

/** |arg x|, in widths of a wedge. */
export function placeAmong(count: number, re: number, im: number): number {
  return 2 * count * Math.abs(argumentInTurns(re, im));
}

export function wedgesOf(count: number, points: WideArray): Uint32Array {
  const wedges = new Uint32Array(wideLength(points));
  for (let i = 0; i < wedges.length; i++)
    wedges[i] = Math.min(count - 1, placeAmong(count, points[3 * i], points[3 * i + 1]));
  return wedges;
}

/** What the other wedges need to know of a claim. */
export interface Border {
  /** How many roots it stands for. */
  readonly roots: number;
  /** Its points beside the wedge before it, and beside the one after. */
  readonly halos: readonly [before: WideArray, after: WideArray];
}

/** How far a halo reaches, in widths of a wedge: about 16 roots. */
function haloWidth(degree: number, count: number): number {
  return Math.min(1 / 2, (32 * count) / degree);
}

/** Undefined if a point has strayed from the wedge by more than an eighth of a halo. */
export function borderOf(
  { degree, real, points }: ClaimInDoubles,
  { index, count }: Wedge,
): Border | undefined {
  const halo = haloWidth(degree, count);
  const [before, after]: number[][] = [[], []];
  let roots = 0;
  for (let i = 0; i < wideLength(points); i++) {
    const place = placeAmong(count, points[3 * i], points[3 * i + 1]) - index;
    if (!(place > -halo / 8 && place < 1 + halo / 8) || (real && points[3 * i + 1] < 0))
      return undefined;
    if (place < halo) before.push(i);
    if (place > 1 - halo) after.push(i);
    roots += real && points[3 * i + 1] !== 0 ? 2 : 1;
  }
  return { roots, halos: [pickWide(points, before), pickWide(points, after)] };
}

/** The points that each wedge must be shown. Undefined unless all the claims together number the degree. */
export function neighboursOf(borders: readonly Border[], degree: number): WideArray[] | undefined {
  if (borders.reduce((sum, { roots }) => sum + roots, 0) !== degree) return undefined;
  const none = new Float64Array(0);
  return borders.map((_, k) =>
    concatenate([k > 0 ? borders[k - 1].halos[1] : none, borders.at(k + 1)?.halos[0] ?? none]),
  );
}

/** Discs of other factors' roots. A printed disc within a room of over `leastRoom` meets none of them. */
export interface Bystanders {
  /** The centres that each wedge must be shown, besides its neighbours. */
  readonly centres: readonly WideArray[];
  readonly leastRoom: Magnitude;
}

/** A centre nearer to 0 than this is taken as 0. */
const TINY = 1e-250;

/** Theorem 10 and `finerBalls` rely on there being no other root within so many radii of a printed one. */
const CLEARANCE = 50;

export function bystandersOf(
  roots: readonly RootDocument[],
  real: boolean,
  count: number,
): Bystanders {
  const centres = Array.from({ length: count }, (): WideArray[] => []);
  let widest = 0;
  // Every room stays clear of 0.
  for (const root of roots.filter(({ re, im }) => re !== "0" || im !== "0")) {
    // A point of a real polynomial stands for its conjugate too, which is no nearer to a centre above the axis.
    const [re, im] = [Number(root.re), real ? Math.abs(Number(root.im)) : Number(root.im)];
    const size = Math.abs(re) + Math.abs(im);
    // Rounding the centre to doubles moves it by under 2^-51 of its size.
    widest = Math.max(widest, CLEARANCE * Number(root.radius) + size * powerOfTwo(-51) + 2 * TINY);
    if (!(size > TINY && size < Infinity)) continue;
    const centre = wideArray(1);
    setWide(centre, 0, re, im, 0);
    const [wedge] = wedgesOf(count, centre);
    for (const beside of centres.slice(Math.max(0, wedge - 1), wedge + 2)) beside.push(centre);
  }
  return { centres: centres.map(concatenate), leastRoom: log2(widest) + SLACK };
}

/** The verdicts on a claim that has a border, beside its `neighboursOf`. They hold once every wedge's do. */
export function certifyInWedge(
  claim: ClaimInDoubles,
  { index, count }: Wedge,
  neighbours: WideArray,
): VerdictsInDoubles {
  const { degree, real, points } = claim;
  const seen = concatenate([points, neighbours]);
  const meetsAxis = index === 0 || index === count - 1;
  const gaps = gapsOf(real && meetsAxis ? withConjugates(seen) : seen);
  // Any point that was not seen is 0.7 halos away in argument, and sin(2π 0.7 t) > 4t for t <= 1/8.
  const unseen = log2((4 * haloWidth(degree, count)) / (2 * count)) - SLACK;
  for (let i = 0; i < wideLength(points); i++)
    gaps[i] = Math.min(gaps[i], wideMagnitude(points, i) + unseen);
  return verdictsFrom(claim, gaps);
}
