import { sampleNanoseconds } from "../evaluation/in-doubles.js";
import {
  evaluateOnRing,
  ORDERS,
  type Quantity,
  type Ring,
  RING_VALUE,
} from "../evaluation/ring.js";
import { ringPoints, type Share } from "../evaluation/ring-points.js";
import { NEGLIGIBLE, type Rigour, SAMPLE, type Samples } from "../evaluation/sample.js";
import { perform, type TaskKind, type Work } from "../execution/task.js";
import { BigComplex } from "../number/big-complex.js";
import { exponentOf, log2, powerOfTwo } from "../number/double.js";
import type { Magnitude } from "../number/magnitude.js";
import { firstPassing, sortedBy } from "../number/order.js";
import { type WideArray, wideLength, wideMagnitude } from "../number/wide.js";
import { polygonOf, significantPowers } from "../polynomial/newton-polygon.js";
import { degreeOf, type Polynomial } from "../polynomial/polynomial.js";

/** A ring, and the range of points that lie in it. */
export interface PlannedRing extends Ring {
  readonly from: number;
  readonly to: number;
  /** The moduli between which `low` and `high` hold. */
  readonly least: Magnitude;
  readonly most: Magnitude;
}

/** More blocks than this could overflow y^(bB). */
const MOST_BLOCKS = 128;
/** B times the width of a ring, in bits: π/2 to either side, as much as the angle can be off. */
const WIDTH = Math.PI * Math.LOG2E;
const FEWEST_POINTS = 128;
/** Below this, the time that rings save in a solve is less than it takes to compile their code. */
const FEWEST_TERMS = 6000;
const MOST_SHARES = 8;
const SHARE_NANOSECONDS = 1e9;

function nanosecondsFor({ from, to, low, high, block }: PlannedRing, quantity: Quantity): number {
  const [terms, count] = [2 * block * Math.ceil((high - low + 1) / (2 * block)), to - from];
  const steps = (terms / 2) * (log2(block) + 2 + count / block) + 6 * count;
  return (
    ORDERS[quantity] * steps * (quantity === "proven" ? 10 : 1.5) +
    40 * terms +
    600 * count +
    100_000
  );
}

function ringNanoseconds(ring: PlannedRing, rigour: Rigour): number {
  return nanosecondsFor(ring, rigour) + nanosecondsFor(ring, "slope");
}

/** Covers runs of the points, which are in order of modulus, with rings, wherever that saves time. */
export function planRings(f: Polynomial, points: WideArray, rigour: Rigour): PlannedRing[] {
  const count = wideLength(points);
  if (count < FEWEST_POINTS || sampleNanoseconds(f, "rough") < FEWEST_TERMS) return [];
  const sizeOf = (i: number): number => wideMagnitude(points, i);

  /** The ring that saves most among those centred on the middle point, and then the same on each side. */
  const cover = (start: number, end: number): PlannedRing[] => {
    if (end - start < FEWEST_POINTS) return [];
    const middle = (start + end) >> 1;
    const radius = sizeOf(middle);
    let [best, mostSaved]: [PlannedRing | undefined, number] = [undefined, 0];
    for (let block = 32; block <= degreeOf(f) / 2; block *= 2) {
      const from = firstPassing(start, middle, (i) => sizeOf(i) >= radius - WIDTH / block / 2);
      const to = firstPassing(middle, end, (i) => sizeOf(i) > radius + WIDTH / block / 2);
      const [least, most] = [sizeOf(from), sizeOf(to - 1)];
      const [low] = significantPowers(polygonOf(f), least, NEGLIGIBLE[rigour]);
      const [, high] = significantPowers(polygonOf(f), most, NEGLIGIBLE[rigour]);
      if (high - low >= MOST_BLOCKS * block) continue;
      const ring = { from, to, least, most, radius, low, high, block };
      const saved =
        (to - from) * sampleNanoseconds(f, rigour, high - low) - ringNanoseconds(ring, rigour);
      if (saved > mostSaved) [best, mostSaved] = [ring, saved];
    }
    return best
      ? [...cover(start, best.from), best, ...cover(best.to, end)]
      : [...cover(start, middle), ...cover(middle, end)];
  };
  return cover(0, count);
}

interface Input {
  readonly points: WideArray;
  readonly rigour: Rigour;
  readonly parts: readonly { readonly ring: PlannedRing; readonly share: Share }[];
}

/** The samples of some of the points. */
interface Sampled {
  readonly indices: Uint32Array;
  readonly samples: Samples;
}

function sampleShare(
  f: Polynomial,
  { points, rigour }: Input,
  ring: PlannedRing,
  share: Share,
): Sampled {
  const inRing = points.subarray(3 * ring.from, 3 * ring.to);
  const placed = ringPoints(inRing, BigComplex.polar(ring.radius, 0), ring.block, share);
  const values = evaluateOnRing(f, ring, placed, rigour);
  const slopes = evaluateOnRing(f, ring, placed, "slope");
  const leftOut = 2 * degreeOf(f) * degreeOf(f) * powerOfTwo(-NEGLIGIBLE[rigour]);
  const indices = new Uint32Array(placed.members).map((member) => ring.from + member);
  const samples = new Float64Array(SAMPLE * indices.length);
  indices.forEach((i, k) => {
    // The bounds must not rest on the points having come in order.
    if (wideMagnitude(points, i) < ring.least || wideMagnitude(points, i) > ring.most) return;
    const [at, out] = [RING_VALUE * k, SAMPLE * k];
    const scale = powerOfTwo(-exponentOf(values[at + 3]));
    samples[out] = values[at] * scale;
    samples[out + 1] = values[at + 1] * scale;
    samples[out + 2] = slopes[at] * scale;
    samples[out + 3] = slopes[at + 1] * scale;
    samples[out + 4] = values[at + 2] * scale;
    samples[out + 5] = (slopes[at + 2] + values[at + 3] * leftOut) * scale;
  });
  return { indices, samples };
}

export const ringSampling: TaskKind<Polynomial, Input, Sampled> = {
  name: "rings",
  prepare: (f, input) => (index) =>
    sampleShare(f, input, input.parts[index].ring, input.parts[index].share),
};

/** Each share repeats the work on the coefficients, so only a long ring has more than two. */
function sharesOf({ block }: Ring, nanoseconds: number): Share[] {
  let count = 2;
  while (count < MOST_SHARES && nanoseconds > count * SHARE_NANOSECONDS) count *= 2;
  const length = (2 * block) / count;
  return Array.from({ length: count }, (_, k) => ({ from: k * length, to: (k + 1) * length }));
}

/** The samples of the points in the rings. Those of all other points are left as zeros. */
export function* sampleRings(
  f: Polynomial,
  points: WideArray,
  rings: readonly PlannedRing[],
  rigour: Rigour,
): Work<Samples> {
  const parts = sortedBy(rings, (ring) => -ringNanoseconds(ring, rigour)).flatMap((ring) =>
    sharesOf(ring, ringNanoseconds(ring, rigour)).map((share) => ({ ring, share })),
  );
  const items = yield* perform({
    kind: ringSampling,
    shared: f,
    input: { points, rigour, parts },
    count: parts.length,
    nanoseconds: rings.reduce((sum, ring) => sum + ringNanoseconds(ring, rigour), 0),
  });
  const all = new Float64Array(SAMPLE * wideLength(points));
  for (const { indices, samples } of items) {
    for (let k = 0; k < indices.length; k++) {
      for (let part = 0; part < SAMPLE; part++)
        all[SAMPLE * indices[k] + part] = samples[SAMPLE * k + part];
    }
  }
  return all;
}
