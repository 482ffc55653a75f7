// Values of a polynomial in big floats, within 2^-accuracy of its largest term.
import { BigComplex, ROUNDING } from "../number/big-complex.js";
import { log2 } from "../number/double.js";
import { shift } from "../number/integer.js";
import { largest } from "../number/order.js";
import { coefficientsOf } from "../polynomial/coefficients.js";
import {
  degreeOf,
  type Numerators,
  perPolynomial,
  type Polynomial,
} from "../polynomial/polynomial.js";

const I = BigComplex.of(0n, 1n);

/** In both rules, each term meets at most 3 degree + 3 roundings, counting its own and the point's. */
export function workingBits(f: Polynomial, accuracy: number): number {
  return Math.ceil(accuracy + log2(f.powers.length * (3 * degreeOf(f) + 3))) + ROUNDING + 8;
}

export function horner(f: Polynomial, point: BigComplex, accuracy: number): BigComplex {
  const { powers } = f;
  const bits = workingBits(f, accuracy);
  const [x, coefficients] = [point.at(bits), coefficientsOf(f, bits)];
  let value = BigComplex.ZERO.at(bits);
  for (let t = powers.length - 1; t >= 0; t--) {
    value = value.add(coefficients[t]);
    const gap = powers[t] - (t > 0 ? powers[t - 1] : 0);
    if (gap > 0) value = value.mul(x.pow(gap));
  }
  return value.at(Infinity);
}

/** The length in bits of the longest coefficient. */
export const heightOf: (f: Polynomial) => number = perPolynomial((f) =>
  largest(coefficientsOf(f).map(({ size }) => size)),
);

export function blockLengthOf(f: Polynomial): number {
  return Math.ceil(Math.sqrt(degreeOf(f) + 1));
}

/**
 * Rectangular splitting (Paterson and Stockmeyer 1973): Horner's rule in x^m, on blocks of m terms
 * that are summed exactly. Only 2 √degree multiplications have two long operands.
 */
export function hornerInBlocks(f: Numerators, point: BigComplex, accuracy: number): BigComplex {
  const [bits, m] = [workingBits(f, accuracy), blockLengthOf(f)];
  const x = point.at(bits);
  const xPowers = [BigComplex.ONE.at(bits)];
  while (xPowers.length <= m) xPowers.push(xPowers[xPowers.length - 1].mul(x));

  // Both parts of a power go in one integer, far enough apart that a block's sums do not meet.
  const unit = -largest(xPowers.map(({ exponent }) => -exponent));
  const top = largest(xPowers.map(({ exponent, size }) => exponent + size));
  const apart = top - unit + heightOf(f) + Math.ceil(log2(m)) + 2;
  const packed = xPowers.map(
    ({ re, im, exponent }) => shift(re, exponent - unit) + shift(im, exponent - unit + apart),
  );
  const unpacked = (sum: bigint): BigComplex => {
    const re = BigInt.asIntN(apart, sum);
    return BigComplex.of(re, shift(sum - re, -apart), unit, Infinity, apart);
  };

  const { powers, re, im } = f;
  let value = BigComplex.ZERO.at(bits);
  let t = powers.length - 1;
  for (let first = degreeOf(f) - (degreeOf(f) % m); first >= 0; first -= m) {
    let [real, imaginary] = [0n, 0n];
    for (; t >= 0 && powers[t] >= first; t--) {
      real += re[t] * packed[powers[t] - first];
      if (im[t] !== 0n) imaginary += im[t] * packed[powers[t] - first];
    }
    const block =
      imaginary === 0n ? unpacked(real) : unpacked(real).add(unpacked(imaginary).mul(I));
    value = value.mul(xPowers[m]).add(block);
  }
  return value.at(Infinity);
}
