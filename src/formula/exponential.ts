// The exponential and the logarithm of a big float, from which the other functions follow. They
// are here because polishing spends its time in them, and an m-fold zero needs m times the digits:
// see "npm run bench -- zeros" for the comparison with decimal.js.
import { BigComplex } from "../number/big-complex.js";
import { shift } from "../number/integer.js";

/** Exponents stay exact integers below e^(2^40), and an angle costs a squaring for each of its bits. */
const LARGEST_REAL_PART = 40;
const LARGEST_ANGLE = 1100;

/** e^z to z's precision: Taylor's series at z/2^s in fixed point, squared s times (Brent 1976). */
export function exp(z: BigComplex): BigComplex {
  if (z.isZero) return BigComplex.ONE.at(z.bits);
  const size = Math.ceil(z.magnitude());
  if (size > LARGEST_ANGLE || z.realPart().magnitude() > LARGEST_REAL_PART)
    throw new RangeError("overflow");
  const halvings = Math.max(0, size + Math.ceil(Math.sqrt(z.bits) / 1.5));
  const bits = z.bits + halvings + 16;
  const point = BigInt(bits);
  const [a, b] = [z.re, z.im].map((part) => shift(part, z.exponent - halvings + bits));
  let [re, im] = [1n << point, 0n];
  for (let k = 1n, p = re, q = im; p !== 0n || q !== 0n; k++) {
    // Division rounds towards zero, so the terms do reach it.
    [p, q] = [((p * a - q * b) >> point) / k, ((p * b + q * a) >> point) / k];
    re += p;
    im += q;
  }
  let power = BigComplex.of(re, im, -bits, bits, bits + 2);
  for (let k = 0; k < halvings; k++) power = power.mul(power);
  return power.at(z.bits);
}

/** The principal logarithm, within 2^-bits max(1, |log z|), by Halley's method on e^y = z. */
export function log(z: BigComplex): BigComplex {
  if (z.isZero) throw new RangeError("the logarithm of zero");
  if (z.sub(1).isZero) return BigComplex.ZERO.at(z.bits);
  const [re, im, exponent] = z.toScaledDoubles();
  const angle = Math.atan2(Math.abs(im), re) * (z.im < 0n ? -1 : 1);
  const whole = Math.ceil(Math.log2(Math.abs(exponent) + 4));
  const refined = (correct: number): BigComplex => {
    if (correct <= 48 - whole || correct <= 6)
      return BigComplex.fromDoubles(Math.log(Math.hypot(re, im)) + exponent * Math.LN2, angle);
    const y = refined(Math.ceil(correct / 3) + 1).at(correct + whole + 8);
    const [power, target] = [exp(y), z.at(y.bits)];
    return y.add(target.sub(power).div(target.add(power)).timesPowerOfTwo(1));
  };
  return refined(z.bits + 2).at(z.bits);
}

let knownPi: BigComplex = BigComplex.ZERO.at(0);

export function pi(bits: number): BigComplex {
  // Rounded from well beyond `bits`, so that the result does not depend on earlier calls.
  if (knownPi.bits < bits + 64) knownPi = log(BigComplex.of(-1n).at(bits + 64)).imaginaryPart();
  return knownPi.at(bits);
}
