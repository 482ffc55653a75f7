import { type Magnitude, plus } from "../number/magnitude.js";
import type { Arithmetic, Callable } from "../number/balls/arithmetic.js";
import { type Floating, unlessUndefined } from "./arithmetic.js";
import { slopeOf } from "./slopes.js";

/** A value, and an estimate of its error. The estimate is generous, but it is no proof. */
export interface Tracked<T> {
  readonly value: T;
  readonly size: Magnitude;
  readonly error: Magnitude;
}

/** Whether a value has this many correct bits, or is exactly zero. */
export function hasBits({ size, error }: Tracked<unknown>, bits: number): boolean {
  return size < Infinity && error <= size - bits;
}

/** An arithmetic with a running error analysis (Wilkinson 1963), which tells a value from noise. */
export function tracked<T>(base: Floating<T>): Arithmetic<Tracked<T>> {
  const unit = 2 - base.bits;
  // Doubles underflow, and big floats do not.
  const least = base.bits === 53 ? -1022 : -Infinity;

  function rounded(value: T, inherited: Magnitude): Tracked<T> {
    const size = base.magnitude(value);
    return { value, size, error: Math.max(least, plus(inherited, size + unit)) };
  }

  /** A function errs as if its argument had been rounded once more. */
  const errorIn = (a: Tracked<T>): Magnitude => plus(a.error, a.size + unit);

  function errorOfCall(name: Callable, a: Tracked<T>, y: T, order = 0): Magnitude {
    const [error, size] = [errorIn(a), base.magnitude(y)];
    if (name === "abs") return error;
    if (name === "exp") return error > 0 ? Infinity : error + size;
    if (/^(sin|cos)/.test(name)) return error + plus(0, size);
    if (/^tan/.test(name)) return error + plus(0, 2 * size);
    const slope = unlessUndefined(() => base.magnitude(slopeOf(base, name, order, a.value, y)));
    // Where the slope is infinite and the value is not, the function is like a square root.
    return slope !== undefined && slope < Infinity ? error + slope : a.error / 2;
  }

  return {
    exact: (given) => {
      const result = rounded(base.exact(given), -Infinity);
      const fits = given.denominator === 1n && result.size < -unit;
      return fits ? { ...result, error: -Infinity } : result;
    },
    pi: () => rounded(base.pi(), -Infinity),
    add: (a, b) => rounded(base.add(a.value, b.value), plus(a.error, b.error)),
    sub: (a, b) => rounded(base.sub(a.value, b.value), plus(a.error, b.error)),
    mul: (a, b) =>
      rounded(base.mul(a.value, b.value), plus(a.error + plus(b.size, b.error), b.error + a.size)),
    div: (a, b) =>
      rounded(
        base.div(a.value, b.value),
        hasBits(b, 1) ? plus(a.error, b.error + a.size - b.size) - b.size : Infinity,
      ),
    neg: (a) => ({ ...a, value: base.neg(a.value) }),
    raise: (a, k) =>
      rounded(base.raise(a.value, k), Math.log2(k) + errorIn(a) + (k - 1) * plus(a.size, a.error)),
    pow: (a, b) => {
      const y = base.pow(a.value, b.value);
      if (a.size === -Infinity) return rounded(y, a.error * 2 ** b.size);
      const logarithm = Math.log2(Math.abs(a.size) + Math.PI);
      const relative = plus(b.size + errorIn(a) - a.size, errorIn(b) + logarithm);
      return rounded(y, base.magnitude(y) + relative);
    },
    max: (a, b) => rounded(base.max(a.value, b.value), plus(a.error, b.error)),
    call: (name, a, order) => {
      const y = base.call(name, a.value, order);
      return rounded(y, errorOfCall(name, a, y, order));
    },
  };
}
