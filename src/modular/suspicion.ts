// A guess, in linear time, at whether a polynomial has a repeated factor. Nothing is proven by it.
import { gcd } from "../number/integer.js";
import { isTermwise, type Polynomial } from "../polynomial/polynomial.js";

/** By chance, the gcds below come to more than this for about one random polynomial in a hundred. */
const MOST_BY_CHANCE = 1n << 14n;

/** A gcd of longer numbers takes as long as the test itself. */
const LONGEST = 1n << 4096n;

/**
 * If g² divides f, then g(a)² divides f(a) and f′(a)² for every integer a, and likewise at infinity.
 * It looks at 0, 1, -1 and infinity. It misses a factor that is ±1 at nearly all of them.
 */
export function seemsRepeated(f: Polynomial): boolean {
  if (isTermwise(f)) return false;
  const { powers, re, im } = f;
  // Sums of the even and of the odd terms of f and of x f′, in their real and imaginary parts.
  const sums = [re, im].map((part) => {
    const [values, slopes] = [
      [0n, 0n],
      [0n, 0n],
    ];
    for (let t = 0; t < part.length; t++) {
      if (part[t] === 0n) continue;
      values[powers[t] & 1] += part[t];
      slopes[powers[t] & 1] += part[t] * BigInt(powers[t]);
    }
    const last = part.length - 1;
    const beside = (t: number, end: number): bigint =>
      Math.abs(powers[t] - powers[end]) === 1 ? part[t] : 0n;
    return [
      [part[0], beside(1, 0)],
      [part[last], beside(last - 1, last)],
      [values[0] + values[1], slopes[0] + slopes[1]],
      [values[0] - values[1], slopes[0] - slopes[1]],
    ];
  });
  const isReal = sums[1].flat().every((n) => n === 0n);
  let product = 1n;
  for (const [k, real] of sums[0].entries()) {
    const [value, slope] = real.map((a, j) => (isReal ? a : a * a + sums[1][k][j] ** 2n));
    if (value > LONGEST || value < -LONGEST) return true;
    // A gap beside an end says nothing.
    if (slope !== 0n || k >= 2) product *= gcd(value, slope * slope);
  }
  return product === 0n || product > (isReal ? MOST_BY_CHANCE : MOST_BY_CHANCE ** 2n);
}
