import type { Exact } from "../number/exact.js";
import type { Sign } from "../algebra/algebraic.js";
import { blocksOf, characteristicPolynomial, type Matrix, type Ring } from "../algebra/matrix.js";
import type { Stability } from "./document.js";

/** A real number whose sign can be proven. */
export interface Real<T> {
  add(other: T): T;
  mul(other: T): T;
  div(other: T): T;
  neg(): T;
  times(factor: number | Exact): T;
  sign(): Sign;
}

/** Where the eigenvalues of a matrix lie. */
export interface Spectrum {
  readonly size: number;
  readonly hasZero: boolean;
  /** Whether some pair is ±iω, with ω > 0. */
  readonly hasImaginaryPair: boolean;
  /** How many have a positive real part, if none lies on the axis. */
  readonly right: number;
}

/** A polynomial's coefficients, from the highest power down. Undefined stands for 0. */
type Descending<T> = readonly (T | undefined)[];

/** One whose first coefficient is not 0. */
type Proper<T> = readonly [T, ...Descending<T>];

function proper<T extends Real<T>>(f: Descending<T>): Proper<T> | undefined {
  const first = f.findIndex((c) => c?.sign());
  return first < 0 ? undefined : (f.slice(first) as unknown as Proper<T>);
}

function negatedRemainder<T extends Real<T>>(f: Descending<T>, g: Proper<T>): Descending<T> {
  let rest = f;
  while (rest.length >= g.length) {
    const factor = rest[0]?.div(g[0]).neg();
    rest = rest.slice(1).map((c, k) => {
      const change = factor && g.at(k + 1)?.mul(factor);
      return c && change ? c.add(change) : (c ?? change);
    });
  }
  return rest.map((c) => c?.neg());
}

/** The Cauchy index of g / f over the real line, by Sturm's sequence, and the gcd that ends it. */
function cauchyIndex<T extends Real<T>>(
  f: Proper<T>,
  given: Descending<T>,
): [index: number, gcd: Proper<T>] {
  const g = proper(given);
  if (!g) return [0, f];
  const [index, gcd] = cauchyIndex(g, negatedRemainder(f, g));
  return [index + ((f.length - g.length) % 2) * f[0].sign() * g[0].sign(), gcd];
}

/**
 * By the theorem of Routh and Hurwitz. With χ(iω) = i^n (f(ω) - i g(ω)), the eigenvalues on the
 * imaginary axis are the common real roots of f and g. If there are none, the index of g / f is the
 * number on the left less the number on the right.
 */
function spectrumOfBlock<T extends Real<T>>(ring: Ring<T>, block: Matrix<T>): Spectrum {
  const size = block.length;
  if (size === 1) {
    const sign = block[0][0]?.sign() ?? 0;
    return { size, hasZero: sign === 0, hasImaginaryPair: false, right: Number(sign > 0) };
  }
  const whole = characteristicPolynomial(ring, block);
  const chi = whole.slice(0, whole.findLastIndex((c) => c?.sign()) + 1);
  const part = (parity: number): Descending<T> =>
    chi.map((c, k) => (k % 2 !== parity ? undefined : k % 4 < 2 ? c : c?.neg()));
  const [index, gcd] = cauchyIndex([ring.one, ...part(0).slice(1)], part(1).slice(1));
  const slope = gcd.slice(0, -1).map((c, k) => c?.times(gcd.length - 1 - k));
  return {
    size,
    hasZero: chi.length < whole.length,
    hasImaginaryPair: cauchyIndex(gcd, slope)[0] > 0,
    right: (chi.length - 1 - index) / 2,
  };
}

export function spectrumOf<T extends Real<T>>(ring: Ring<T>, matrix: Matrix<T>): Spectrum {
  const blocks = blocksOf(matrix).map((block) => spectrumOfBlock(ring, block));
  return {
    size: matrix.length,
    hasZero: blocks.some(({ hasZero }) => hasZero),
    hasImaginaryPair: blocks.some(({ hasImaginaryPair }) => hasImaginaryPair),
    right: blocks.reduce((sum, { right }) => sum + right, 0),
  };
}

export function stabilityOf({ size, hasZero, hasImaginaryPair, right }: Spectrum): Stability {
  if (hasZero || hasImaginaryPair) return "degenerate";
  return right === 0 ? "stable" : right === size ? "unstable" : "saddle";
}
