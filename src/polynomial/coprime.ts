import { areProportional, multiply } from "./arithmetic.js";
import { type Images, lift } from "./lift.js";
import {
  type Field,
  field,
  firstImage,
  gcdMod,
  imageOf,
  type Pausing,
  quotientMod,
} from "./modular.js";
import {
  degreeOf,
  type Factor,
  fromNumerators,
  isReal,
  type Polynomial,
  type Product,
} from "./polynomial.js";

/** The same product, rewritten so that no two bases share a root. */
export function* coprimeFactors(product: Product): Pausing<Product> {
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
function* takeSharer(factors: Factor[], next: Factor): Pausing<Product | undefined> {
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

const ONE: Polynomial = fromNumerators([0], [1n], [0n]);

/** One prime shows this, where a gcd would take as many as its cofactors need. */
function* areSurelyCoprime(f: Polynomial, g: Polynomial): Pausing<boolean> {
  const [a, b] = [firstImage(f), firstImage(g)];
  if (!a || !b) return false;
  if (a.length === 2 && b.length === 2) return a[0] !== b[0];
  return (yield* gcdMod(a, b, field(0).prime)).length === 1;
}

/** The greatest common divisor of two nonzero polynomials and its two cofactors, up to constants. */
export function* greatestCommonDivisor(
  f: Polynomial,
  g: Polynomial,
): Pausing<readonly Polynomial[]> {
  if (yield* areSurelyCoprime(f, g)) return [ONE, f, g];
  function* imagesIn(field: Field): Pausing<Images | undefined> {
    const [a, b] = [imageOf(f, field), imageOf(g, field)];
    if (!a || !b) return undefined;
    const common = yield* gcdMod(a, b, field.prime);
    const cofactors = [
      yield* quotientMod(a, common, field.prime),
      yield* quotientMod(b, common, field.prime),
    ];
    return { images: [common, ...cofactors], rank: -common.length };
  }
  return yield* lift({
    real: isReal(f) && isReal(g),
    imagesIn,
    isRight: ([common, fRest, gRest]) =>
      areProportional(multiply(common, fRest), f) && areProportional(multiply(common, gRest), g),
  });
}
