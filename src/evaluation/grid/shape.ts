// The parameters of Gaussian gridding on one ring, and the bounds of Theorem 8 of docs/guarantee.md.
import { log2 } from "../../number/double.js";
import { type Magnitude, plus } from "../../number/magnitude.js";
import { polygonOf, significantPowers } from "../../polynomial/newton-polygon.js";
import { degreeOf, type Polynomial } from "../../polynomial/polynomial.js";
import { LARGEST, limbsFor, unitOf } from "./fixed-point.js";

const { PI, LN2, LOG2E } = Math;

/** An annulus, and how far below the largest term of f the errors of f and of x f′ should lie in it. */
export interface Ring {
  readonly least: Magnitude;
  readonly most: Magnitude;
  readonly bits: number;
  readonly slopeBits: number;
  /** The grid has at least this many points for each power. */
  readonly oversampling: number;
}

export interface Shape {
  /** ρ, the radius of the grid's circle. */
  readonly radius: Magnitude;
  /** N, the number of grid points: a power of two. */
  readonly size: number;
  /** The powers that are kept, and c, the one midway. Any other term is `negligible` bits below the largest. */
  readonly low: number;
  readonly high: number;
  readonly middle: number;
  readonly negligible: number;
  /** H: a point may be this many grid steps off the circle. */
  readonly height: number;
  /** g: the window is e^(-α u²), with α = π g / N. */
  readonly sharpness: number;
  /** w: so many grid points are summed on each side of the nearest. */
  readonly reach: number;
  readonly limbs: number;
  readonly slopeLimbs: number;
}

/** R: a point may be this many grid steps along the circle from the nearest grid point. */
export const MOST_OFFSET = 0.51;

/** The bounds hold this many grid steps beyond a point, which gives the derivative's by Cauchy's estimate. */
const MARGIN = 1 / 8;

const [LEAST_SIZE, MOST_SIZE] = [256, 16_777_216];

export function alphaOf({ sharpness, size }: Pick<Shape, "sharpness" | "size">): number {
  return (PI * sharpness) / size;
}

/** ν: the highest frequency, in turns a grid step. */
function frequencyOf({ high, middle, size }: Pick<Shape, "high" | "middle" | "size">): number {
  return (high - middle + 1) / size;
}

/** An upper bound on |x/(ρ ω^j) - 1|, at the nearest grid point. */
export function offsetBound({ height, size }: Pick<Shape, "height" | "size">): number {
  return (8 * (height + 1)) / size;
}

/** Undefined if the ring is too wide for its grid. */
export function shapeOf(f: Polynomial, ring: Ring): Shape | undefined {
  const { least, most, bits, slopeBits, oversampling } = ring;
  for (let size = LEAST_SIZE; size <= MOST_SIZE; size *= 2) {
    const step = (2 * PI * LOG2E) / size;
    const height = (most - least) / 2 / step + 0.01;
    if (offsetBound({ height, size }) > 1 / 4) return undefined;
    const negligible = bits + log2(degreeOf(f)) + 0.75 * height + 4;
    const [low] = significantPowers(polygonOf(f), least - step, negligible);
    const [, high] = significantPowers(polygonOf(f), most + step, negligible);
    if (size < oversampling * (high - low + 3)) continue;

    const middle = (low + high) >> 1;
    const [nu, H] = [frequencyOf({ high, middle, size }), height + MARGIN];
    // Aliasing limits how sharp the window may be, and that sets how many points it needs.
    const [nats, room] = [bits * LN2 + 3, PI * PI * (1 - 2 * nu)];
    const needed = nats + 2 * PI * H;
    const sharpest = (2 * room) / (needed + Math.sqrt(needed * needed + 4 * room * H * H));
    const alpha = Math.min(sharpest, 1 / (2 * height + 3));
    const loss = (PI * PI * nu * nu) / alpha + 2 * PI * nu * H + alpha * H * H;
    const reach = Math.ceil(Math.max(1 / alpha, Math.sqrt((nats + loss + alpha * H * H) / alpha)));
    if (reach > size) continue;
    const radius = (least + most) / 2;
    const sharpness = (alpha * size) / PI;
    const window = { radius, size, low, high, middle, negligible, height, sharpness, reach };
    const { total, value, slope } = growthsOf(window);
    const unit = total - loss * LOG2E;
    const limbs = limbsFor(unit - bits - value);
    return {
      ...window,
      limbs,
      slopeLimbs: Math.min(limbs, limbsFor(unit - slopeBits - slope - log2(size))),
    };
  }
  return undefined;
}

/** What does not depend on the precision. */
export interface Growths {
  /** A: the moduli of the grid's coefficients add up to at most this, so that nothing overflows. */
  readonly total: Magnitude;
  /** The rounding errors of the value and of the slope alone, in units of their precisions. */
  readonly value: Magnitude;
  readonly slope: Magnitude;
  /** How many times the value's error reaches the slope. */
  readonly leverage: Magnitude;
}

export function growthsOf(shape: Omit<Shape, "limbs" | "slopeLimbs">): Growths {
  const { size, middle, reach } = shape;
  const sum = log2(2 * reach + 1) + 2 * alphaOf(shape) * MOST_OFFSET * reach * LOG2E;
  const leverage = log2(middle / size + reach + 1) + 1;
  const total = Math.min(0, LARGEST - sum - leverage);
  return { total, value: sum + log2(reach * size) + 8, slope: sum + 2, leverage };
}

/** The errors of the sums S and B, given the largest term of F at the point. */
export function errorsOf(
  shape: Shape,
  degree: number,
): (peak: Magnitude) => [value: Magnitude, slope: Magnitude] {
  const { total, value, slope, leverage } = growthsOf(shape);
  const [alpha, H, mu] = [alphaOf(shape), shape.height + MARGIN, 1 - frequencyOf(shape)];
  const integral = log2(PI / alpha) / 2;
  const cut = total + 2 + alpha * (H * H - shape.reach * shape.reach) * LOG2E;
  const aliased = total + 3 + integral + (2 * PI * mu * H - (PI * PI * mu * mu) / alpha) * LOG2E;
  const common = plus(plus(cut, aliased), value + unitOf(shape.limbs));
  const leftOut = integral + log2(degree) + 1 - shape.negligible;
  return (peak) => {
    const error = plus(common, peak + leftOut);
    return [error, plus(error + leverage, slope + unitOf(shape.slopeLimbs))];
  };
}
