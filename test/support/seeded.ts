import { type Exact, exact } from "../../src/number/exact.js";
import { fromAscending, type Polynomial } from "../../src/polynomial/polynomial.js";

/** Numbers in (0, 1) from the generator of Park and Miller (1988). */
export function seededRandom(seed: number): () => number {
  let state = seed;
  return () => (state = (state * 48271) % 2147483647) / 2147483647;
}

/** Nonzero integers of up to three digits. */
export function randomCoefficients(degree: number, seed = 1): number[] {
  const random = seededRandom(seed);
  return Array.from({ length: degree + 1 }, () => Math.floor(2000 * random()) - 1000 || 1000);
}

export function polynomialOf(ascending: (bigint | number | Exact)[]): Polynomial {
  return fromAscending(ascending.map((a) => (typeof a === "object" ? a : exact(BigInt(a)))));
}
