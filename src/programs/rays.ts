// Starting points with no Newton polygon. A polynomial g of degree n has n rays, on which arg g is
// one constant. They come in from infinity, and each ends at a root of its own.
import { exp2, modulus, onUnitCircle } from "../number/double.js";
import { BLOCK } from "./compiled.js";
import { type InDoubles, readAt, type Reading } from "./in-doubles.js";

const TURN = 2 * Math.PI;

/** arg g on the rays. A real g has real critical values, which a ray must not run into. */
const PHASE = 1.3;

const POINTS_ON_CIRCLE = 32;
const [LEAST_SCALE, MOST_SCALE] = [-100, 100];

/** A radius that about holds all n roots, by the argument principle; none if doubles do not count n. */
export function rootRadius(g: InDoubles, n: number): number | undefined {
  const circle = Array.from({ length: POINTS_ON_CIRCLE }, (_, k) =>
    onUnitCircle((k + 0.3) / POINTS_ON_CIRCLE),
  ).flat();
  const holdsAll = (scale: number): boolean => {
    const points = Float64Array.from(circle, (part) => part * exp2(scale));
    let count = 0;
    readAt(g, points, (k, { stepRe, stepIm }) => {
      const norm = stepRe * stepRe + stepIm * stepIm;
      count += (points[2 * k] * stepRe + points[2 * k + 1] * stepIm) / norm;
    });
    return Math.abs(count / POINTS_ON_CIRCLE - n) < 0.25;
  };
  let [low, high] = [LEAST_SCALE, MOST_SCALE];
  if (!holdsAll(high)) return undefined;
  while (high - low > 0.5) {
    const middle = (low + high) / 2;
    if (holdsAll(middle)) high = middle;
    else low = middle;
  }
  return exp2(high);
}

/** How many of the last points the next is extrapolated from. Each gives a value and a slope. */
const NODES = 3;

/** A step may miss its aim in ln g by this much. Neighbouring rays are 2π apart. */
const MOST_MISS = 0.5;
/** Near a critical point, two rays can have one g at nearby points. The slope there tells them apart. */
const MOST_MISS_SHARE = 0.06;
const MOST_TURN = 0.2;
const [MOST_STEPS, SHORTEST_STEP] = [3000, 1e-6];

/** A bundle is at most this many steps wide. Steps are short near a critical point, which parts rays. */
const MOST_WIDTH = 1;

/**
 * The rays `from` up to `to`, followed as one along their middle. It follows x as a function of
 * w = ln g - i PHASE, whose derivative is Newton's correction. Ray k is where Im w = 2πk.
 */
class Bundle {
  /** The point to be tried next, with its w and the slope that is expected there. */
  x: number = 0.5;
  y: number = 0.5;
  private aimRe: number = 0.5;
  private aimIm: number = 0.5;
  private slopeRe: number = 0.5;
  private slopeIm: number = 0.5;

  constructor(
    readonly from: number,
    readonly to: number,
    private step: number,
    private stepsLeft: number = MOST_STEPS,
    /** The nodes w_j, each twice and the latest first, and the divided differences of x on them. */
    private readonly nodes: number[] = [],
    private readonly differences: number[] = [],
  ) {}

  get lastX(): number {
    return this.differences[0];
  }

  get lastY(): number {
    return this.differences[1];
  }

  get isTooWide(): boolean {
    return TURN * (this.to - this.from - 1) > MOST_WIDTH * this.step;
  }

  /** By rounding, or at a critical point. */
  get isStalled(): boolean {
    return this.stepsLeft === 0 || !(this.step > SHORTEST_STEP);
  }

  private get middle(): number {
    return (TURN * (this.from + this.to - 1)) / 2;
  }

  part(from: number, to: number): Bundle {
    const { step, stepsLeft, nodes, differences } = this;
    return new Bundle(from, to, step, stepsLeft, nodes.slice(), differences.slice());
  }

  startAt(x: number, y: number, reading: Reading): void {
    [this.x, this.y, this.aimIm] = [x, y, this.middle];
    this.accept(reading);
  }

  /** Extrapolates one step: across to the middle ray, and down with the length that is left. */
  aim(): void {
    const { nodes, differences, step } = this;
    const across = Math.max(-step, Math.min(step, this.middle - nodes[1]));
    this.aimRe = nodes[0] - Math.sqrt(step * step - across * across);
    this.aimIm = nodes[1] + across;
    let x = 0;
    let y = 0;
    let slopeRe = 0;
    let slopeIm = 0;
    for (let at = nodes.length - 2; at >= 0; at -= 2) {
      const u = this.aimRe - nodes[at];
      const v = this.aimIm - nodes[at + 1];
      const nextSlope = x + u * slopeRe - v * slopeIm;
      slopeIm = y + u * slopeIm + v * slopeRe;
      slopeRe = nextSlope;
      const next = differences[at] + u * x - v * y;
      y = differences[at + 1] + u * y + v * x;
      x = next;
    }
    this.x = x;
    this.y = y;
    this.slopeRe = slopeRe;
    this.slopeIm = slopeIm;
  }

  /** Takes the step, or shortens it. Returns whether a lone ray is now within Newton's reach of a root. */
  advance(reading: Reading): boolean {
    const { level, stepRe, stepIm } = reading;
    const slope = modulus(stepRe, stepIm);
    const miss = Math.max(
      modulus(level - this.aimRe, this.offsetOf(reading)) /
        Math.min(MOST_MISS, this.step * MOST_MISS_SHARE),
      modulus(stepRe - this.slopeRe, stepIm - this.slopeIm) / slope / MOST_TURN,
    );
    this.stepsLeft--;
    // The miss grows as about the sixth power of the step.
    this.step *= miss < 1 ? Math.min(2, Math.sqrt(Math.sqrt(Math.sqrt(0.25 / miss)))) : 0.5;
    if (!(miss < 1)) return false;
    const fall = this.nodes[0] - level;
    const before = modulus(this.differences[2], this.differences[3]);
    this.accept(reading);
    if (this.to - this.from > 1) return false;
    if (slope < 1e-15 * modulus(this.x, this.y)) return true;
    // Near a simple root, Newton's correction shrinks as g does.
    const isShrinking = fall > 0.5 && slope < 0.7 * before;
    return isShrinking && Math.abs((slope / before) * exp2(fall * Math.LOG2E) - 1) < 0.1;
  }

  /** How far g's phase is from the one that was aimed at. */
  private offsetOf({ phase }: Reading): number {
    const offset = phase - PHASE - this.aimIm;
    return offset - TURN * Math.round(offset / TURN);
  }

  /** Puts the point in front, twice: Hermite's interpolation in Newton's form. */
  private accept(reading: Reading): void {
    const { nodes, differences } = this;
    const { level, stepRe, stepIm } = reading;
    const phase = this.aimIm + this.offsetOf(reading);
    for (let pass = 0; pass < 2; pass++) {
      if (nodes.length < 4 * NODES) for (const list of [nodes, differences]) list.push(0.5, 0.5);
      let re = this.x;
      let im = this.y;
      let u = level;
      let v = phase;
      for (let at = 0; at < nodes.length; at += 2) {
        const gapRe = re - differences[at];
        const gapIm = im - differences[at + 1];
        const nodeRe = nodes[at];
        const nodeIm = nodes[at + 1];
        differences[at] = re;
        differences[at + 1] = im;
        nodes[at] = u;
        nodes[at + 1] = v;
        u = nodeRe;
        v = nodeIm;
        const p = level - nodeRe;
        const q = phase - nodeIm;
        const isSlope = pass === 1 && at === 0;
        const over = 1 / (p * p + q * q);
        re = isSlope ? stepRe : (gapRe * p + gapIm * q) * over;
        im = isSlope ? stepIm : (gapIm * p - gapRe * q) * over;
      }
    }
  }
}

/** Three doubles a ray: where it ends, and about how far that is from a root. */
export const END = 3;

const MOST_NEWTON_STEPS = 40;

/** Newton's method on each end, for as long as its steps shrink. */
function settle(g: InDoubles, ends: Float64Array): void {
  let moving = Array.from({ length: ends.length / END }, (_, k) => END * k);
  for (let round = 0; round < MOST_NEWTON_STEPS && moving.length > 0; round++) {
    const [places, points] = [moving, new Float64Array(2 * moving.length)];
    for (let k = 0; k < points.length; k++) points[k] = ends[places[k >> 1] + (k & 1)];
    moving = [];
    readAt(g, points, (k, { stepRe, stepIm }) => {
      const at = places[k];
      const step = modulus(stepRe, stepIm);
      if (!(step < ends[at + 2])) return;
      ends[at] -= stepRe;
      ends[at + 1] -= stepIm;
      ends[at + 2] = step;
      if (step >= 1e-15 * modulus(ends[at], ends[at + 1])) moving.push(at);
    });
  }
}

/** The ends of the rays `from` up to `to`. The roots lie within about `radius`. */
export function traceRays(
  g: InDoubles,
  n: number,
  radius: number,
  from: number,
  to: number,
): Float64Array {
  const whole = new Bundle(from, to, Math.sqrt(n) / 2);
  // So far out, the roots turn the phase of g by under 1/8 from that of its leading term.
  const far = 8 * n * radius;
  let turns = (from + to - 1) / 2;
  readAt(g, Float64Array.of(far, 0), (_, { phase }) => (turns += (PHASE - phase) / TURN));
  const [x, y] = onUnitCircle(turns / n).map((part) => part * far);
  readAt(g, Float64Array.of(x, y), (_, reading) => whole.startAt(x, y, reading));

  const ends = new Float64Array(END * (to - from)).fill(Infinity);
  const waiting: Bundle[] = [];
  const end = (bundle: Bundle): void => {
    for (let at = END * (bundle.from - from); at < END * (bundle.to - from); at += END) {
      ends[at] = bundle.lastX;
      ends[at + 1] = bundle.lastY;
    }
  };
  const follow = (bundle: Bundle): void => {
    if (bundle.isStalled) end(bundle);
    // No critical point is outside the roots' circle.
    else if (bundle.isTooWide && modulus(bundle.lastX, bundle.lastY) < 4 * radius) {
      const half = (bundle.from + bundle.to) >> 1;
      follow(bundle.part(bundle.from, half));
      follow(bundle.part(half, bundle.to));
    } else waiting.push(bundle);
  };
  // The latest go first, so that few wait at a time, and they stay in the cache.
  const points = new Float64Array(2 * BLOCK);
  for (follow(whole); waiting.length > 0;) {
    const bundles = waiting.splice(-BLOCK);
    for (let k = 0; k < bundles.length; k++) {
      bundles[k].aim();
      points[2 * k] = bundles[k].x;
      points[2 * k + 1] = bundles[k].y;
    }
    readAt(g, points.subarray(0, 2 * bundles.length), (k, reading) => {
      if (bundles[k].advance(reading)) end(bundles[k]);
      else follow(bundles[k]);
    });
  }
  settle(g, ends);
  return ends;
}
