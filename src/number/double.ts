// Elementary functions from +, -, * and / alone. Those of Math may differ between engines, and a
// sweep must give the same bits on every machine.

const view = new DataView(new ArrayBuffer(8));

/** The e with 2^e <= |x| < 2^(e+1), for a normal x. */
export function exponentOf(x: number): number {
  view.setFloat64(0, x);
  return ((view.getUint32(0) >>> 20) & 0x7ff) - 1023;
}

const powersOfTwo = new Float64Array(2098);
for (let k = 0, power = Number.MIN_VALUE; k < powersOfTwo.length; k++, power *= 2) {
  powersOfTwo[k] = power;
}

/** Exactly 2^k for an integer k; 0 or Infinity beyond the range of doubles. */
export function powerOfTwo(k: number): number {
  if (k < -1074) return 0;
  return k > 1023 ? Infinity : powersOfTwo[k + 1074];
}

/** The base-2 logarithm of x >= 0, within 2^-42. */
export function log2(x: number): number {
  if (!(x > 0 && x < Infinity)) return x === 0 ? -Infinity : x > 0 ? Infinity : NaN;
  if (x < 1e-300) return log2(x * powerOfTwo(128)) - 128;
  const exponent = exponentOf(x * Math.SQRT1_2) + 1;
  const mantissa = x * powerOfTwo(-exponent);
  // 2 atanh t, with |t| <= 0.172.
  const t = (mantissa - 1) / (mantissa + 1);
  const s = t * t;
  const tail = 1 / 9 + s * (1 / 11 + s * (1 / 13 + s * (1 / 15 + s * (1 / 17 + s * (1 / 19)))));
  return exponent + 2 * Math.LOG2E * t * (1 + s * (1 / 3 + s * (1 / 5 + s * (1 / 7 + s * tail))));
}

/** 2^x, with a relative error below 2^-48 where the result is normal. */
export function exp2(x: number): number {
  if (!Number.isFinite(x)) return x < 0 ? 0 : x;
  const whole = Math.round(x);
  const t = (x - whole) * Math.LN2;
  const tail =
    1 / 40320 + t * (1 / 362880 + t * (1 / 3628800 + t * (1 / 39916800 + t * (1 / 479001600))));
  const middle = 1 / 24 + t * (1 / 120 + t * (1 / 720 + t * (1 / 5040 + t * tail)));
  return (1 + t * (1 + t * (1 / 2 + t * (1 / 6 + t * middle)))) * powerOfTwo(whole);
}

/** The point of the unit circle that lies `turns` whole turns from 1, as [cos, sin]. */
export function onUnitCircle(turns: number): [number, number] {
  const quarters = Math.round(4 * turns);
  const angle = 2 * Math.PI * (turns - quarters / 4);
  let cos = 1;
  let sin = 1;
  for (let k = 18; k > 0; k -= 2) {
    cos = 1 - cos * ((angle * angle) / (k * (k - 1)));
    sin = 1 - sin * ((angle * angle) / (k * (k + 1)));
  }
  sin *= angle;
  const sign = quarters & 2 ? -1 : 1;
  return [sign * (quarters & 1 ? -sin : cos), sign * (quarters & 1 ? cos : sin)];
}

/** The argument of a nonzero re + im i, in turns. */
export function argumentInTurns(re: number, im: number): number {
  if (re < 0) return argumentInTurns(-re, -im) + (im < 0 ? -0.5 : 0.5);
  // Halving the angle three times leaves a tangent under 0.2, for the series of atan.
  let t = im / (re + modulus(re, im));
  t /= 1 + Math.sqrt(1 + t * t);
  t /= 1 + Math.sqrt(1 + t * t);
  let series = 0;
  for (let k = 21; k > 0; k -= 2) series = 1 / k - t * t * series;
  return (4 * t * series) / Math.PI;
}

/** |re + im i|, for parts whose squares neither overflow nor vanish. */
export function modulus(re: number, im: number): number {
  return Math.sqrt(re * re + im * im);
}
