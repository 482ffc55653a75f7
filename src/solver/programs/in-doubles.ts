// The usual end of a solve by rays. Double-doubles prove nearly all the roots, and big floats the rest.
import { MOST_PRINTED_DIGITS } from "../../certificate/doubles/print.js";
import { gapsOf } from "../../certificate/neighbours.js";
import { bitsFor, printProven } from "../../certificate/print.js";
import { STEP } from "../../evaluation/newton.js";
import { concatenate, performInBlocks } from "../../execution/blocks.js";
import { perform, type Work } from "../../execution/task.js";
import type { BigComplex } from "../../number/big-complex.js";
import { log2, modulus, powerOfTwo } from "../../number/double.js";
import type { Magnitude } from "../../number/magnitude.js";
import { ascendingOrder, firstPassing } from "../../number/order.js";
import { pickWide, toWideArray, type WideArray, wideLength, wideToBig } from "../../number/wide.js";
import { compiled } from "../../programs/compiled.js";
import type { RootDocument } from "../../result/document.js";
import type { Listing } from "../../result/listing.js";
import type { Observer } from "../observer.js";
import { onAndAboveAxis } from "../refine/in-doubles.js";
import { type ProgramClaim, proveClaims } from "./prove.js";
import { type Judged, judging, LEAST_ROOM_BITS, listing, MOST_MOVE_BITS } from "./slabs.js";

const SLAB = 2048;

/** A ball in double-doubles takes this many times as long as doubles. */
const BALLS_PER_DOUBLE = 6;
const LISTING_NANOSECONDS = 3000;

/**
 * The sorted text of all the roots of a lone factor, and of `known`. The points are `apart` and those
 * of the claim, which doubles cannot tell apart. Undefined if this is not the way to prove them.
 */
export function* proveMostInDoubles(
  claim: ProgramClaim,
  apart: WideArray,
  { digits, known }: { digits: number; known: readonly RootDocument[] },
  swept: Observer["swept"],
): Work<Listing | undefined> {
  const { factor, real, multiplicity } = claim;
  const { hasSeries, nanoseconds } = compiled(factor.program);
  if (hasSeries || digits > MOST_PRINTED_DIGITS) return undefined;
  const upper = real ? onAndAboveAxis(apart, gapsNearAxis(apart)) : apart;
  const unsorted = concatenate([toWideArray(claim.points), upper]);
  const [length, bits] = [wideLength(unsorted), bitsFor(digits)];
  const keys = new Float64Array(length);
  for (let i = 0; i < length; i++) {
    if (unsorted[3 * i + 2] !== 0) return undefined;
    keys[i] = unsorted[3 * i];
  }
  const order = ascendingOrder(keys);
  const points = pickWide(unsorted, order);
  const sorted = { factor, real, points };

  const together = Math.min(SLAB, 32 * Math.ceil(100_000 / nanoseconds));
  const elements = { length, nanoseconds: BALLS_PER_DOUBLE * nanoseconds, together };
  const slabs = yield* performInBlocks(judging, sorted, { bits }, elements);
  const whole = (field: keyof Judged): Float64Array =>
    concatenate(slabs.map((slab) => slab[field]));
  const [steps, rooms, radii] = [whole("steps"), whole("rooms"), whole("radii")];

  const [left, fences]: [BigComplex[], Magnitude[]] = [[], []];
  let longest = 0;
  for (let i = 0; i < length; i++) {
    longest = Math.max(longest, modulus(steps[STEP * i], steps[STEP * i + 1]) || 0);
    if (radii[i] < Infinity) continue;
    const x = claim.points.at(order[i]) ?? wideToBig(points, i);
    left.push(x);
    fences.push(fenceOf(x, rooms[i]));
  }
  const roots = radii.reduce(
    (count, radius, i) =>
      count + (radius < Infinity ? (real && points[3 * i + 1] !== 0 ? 2 : 1) : 0),
    0,
  );
  const total = factor.degree - factor.zeros;
  swept({
    method: "newton",
    bits: 106,
    maxCorrection: log2(longest),
    moving: total - roots,
    total,
  });
  const rest = yield* proveClaims([{ ...claim, points: left, others: { roots, fences } }], bits, {
    swept: (report) => swept({ ...report, total }),
    holds: () => undefined,
  });
  if (!rest) return undefined;

  const cuts = cutsOf(points);
  const printed = cuts.slice(1).map((): RootDocument[] => []);
  const bounds = cuts.slice(1, -1).map((i) => (points[3 * i - 3] + points[3 * i]) / 2);
  for (const root of known.concat(rest.flatMap((root) => printProven(root, digits))))
    printed[firstPassing(0, bounds.length, (k) => Number(root.re) < bounds[k])].push(root);
  const parts = yield* perform({
    kind: listing,
    shared: sorted,
    input: { steps, rooms, radii, multiplicity, digits, cuts, printed },
    count: printed.length,
    nanoseconds: LISTING_NANOSECONDS * total,
  });
  return parts.filter((part) => part.length > 0);
}

/** Gaps for points that doubles tell apart. They are measured only where it is in doubt whether a point is real. */
function gapsNearAxis(points: WideArray): Float64Array {
  const isWithin = (slope: number, i: number): boolean =>
    Math.abs(points[3 * i + 1]) < slope * Math.abs(points[3 * i]);
  const gaps = new Float64Array(wideLength(points));
  const low: number[] = [];
  for (let i = 0; i < gaps.length; i++) {
    gaps[i] = isWithin(1e-14, i) ? Infinity : -Infinity;
    if (gaps[i] < 0 && isWithin(2e-4, i)) low.push(i);
  }
  gapsOf(pickWide(points, low)).forEach((gap, k) => {
    if (isWithin(1e-4, low[k])) gaps[low[k]] = gap;
  });
  return gaps;
}

/** A disc round x that misses the room of each point that doubles prove, if x rounds to one with this room. */
export function fenceOf(x: BigComplex, room: Magnitude): Magnitude {
  return Math.max(room - 1, x.magnitude() - LEAST_ROOM_BITS - 2);
}

/** The list is cut only where real parts are so far apart that no printed root can cross the middle. */
export function cutsOf(points: WideArray, slab: number = SLAB): number[] {
  let largest = 0;
  for (let at = 0; at < points.length; at += 3)
    largest = Math.max(largest, modulus(points[at], points[at + 1]));
  const least = largest * powerOfTwo(2 - MOST_MOVE_BITS);
  const cuts = [0];
  for (let i = slab; i < wideLength(points); i++)
    if (i >= cuts[cuts.length - 1] + slab && points[3 * i] - points[3 * i - 3] > least)
      cuts.push(i);
  return [...cuts, wideLength(points)];
}
