import { Complex } from "complex.js";
import { BigComplex } from "../../number/big-complex.js";
import type { Analytic } from "./analytic.js";
import { nearestBranch } from "./contour.js";

const NODES = 64;
const ROOTS_OF_UNITY = Array.from(
  { length: NODES },
  (_, j) => new Complex({ abs: 1, arg: (2 * Math.PI * j) / NODES }),
);

/** Each circle is this much smaller than the last. */
const SHRINK = 8;

interface Circled {
  /** The mean of the zeros. */
  readonly centre: Complex;
  readonly error: number;
  /** The zeros are measurably apart. */
  readonly isCluster: boolean;
}

/**
 * On a circle z = c + r w round m zeros c + r w_j, the coefficient of w^-k in log(f/w^m) is
 * -Σ w_j^k / k. The highest coefficients, which should be zero, show the noise.
 */
function circled(
  f: (z: Complex) => Complex,
  c: Complex,
  r: number,
  m: number,
): Circled | undefined {
  const scale = f(c.add(r));
  let angle = 0;
  const logarithms = ROOTS_OF_UNITY.map((w, j) => {
    const { re, im } = f(c.add(w.mul(r)))
      .div(scale)
      .div(ROOTS_OF_UNITY[(j * m) % NODES])
      .log();
    return new Complex(re, (angle = nearestBranch(im, angle)));
  });
  const coefficient = (k: number): Complex =>
    logarithms
      .reduce((sum, value, j) => sum.add(value.mul(ROOTS_OF_UNITY[(j * k) % NODES])), Complex.ZERO)
      .div(NODES);
  const noise = Math.max(2 ** -53, ...[28, 29, 30, 31, 32].map((k) => coefficient(k).abs()));
  if (!(noise < 1e-4)) return undefined;
  const mean = coefficient(1).div(-m);
  const spreads = Array.from({ length: Math.min(m, 24) - 1 }, (_, j) =>
    coefficient(j + 2)
      .add(mean.pow(j + 2).mul(m / (j + 2)))
      .abs(),
  );
  return {
    centre: c.add(mean.mul(r)),
    error: (4 * r * noise) / m + 2 ** -53 * c.abs(),
    isCluster: spreads.some((spread) => spread > 256 * (noise + (2 ** -53 * m * c.abs()) / r)),
  };
}

/** A JavaScript function. With no more digits to be had, contours also do the polishing. */
export function analyticFunction(f: (z: Complex) => Complex): Analytic {
  return {
    logAlong(from, to) {
      const [origin, direction] = [from, to.sub(from)].map((z) => new Complex(...z.toDoubles()));
      return (share) => {
        const value = f(origin.add(direction.mul(share)));
        const re = Math.log(value.abs());
        return Number.isFinite(re) ? { re, im: value.arg() } : undefined;
      };
    },

    polish(guess, m, reach) {
      let best: Circled | undefined;
      // Smaller circles see finer detail, until rounding drowns it.
      for (let k = 0, r = 2 ** reach / 2; k < 16; k++, r /= SHRINK) {
        const next = circled(f, best?.centre ?? new Complex(...guess.toDoubles()), r, m);
        if (next === undefined) break;
        if (next.isCluster) return undefined;
        if (best === undefined || next.error < best.error) best = next;
      }
      if (best === undefined) return undefined;
      const isOrigin = best.centre.abs() < 4 * best.error && f(Complex.ZERO).isZero();
      const point = isOrigin
        ? BigComplex.ZERO
        : BigComplex.fromDoubles(best.centre.re, best.centre.im);
      return { point, radius: Math.log2(best.error), multiplicity: m };
    },
  };
}
