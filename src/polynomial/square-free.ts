import { areProportional, expand } from "./arithmetic.js";
import { type Images, lift } from "./lift.js";
import {
  derivativeMod,
  type Field,
  field,
  gcdMod,
  type Image,
  imageOf,
  type Pausing,
  quotientMod,
  subtractMod,
} from "./modular.js";
import { degreeOf, isReal, type Polynomial, type Product } from "./polynomial.js";

/**
 * f as a product of powers of coprime polynomials with simple roots, up to a constant. The product
 * is multiplied out and compared with f, so no luck with primes is involved. A square-free f comes
 * back as itself.
 */
export function* squareFreeFactors(f: Polynomial): Pausing<Product> {
  // A repeated factor stays one in every field that keeps the degree.
  const first = yield* yun(f, field(0));
  if (first?.rank === degreeOf(f)) return [{ base: f, multiplicity: 1 }];
  const asProduct = (bases: readonly Polynomial[]): Product =>
    bases
      .map((base, k) => ({ base, multiplicity: k + 1 }))
      .filter(({ base }) => degreeOf(base) > 0);
  const bases = yield* lift({
    real: isReal(f),
    imagesIn: function* (other) {
      const isFirst = other.prime === field(0).prime && other.i === field(0).i;
      return isFirst ? first : yield* yun(f, other);
    },
    isRight: (candidates) => areProportional(expand(asProduct(candidates)), f),
  });
  return asProduct(bases);
}

/** Yun (1976): image k has the roots of multiplicity k + 1. The rank counts the distinct roots. */
function* yun(f: Polynomial, field: Field): Pausing<Images | undefined> {
  const { prime } = field;
  let rest = imageOf(f, field);
  if (rest === undefined) return undefined;
  let slope = derivativeMod(rest, prime);
  const divisors: Image[] = [];
  while (rest.length > 1) {
    const common: Image = yield* gcdMod(rest, slope, prime);
    divisors.push(common);
    rest = yield* quotientMod(rest, common, prime);
    slope = subtractMod(
      yield* quotientMod(slope, common, prime),
      derivativeMod(rest, prime),
      prime,
    );
  }
  return { images: divisors.slice(1), rank: degreeOf(f) - (divisors[0].length - 1) };
}
