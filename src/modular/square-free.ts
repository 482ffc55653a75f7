import type { Work } from "../execution/task.js";
import { areProportional, expand } from "../polynomial/arithmetic.js";
import { addMod, derivativeMod, type Field, type Image, imageOf } from "../polynomial/images.js";
import { degreeOf, type Polynomial, type Product } from "../polynomial/polynomial.js";
import { ImageArithmetic } from "./arithmetic.js";
import { gcdMod } from "./half-gcd.js";
import { type Images, type Lifting, lifting } from "./lift.js";

/** Yun (1976): image k has the roots of multiplicity k + 1. */
function yun(f: Polynomial, field: Field): Images | undefined {
  const { prime } = field;
  let rest = imageOf(f, field);
  if (rest === undefined) return undefined;
  const images = new ImageArithmetic(field, rest.length);
  let slope = derivativeMod(rest, prime);
  const divisors: Image[] = [];
  do {
    const common: Image = gcdMod(images, rest, slope);
    // A repeated factor stays one in every field that keeps the degree.
    if (divisors.push(common) === 1 && common.length === 1) break;
    rest = images.divide(rest, common).quotient;
    slope = addMod(images.divide(slope, common).quotient, -1, derivativeMod(rest, prime), prime);
  } while (rest.length > 1);
  return { images: divisors.slice(1), common: divisors[0].length - 1 };
}

function asProduct(bases: readonly Polynomial[]): Product {
  return bases
    .map((base, k) => ({ base, multiplicity: k + 1 }))
    .filter(({ base }) => degreeOf(base) > 0);
}

export const squareFreeLifting: Lifting<Polynomial> = lifting({
  name: "square-free",
  polynomialsOf: (f) => [f],
  imagesIn: yun,
  isRight: (f, candidates) => areProportional(expand(asProduct(candidates)), f),
});

const knownSquareFree = new WeakSet<Polynomial>();

/**
 * f as a product of powers of coprime polynomials with simple roots, up to a constant. The product
 * is multiplied out and compared with f, so no luck with primes is involved. A square-free f comes
 * back as itself.
 */
export function* squareFreeFactors(f: Polynomial): Work<Product> {
  const bases = knownSquareFree.has(f) ? undefined : yield* squareFreeLifting.lift(f);
  const product = bases ? asProduct(bases) : [{ base: f, multiplicity: 1 }];
  for (const { base } of product) knownSquareFree.add(base);
  return product;
}
