import type { Complex } from "complex.js";
import { BigComplex } from "../../number/big-complex.js";
import { DoubleComplex } from "../../formula/double-complex.js";
import { complexDoubles } from "../../formula/doubles.js";
import type { Smooth } from "../methods/step.js";
import { computedOrder } from "../../number/convergence.js";
import type { Confirmed, Equation } from "./equation.js";

type Callback = (z: Complex) => Complex;

function inDoubles(f: Callback): (z: DoubleComplex) => DoubleComplex {
  return (z) => DoubleComplex.from(f(z.toComplex()));
}

const ZERO = new DoubleComplex(0);

/** The bounds on the spacing of a difference, relative to the point. */
const [WIDEST, NARROWEST] = [2 ** -14, 2 ** -44];

/** f with central differences for its derivatives. Their spacing stays well inside the distance to a root. */
export function differenced(callback: Callback): Smooth<DoubleComplex> {
  const f = inDoubles(callback);
  function derivatives(x: DoubleComplex, y: DoubleComplex): DoubleComplex[] {
    for (let h = WIDEST * Math.max(1, x.abs()); ;) {
      const [before, after] = [f(x.sub(h)), f(x.add(h))];
      const slope = after.sub(before).div(2 * h);
      const distance = (slope.isFinite() && y.div(slope).abs()) || h / 2;
      const wanted = Math.max(distance / 16, NARROWEST * (x.abs() || NARROWEST));
      // A power of two is added to x without rounding.
      const next = 2 ** Math.floor(Math.log2(wanted));
      if (distance >= h || !(next < h))
        return [slope, after.sub(y).add(before.sub(y)).div(h).div(h)];
      h = next;
    }
  }
  return {
    arithmetic: complexDoubles,
    at: (x) => {
      const y = f(x);
      let slopes: DoubleComplex[] | undefined;
      return (order) => (order === 0 ? y : (slopes ??= derivatives(x, y))[order - 1]);
    },
  };
}

/** A JavaScript function, in doubles. */
export function equationOfFunction(
  callback: Callback,
  start: Complex,
  digits: number,
): Equation<DoubleComplex> {
  const [f, smooth] = [inDoubles(callback), differenced(callback)];
  const big = ({ re, im }: DoubleComplex): BigComplex => BigComplex.fromDoubles(re, im);
  const tolerance = 10 ** -digits;
  const scale = Math.min(1, start.abs() || 1);

  /** At a root, |f| grows as one power of the distance on both sides. Noise and underflow do not. */
  function confirm(given: DoubleComplex): Confirmed | undefined {
    const isOrigin = given.abs() < tolerance * scale && f(ZERO).isZero();
    const x = isOrigin ? ZERO : given;
    const d = tolerance * (x.abs() || scale);
    const sides = [d, -d].map((side) =>
      [1, 4, 16, 64].map((k) => Math.log2(f(x.add(k * side)).abs())),
    );
    if (!sides.every(([nearest]) => nearest > Math.log2(f(x).abs()) + 1)) return undefined;
    const growth = sides.flatMap((sizes) => sizes.slice(1).map((size, k) => (size - sizes[k]) / 2));
    const multiplicity = Math.max(1, Math.round(growth[2]));
    const isPower = growth.every((p) => Math.abs(p / growth[2] - 1) < 0.5) && growth[2] > 0.1;
    return isPower ? { root: big(x), multiplicity } : undefined;
  }

  return {
    start: DoubleComplex.from(start),
    big,
    near: (x) => ({ x, smooth }),
    confirm,
    order: ({ root }, iterates) => {
      const floor = Math.log2(tolerance) + Math.max(root.magnitude(), Math.log2(scale));
      const errors = iterates.map((x) => x.sub(root).magnitude()).filter((error) => error > floor);
      const [a, b, c] = errors.slice(-3);
      return computedOrder([a, b], [b, c]);
    },
  };
}
