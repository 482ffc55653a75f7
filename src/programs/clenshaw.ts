// A series and its derivative on a ball, in fixed point: "Series" in docs/guarantee.md.
import { type Ball, largestIn, UNBOUNDED } from "../number/ball.js";
import { BigComplex } from "../number/big-complex.js";
import { log2, modulus } from "../number/double.js";
import { bitLength, shift } from "../number/integer.js";
import { type Magnitude, plus, SLACK } from "../number/magnitude.js";
import {
  degreeOf,
  type Numerators,
  numeratorsOf,
  perPolynomial,
} from "../polynomial/polynomial.js";
import type { ThreeTerm } from "./three-term.js";

/** A step floors the coefficient and a product that |a/d| <= 2 scales, and divides twice: under 5√2 units. */
const STEP_ERROR: Magnitude = 3;

const sizesOf = perPolynomial((f) => {
  const { re, im } = numeratorsOf(f);
  return re.map((part, t) => Math.max(bitLength(part), bitLength(im[t])) + 0.5);
});

/** Upper bounds on |B_0| … |B_n| within `reach` of a point. */
export function memberBounds(
  { coefficients, recurrence, isOnInterval }: ThreeTerm,
  t: BigComplex,
  reach: number,
): Float64Array {
  const bounds = new Float64Array(degreeOf(coefficients) + 1);
  const size = largestIn({ centre: t, radius: log2(reach) });
  if (isOnInterval && size < 100) {
    const [re, im] = t.toDoubles();
    const halfAxis = ((modulus(re - 1, im) + modulus(re + 1, im)) / 2 + reach) * (1 + 2 ** -46);
    const growth = log2(halfAxis + Math.sqrt((halfAxis - 1) * (halfAxis + 1)));
    return bounds.map((_, k) => k * growth + log2(k + 1) + SLACK);
  }
  for (let k = 0; k + 1 < bounds.length; k++) {
    const [a, b, c, d] = recurrence(k);
    const fromLast = plus(log2(Math.abs(a)) + size, log2(b)) + bounds[k];
    bounds[k + 1] = plus(fromLast, k > 0 ? log2(c) + bounds[k - 1] : -Infinity) - log2(d) + SLACK;
  }
  return bounds;
}

/** b_k = c_k + (α t + β) b_(k+1) - γ b_(k+2), and its derivative in t, in units of 2^unit. */
function clenshaw(
  f: Numerators,
  { recurrence }: ThreeTerm,
  [x, y]: readonly bigint[],
  point: bigint,
  unit: number,
): bigint[] {
  let [re, im, lastRe, lastIm, slopeRe, slopeIm, lastSlopeRe, lastSlopeIm] = [
    0n,
    0n,
    0n,
    0n,
    0n,
    0n,
    0n,
    0n,
  ];
  const isReal = y === 0n && f.im.every((part) => part === 0n);
  let [c, e] = [0n, 1n];
  for (let k = degreeOf(f), t = f.powers.length - 1; k >= 0; k--) {
    const rule = recurrence(k);
    const [a, b, d] = [BigInt(rule[0]), BigInt(rule[1]), BigInt(rule[3])];
    const next = (timesT: bigint, own: bigint, last: bigint): bigint =>
      (b === 0n ? a * timesT : a * timesT + b * own) / d - (c * last) / e;
    const hasTerm = f.powers[t] === k;
    const newRe =
      next((isReal ? x * re : x * re - y * im) >> point, re, lastRe) +
      (hasTerm ? shift(f.re[t], -unit) : 0n);
    const newSlopeRe = next(
      re + ((isReal ? x * slopeRe : x * slopeRe - y * slopeIm) >> point),
      slopeRe,
      lastSlopeRe,
    );
    if (!isReal) {
      const newIm =
        next((x * im + y * re) >> point, im, lastIm) + (hasTerm ? shift(f.im[t], -unit) : 0n);
      const newSlopeIm = next(im + ((x * slopeIm + y * slopeRe) >> point), slopeIm, lastSlopeIm);
      [lastIm, im, lastSlopeIm, slopeIm] = [im, newIm, slopeIm, newSlopeIm];
    }
    [lastRe, re, lastSlopeRe, slopeRe] = [re, newRe, slopeRe, newSlopeRe];
    [c, e] = [BigInt(rule[2]), d];
    if (hasTerm) t--;
  }
  return [re, im, slopeRe, slopeIm];
}

/** The numerator of the series, and of its derivative. Each is good to about `bits` of its largest term. */
export function seriesOnBall(series: ThreeTerm, t: Ball, bits: number): [value: Ball, slope: Ball] {
  const f = numeratorsOf(series.coefficients);
  const count = log2(degreeOf(f) + 1) + SLACK;
  // Within this distance the members grow by only a small factor, so Cauchy's estimates lose little.
  const reach = 1 / (degreeOf(f) + 2) ** 2;
  const span = log2(reach) - SLACK;
  const point = Math.ceil(bits - 3 * span);
  const parts = [t.centre.re, t.centre.im].map((part) => shift(part, t.centre.exponent + point));
  const moved = plus(t.radius, 1 - point) + SLACK;
  if (!(moved < span - 1)) return [UNBOUNDED, UNBOUNDED];

  const members = memberBounds(series, BigComplex.of(parts[0], parts[1], -point), reach);
  const sizes = sizesOf(f);
  const total =
    f.powers.reduce((most, k, term) => Math.max(most, sizes[term] + members[k]), -Infinity) + count;
  const gain = members.reduce((most, size) => Math.max(most, size)) + count + STEP_ERROR;
  const unit = Math.floor(total - gain - bits + span);
  const [re, im, slopeRe, slopeIm] = clenshaw(f, series, parts, BigInt(point), unit);
  const rounding = unit + gain;
  const valueError = plus(rounding, moved + total + 1 - span);
  const slopeError = plus(plus(rounding, rounding - span), moved + total + 3 - 2 * span);
  return [
    { centre: BigComplex.of(re, im, unit), radius: valueError + SLACK },
    { centre: BigComplex.of(slopeRe, slopeIm, unit), radius: slopeError + SLACK },
  ];
}
