// Rational numbers from their residues.
import { denominatorOf } from "../../modular/reconstruct.js";
import { abs, bitLength } from "../../number/integer.js";
import { inverseModulo, reduced, residueOf } from "../residues.js";

/** numerators / denominator. */
export interface Lifted {
  readonly numerators: readonly bigint[];
  readonly denominator: bigint;
}

/** With these spare bits, residues seldom pass for fractions by chance. No proof depends on it. */
const SPARE_BITS = 20;

/** Chinese remaindering by a tree of products, whose cost is nearly linear in the digits. */
export class Remainders {
  readonly modulus: bigint;
  /** From the products of pairs of primes up to the modulus. */
  private readonly levels: bigint[][];
  /** The inverse, modulo each prime, of the product of all the others. */
  private readonly weights: readonly number[];

  constructor(private readonly primes: readonly number[]) {
    this.levels = [inPairs(primes, (p, q) => p * q).map(BigInt)];
    while (this.levels[0].length > 1) this.levels.unshift(inPairs(this.levels[0], (a, b) => a * b));
    this.modulus = this.levels.reverse()[this.levels.length - 1][0];
    this.weights = primes.map((p) =>
      inverseModulo(
        primes.reduce((product, q) => (q === p ? product : reduced(product * q, p)), 1),
        p,
      ),
    );
  }

  /** The fractions that have these residues, over one denominator; nothing, if they are too long. */
  lift(count: number, residueAt: (prime: number, index: number) => number): Lifted | undefined {
    const { modulus, primes } = this;
    const bits = bitLength(modulus) - SPARE_BITS;
    if (bits < 4) return undefined;
    const [half, most] = [1n << BigInt(bits >> 1), 1n << BigInt(bits)];
    let [denominator, weights] = [1n, this.weights];
    const parts: Lifted[] = [];
    // The last coefficients tend to be the longest, so too few primes show at once.
    for (let index = count - 1; index >= 0; index--) {
      let numerator = this.combined((k) => reduced(residueAt(k, index) * weights[k], primes[k]));
      if (abs(numerator) * 16n > most) {
        const factor = denominatorOf(abs(numerator), modulus, half);
        const scaled = (denominator *= factor);
        weights = primes.map((p, k) => reduced(this.weights[k] * residueOf(scaled, p), p));
        if (factor > half || denominator > most || weights.includes(0)) return undefined;
        numerator = this.centred((numerator * factor) % modulus);
      }
      parts[index] = { numerators: [numerator], denominator };
    }
    return {
      numerators: parts.map(({ numerators: [n], denominator: own }) =>
        own === denominator ? n : n * (denominator / own),
      ),
      denominator,
    };
  }

  /** Σ term(k) modulus / primes[k], centred. */
  private combined(term: (k: number) => number): bigint {
    const { primes, levels } = this;
    let sums = levels[0].map((_, j) =>
      BigInt(
        2 * j + 1 < primes.length
          ? term(2 * j) * primes[2 * j + 1] + term(2 * j + 1) * primes[2 * j]
          : term(2 * j),
      ),
    );
    for (const products of levels.slice(0, -1))
      sums = inPairs(sums, (a, b, k) => a * products[k + 1] + b * products[k]);
    return this.centred(sums[0] % this.modulus);
  }

  private centred(n: bigint): bigint {
    return 2n * abs(n) <= this.modulus ? n : n > 0n ? n - this.modulus : n + this.modulus;
  }
}

function inPairs<T>(all: readonly T[], join: (a: T, b: T, index: number) => T): T[] {
  const joined: T[] = [];
  for (let k = 0; k < all.length; k += 2)
    joined.push(k + 1 < all.length ? join(all[k], all[k + 1], k) : all[k]);
  return joined;
}
