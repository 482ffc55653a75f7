// The exponential, the logarithm and the square root, from which the elementary functions follow.
// Each is taken at a ball's centre, and widened by a bound on its change over the ball.
import { argumentInTurns, exp2, log2 } from "../double.js";
import { type Magnitude, SLACK } from "../magnitude.js";
import { type Format, LARGEST_EXPONENT, signOf } from "./format.js";

/** An upper bound on e^x - 1, which is at most x e^x. */
export function growthOver(x: Magnitude): Magnitude {
  return Math.min(0, x) + exp2(x) * Math.LOG2E * (1 + SLACK) + SLACK;
}

/** Below this size, a series is short, and a closed formula would cancel. */
export function isSmall<B>({ largest, bits }: Format<B>, z: B): boolean {
  return largest(z) < -Math.sqrt(bits) / 2;
}

export function raise<B>(F: Format<B>, a: B, k: number): B {
  if (k <= 1) return k === 1 ? a : F.number(1);
  const half = raise(F, a, Math.floor(k / 2));
  return k % 2 === 0 ? F.mul(half, half) : F.mul(F.mul(half, half), a);
}

export function exp<B>(F: Format<B>, z: B): B {
  const [radius, x] = [F.radius(z), F.re(z)];
  if (F.largest(x) > LARGEST_EXPONENT) {
    const vanishes = F.side(x) < 0 && F.smallest(x) > LARGEST_EXPONENT - 1;
    return vanishes
      ? F.widened(F.number(0), -(2 ** (LARGEST_EXPONENT - 1)), F.isReal(z))
      : F.unbounded;
  }
  const value = F.expOfCentre(z);
  return F.widened(value, F.largest(value) + growthOver(radius), F.isReal(z));
}

/** Σ z^(2k+1) / (2k+1), for |z| <= 1/2: the tail is then less than twice its first power. */
export function atanhSeries<B>(F: Format<B>, z: B): B {
  const [size, square] = [F.largest(z), F.mul(z, z)];
  if (!(size <= -1)) return F.unbounded;
  let [sum, power, k] = [z, z, 3];
  for (; (k - 1) * size > -F.bits; k += 2) {
    power = F.mul(power, square);
    sum = F.add(sum, F.div(power, F.number(k)));
  }
  return F.widened(sum, k * size + 1, F.isReal(z));
}

/** Whether the ball keeps clear of 0 and of the negative axis, or is known to lie along that axis. */
export function missesCut<B>(F: Format<B>, z: B): boolean {
  if (F.smallest(z) === -Infinity) return false;
  return F.side(z) > 0 || F.isReal(z) || F.smallest(F.im(z)) > -Infinity;
}

/** For a guess y and w = z e^-y, log z = y + 2 atanh((w - 1)/(w + 1)). */
export function logOfCentre<B>(F: Format<B>, z: B): B {
  const [c, one] = [F.centre(z), F.number(1)];
  const near = (w: B): B => F.scaled(atanhSeries(F, F.div(F.sub(w, one), F.add(w, one))), 1);
  if (isSmall(F, F.sub(c, one))) return near(c);
  const [re, im, exponent] = F.rough(c);
  const angle = 2 * Math.PI * argumentInTurns(re, Math.abs(im)) * (F.side(F.im(c)) < 0 ? -1 : 1);
  const size = F.number((log2(re * re + im * im) / 2 + exponent) * Math.LN2);
  const y = F.centre(F.add(size, F.timesI(F.number(angle))));
  return F.add(y, near(F.mul(c, F.expOfCentre(F.neg(y)))));
}

export function log<B>(F: Format<B>, z: B): B {
  if (!missesCut(F, z)) return F.unbounded;
  const change = F.radius(z) - F.smallest(z);
  return F.widened(logOfCentre(F, z), change, F.isReal(z) && F.side(z) > 0);
}

/** A guess y is within a right angle of √z, so |√z - y| = |z - y²| / |√z + y| <= |z - y²| / |y|. */
export function sqrt<B>(F: Format<B>, z: B): B {
  if (!missesCut(F, z)) return F.isReal(z) ? anyRoot(F, z) : F.unbounded;
  const y = F.guessRoot(z);
  const error = F.largest(F.sub(z, F.mul(y, y))) - F.smallest(y);
  return F.widened(y, error, F.isReal(z) && signOf(F, z) > 0);
}

/** Holds both square roots of every number in the ball. */
export function anyRoot<B>(F: Format<B>, z: B): B {
  return F.widened(F.number(0), F.largest(z) / 2, false);
}

/** A constant that is worked out once for each format. */
export function constant(compute: <B>(F: Format<B>) => B): <B>(F: Format<B>) => B {
  const known = new WeakMap<object, unknown>();
  return <B>(F: Format<B>): B => {
    if (!known.has(F)) known.set(F, compute(F));
    return known.get(F) as B;
  };
}

export const pi = constant((F) =>
  F.bits === 53 ? F.widened(F.number(Math.PI), -52, true) : F.im(logOfCentre(F, F.number(-1))),
);
