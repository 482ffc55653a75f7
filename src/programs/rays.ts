// Starting points with no Newton polygon. A polynomial g of degree n has n rays, on which arg g is
// one constant. They come in from infinity, and each ends at a root of its own.
import { exp2, modulus, onUnitCircle } from "../number/double.js";
import type { InDoubles } from "./in-doubles.js";

const TURN = 2 * Math.PI;

/** arg g on the rays. A real g has real critical values, which a ray must not run into. */
const PHASE = 1.3;

const POINTS_ON_CIRCLE = 32;
const [LEAST_SCALE, MOST_SCALE] = [-100, 100];

/** A radius that about holds all n roots, by the argument principle; none if doubles do not count n. */
export function rootRadius(g: InDoubles, n: number): number | undefined {
  const holdsAll = (scale: number): boolean => {
    let count = 0;
    for (let k = 0; k < POINTS_ON_CIRCLE; k++) {
      const [x, y] = onUnitCircle((k + 0.3) / POINTS_ON_CIRCLE).map((part) => part * exp2(scale));
      g.at(x, y);
      count += (x * g.stepRe + y * g.stepIm) / (g.stepRe * g.stepRe + g.stepIm * g.stepIm);
    }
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
const MOST_MISS = 1;
/** Near a critical point, two rays can have one g at nearby points. The slope there tells them apart. */
const MOST_MISS_SHARE = 0.03;
const MOST_TURN = 0.1;
const MOST_STEPS = 3000;

/** Follows x as a function of w = ln g - i PHASE, whose derivative is Newton's correction. */
class Ray {
  x: number = 0;
  y: number = 0;
  /** The nodes w_j, each twice and the latest first, and the divided differences of x on them. */
  private readonly nodes = new Float64Array(4 * NODES);
  private readonly differences = new Float64Array(4 * NODES);
  private length: number = 0;

  constructor(private readonly g: InDoubles) {}

  /** How far g's phase is from that of the rays. */
  get offset(): number {
    const offset = this.g.phase - PHASE;
    return offset - TURN * Math.round(offset / TURN);
  }

  /** Starts anew from a point, at which g has just been evaluated. */
  startAt(x: number, y: number): void {
    this.length = 0;
    this.accept(x, y);
  }

  /** Goes down the ray until `hasArrived`, or until rounding or a critical point stalls it. */
  descend(firstStep: number, hasArrived: (drop: number, ratio: number) => boolean): void {
    const { g, nodes, differences } = this;
    for (let drop = firstStep, count = 0; drop > 1e-6 && count < MOST_STEPS; count++) {
      const aim = nodes[0] - drop;
      let x = 0;
      let y = 0;
      let slopeRe = 0;
      let slopeIm = 0;
      for (let at = 2 * this.length - 2; at >= 0; at -= 2) {
        const u = aim - nodes[at];
        const v = -nodes[at + 1];
        const nextSlope = x + u * slopeRe - v * slopeIm;
        slopeIm = y + u * slopeIm + v * slopeRe;
        slopeRe = nextSlope;
        const next = differences[at] + u * x - v * y;
        y = differences[at + 1] + u * y + v * x;
        x = next;
      }
      g.at(x, y);
      const turned = modulus(g.stepRe - slopeRe, g.stepIm - slopeIm) / modulus(g.stepRe, g.stepIm);
      const miss = Math.max(
        modulus(g.level - aim, this.offset) / Math.min(MOST_MISS, drop * MOST_MISS_SHARE),
        turned / MOST_TURN,
      );
      if (!(miss < 1)) {
        drop /= 2;
        continue;
      }
      const [fell, before] = [nodes[0] - g.level, modulus(differences[2], differences[3])];
      this.accept(x, y);
      if (hasArrived(fell, modulus(g.stepRe, g.stepIm) / before)) return;
      // The miss grows as about the sixth power of the step.
      drop *= Math.min(2, Math.sqrt(Math.sqrt(Math.sqrt(0.25 / miss))));
    }
  }

  /** Puts a point in front, twice: Hermite's interpolation in Newton's form. */
  private accept(x: number, y: number): void {
    const { g, nodes, differences } = this;
    const level = g.level;
    const offset = this.offset;
    for (let pass = 0; pass < 2; pass++) {
      const length = Math.min(2 * NODES, this.length + 1);
      let re = x;
      let im = y;
      let u = level;
      let v = offset;
      for (let at = 0; at < 2 * length; at += 2) {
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
        const q = offset - nodeIm;
        const isSlope = pass === 1 && at === 0;
        re = isSlope ? g.stepRe : (gapRe * p + gapIm * q) / (p * p + q * q);
        im = isSlope ? g.stepIm : (gapIm * p - gapRe * q) / (p * p + q * q);
      }
      this.length = length;
    }
    this.x = x;
    this.y = y;
  }
}

/** Three doubles a ray: where it ends, and about how far that is from a root. */
export const END = 3;

/** Newton's method, for as long as its steps shrink. */
function settle(g: InDoubles, { x, y }: { x: number; y: number }): number[] {
  let last = Infinity;
  for (let k = 0; k < 40; k++) {
    g.at(x, y);
    const step = modulus(g.stepRe, g.stepIm);
    if (!(step < last)) break;
    [x, y, last] = [x - g.stepRe, y - g.stepIm, step];
    if (step < 1e-15 * modulus(x, y)) break;
  }
  return [x, y, last];
}

/** The ends of the rays `from` up to `to`. The roots lie within about `radius`. */
export function traceRays(
  g: InDoubles,
  n: number,
  radius: number,
  from: number,
  to: number,
): Float64Array {
  // So far out, the roots turn the phase of g by under 1/8 from that of its leading term.
  const far = 8 * n * radius;
  g.at(far, 0);
  let [x, y] = onUnitCircle((from + (PHASE - g.phase) / TURN) / n).map((part) => part * far);
  const ray = new Ray(g);
  g.at(x, y);
  ray.startAt(x, y);
  ray.descend(Math.sqrt(n) / 2, () => modulus(ray.x, ray.y) < 4 * radius);
  ({ x, y } = ray);

  const ends = new Float64Array(END * (to - from));
  for (let k = 0; k < to - from; k++) {
    g.at(x, y);
    ray.startAt(x, y);
    // Outside all the roots, the next ray is one turn of g along the level curve.
    const turn = TURN - ray.offset;
    [x, y] = [x - turn * g.stepIm, y + turn * g.stepRe];
    // Near a simple root, Newton's correction shrinks as g does.
    ray.descend(Math.sqrt(n) / 2, (drop, ratio) => {
      const isSimple = Math.abs(ratio * exp2(drop * Math.LOG2E) - 1) < 0.1 * Math.min(1, drop);
      return (
        (isSimple && drop > 0.5) || modulus(g.stepRe, g.stepIm) < 1e-15 * modulus(ray.x, ray.y)
      );
    });
    ends.set(settle(g, ray), END * k);
  }
  return ends;
}
