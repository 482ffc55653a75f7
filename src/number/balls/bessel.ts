// Bessel functions of a whole order n >= 0. The numbers are those of the formulas in NIST's Digital
// Library of Mathematical Functions.
import { exp2, log2 } from "../double.js";
import { type Magnitude, plus, SLACK } from "../magnitude.js";
import { despiteLoss, MOST_LOST } from "./cancellation.js";
import { exp, growthOver, log, missesCut, pi, raise, sqrt } from "./exponential.js";
import type { Format } from "./format.js";
import { eulerGamma, factorial } from "./gamma.js";

export type Bessel = "besselj" | "bessely" | "besseli" | "besselk";

const isModified = (kind: Bessel): boolean => kind === "besseli" || kind === "besselk";
const isEntire = (kind: Bessel): boolean => kind === "besselj" || kind === "besseli";

/** a i^k. */
function rotated<B>(F: Format<B>, a: B, k: number): B {
  const half = k & 2 ? F.neg(a) : a;
  return k & 1 ? F.timesI(half) : half;
}

/**
 * 10.2.2, 10.25.2, 10.8.1 and 10.31.1. Once k (n + k) passes |z|², a term is at most a quarter of the
 * last, and its weight H_k + H_(n+k) at most twice the last. So the last one bounds the tail.
 */
function powerSeries<B>(F: Format<B>, kind: Bessel, n: number, z: B): B {
  const { add, sub, mul, div, number } = F;
  const [half, one] = [F.scaled(z, -1), number(1)];
  const ratio = rotated(F, mul(half, half), isModified(kind) ? 0 : 2);
  const settled = exp2(2 * F.largest(z));
  let weight = number(0);
  if (!isEntire(kind)) for (let k = 1; k <= n; k++) weight = add(weight, div(one, number(k)));
  let [term, sum, weighted] = [one, one, weight];
  for (let k = 1; k < 2 || k * (n + k) <= settled || F.largest(term) > -F.bits; k++) {
    term = div(mul(term, ratio), number(k * (n + k)));
    sum = add(sum, term);
    if (isEntire(kind)) continue;
    weight = add(weight, div(number(n + 2 * k), number(k * (n + k))));
    weighted = add(weighted, mul(weight, term));
  }
  const power = raise(F, half, n);
  const summed = (total: B, last: B): B =>
    div(mul(F.widened(total, F.largest(last), F.isReal(z)), power), factorial(F, n));
  const entire = summed(sum, term);
  if (isEntire(kind)) return entire;

  let [pole, part] = [number(0), div(factorial(F, n - 1), power)];
  for (let k = 1; k <= n; k++) {
    pole = add(pole, part);
    if (k < n) part = div(mul(part, ratio), number(-k * (n - k)));
  }
  const logarithm = F.scaled(add(log(F, half), eulerGamma(F)), 1);
  const regular = sub(mul(logarithm, entire), summed(weighted, mul(weight, term)));
  return kind === "bessely"
    ? div(sub(regular, pole), pi(F))
    : F.scaled(sub(pole, rotated(F, regular, 2 * n)), -1);
}

/** The logarithm of the factor exp(π/2 |n² - 1/4| / |z|) in the bound below. */
function excessOf(n: number, size: Magnitude): Magnitude {
  return 2.3 * (n * n + 1) * exp2(-size);
}

/**
 * e^-z Σ a_k(n) / z^k, which is K_n(z) √(2z/π). For |arg z| <= π the remainder is at most 2 χ(k) times
 * the first term left out, times the factor above, and χ(k) <= k + 1 (10.40.10 to 10.40.12).
 */
function decaying<B>(F: Format<B>, n: number, z: B): B {
  const [ratio, size] = [F.div(F.number(1 / 8), z), F.smallest(z)];
  const excess = excessOf(n, size);
  let [sum, term, k] = [F.number(0), F.number(1), 0];
  while (k < 1 || (k < 2 * exp2(size) && F.largest(term) + excess > -F.bits)) {
    sum = F.add(sum, term);
    k++;
    term = F.div(F.mul(F.mul(term, ratio), F.number(4 * n * n - (2 * k - 1) ** 2)), F.number(k));
  }
  const remainder = F.largest(term) + 1 + log2(k + 1) + excess;
  return F.mul(exp(F, F.neg(z)), F.widened(sum, remainder, false));
}

/** By Hankel's functions (10.17.5, 10.17.6), after a turn to the right half-plane (10.11, 10.27.6). */
function asymptoticSeries<B>(F: Format<B>, kind: Bessel, n: number, z: B): B {
  const { add, sub, mul, div, neg, timesI, number } = F;
  if (kind === "besselk")
    return div(mul(decaying(F, n, z), sqrt(F, F.scaled(pi(F), -1))), sqrt(F, z));
  if (kind === "besseli") return rotated(F, asymptoticSeries(F, "besselj", n, timesI(z)), -n);
  const isLeft = F.side(z) < 0;
  const w = isLeft ? neg(z) : z;
  const [one, i] = [number(1), timesI(number(1))];
  const first = rotated(F, mul(decaying(F, n, neg(timesI(w))), sub(one, i)), -n);
  const second = rotated(F, mul(decaying(F, n, timesI(w)), add(one, i)), n);
  const scale = F.scaled(mul(sqrt(F, pi(F)), sqrt(F, w)), 1);
  const [J, Y] = [div(add(first, second), scale), div(timesI(sub(second, first)), scale)];
  if (!isLeft) return kind === "besselj" ? J : Y;
  const jump = rotated(F, F.scaled(J, 1), F.side(F.im(z)) < 0 ? -1 : 1);
  return rotated(F, kind === "besselj" ? J : add(Y, jump), 2 * n);
}

function atPoint<B>(F: Format<B>, kind: Bessel, n: number, z: B): B {
  const size = F.largest(z);
  // The terms of the one series rise to e^|z|, and those of the other fall to e^(-2|z|).
  const [span, excess] = [exp2(size) * Math.LOG2E, excessOf(n, size)];
  if (2 * span > (F.bits === 53 ? 2 * 16 : F.bits + 8) + 2 * excess)
    return despiteLoss(F, z, excess, (G, w) => asymptoticSeries(G, kind, n, w));
  if (span > MOST_LOST) return F.unbounded;
  const lost = kind === "besselk" ? 2 * span : span;
  return despiteLoss(F, z, lost, (G, w) => powerSeries(G, kind, n, w));
}

/**
 * By Bessel's equation, |y''| <= |y'|/|z| + (1 + n²/|z|²) |y|. So with ω = 1 + (n + 1)/|z|, the larger
 * of |y| and |y'|/ω grows by at most e^(ωr) over a distance r (Grönwall), and |y'| <= |y_(n+1)| + n |y/z|.
 */
export function bessel<B>(F: Format<B>, kind: Bessel, n: number, z: B): B {
  if (!isEntire(kind) && !missesCut(F, z)) return F.unbounded;
  const isReal = F.isReal(z) && (isEntire(kind) || F.side(z) > 0);
  if (isEntire(kind) && F.largest(z) < 1) return powerSeries(F, kind, n, z);
  const [radius, least, centre] = [F.radius(z), F.smallest(z), F.centre(z)];
  if (least === -Infinity) return F.unbounded;
  const value = atPoint(F, kind, n, centre);
  if (radius === -Infinity) return F.widened(value, radius, isReal);
  const omega = plus(0, log2(n + 1) - least) + SLACK;
  const next = F.largest(atPoint(F, kind, n + 1, centre));
  const slope = plus(next, F.largest(value) + log2(n) - least);
  const amplitude = Math.max(F.largest(value), slope - omega) + SLACK;
  return F.widened(value, amplitude + growthOver(omega + radius), isReal);
}
