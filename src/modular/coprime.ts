import type { Work } from "../execution/task.js";
import { areProportional, multiply, ONE } from "../polynomial/arithmetic.js";
import { type Field, field, firstImage, imageOf } from "../polynomial/images.js";
import { degreeOf, type Factor, type Polynomial, type Product } from "../polynomial/polynomial.js";
import { ImageArithmetic } from "./arithmetic.js";
import { gcdMod } from "./half-gcd.js";
import { type Images, type Lifting, lifting } from "./lift.js";

/** The same product, rewritten so that no two bases share a root. */
export function* coprimeFactors(product: Product): Work<Product> {
  const coprime: Factor[] = [];
  const waiting = [...product].reverse();
  for (let next = waiting.pop(); next !== undefined; next = waiting.pop()) {
    yield;
    const pieces = yield* takeSharer(coprime, next);
    if (pieces === undefined) coprime.push(next);
    else waiting.push(...pieces.filter(({ base }) => degreeOf(base) > 0));
  }
  return coprime;
}

/** Removes the first of `factors` that shares a root with `next`, and splits the two. */
function* takeSharer(factors: Factor[], next: Factor): Work<Product | undefined> {
  for (const [k, other] of factors.entries()) {
    const [common, otherRest, nextRest] = yield* greatestCommonDivisor(other.base, next.base);
    if (degreeOf(common) === 0) continue;
    factors.splice(k, 1);
    return [
      { base: common, multiplicity: other.multiplicity + next.multiplicity },
      { base: otherRest, multiplicity: other.multiplicity },
      { base: nextRest, multiplicity: next.multiplicity },
    ];
  }
  return undefined;
}

type Pair = readonly [Polynomial, Polynomial];

function gcdAndCofactors(pair: Pair, within: Field): Images | undefined {
  const [a, b] = pair.map((f) => imageOf(f, within));
  if (!a || !b) return undefined;
  const images = new ImageArithmetic(within, Math.max(a.length, b.length));
  const gcd = gcdMod(images, a, b);
  if (gcd.length === 1) return { images: [], common: 0 };
  const cofactors = [a, b].map((image) => images.divide(image, gcd).quotient);
  return { images: [gcd, ...cofactors], common: gcd.length - 1 };
}

export const gcdLifting: Lifting<Pair> = lifting({
  name: "gcd",
  polynomialsOf: (pair) => pair,
  imagesIn: gcdAndCofactors,
  isRight: (pair, [common, ...cofactors]) =>
    pair.every((f, k) => areProportional(multiply(common, cofactors[k]), f)),
});

/** A product of many factors has many pairs, and one with a factor this short is not worth a task. */
const SHORT = 64;

function areShortAndCoprime(f: Polynomial, g: Polynomial): boolean {
  if (Math.min(degreeOf(f), degreeOf(g)) > SHORT) return false;
  const [a, b] = [firstImage(f), firstImage(g)];
  if (!a || !b) return false;
  if (a.length === 2 && b.length === 2) return a[0] !== b[0];
  return new ImageArithmetic(field(0), Math.max(a.length, b.length)).schoolGcd(a, b).length === 1;
}

/** The greatest common divisor of two nonzero polynomials and its two cofactors, up to constants. */
export function* greatestCommonDivisor(f: Polynomial, g: Polynomial): Work<readonly Polynomial[]> {
  const parts = areShortAndCoprime(f, g) ? undefined : yield* gcdLifting.lift([f, g]);
  return parts ?? [ONE, f, g];
}
