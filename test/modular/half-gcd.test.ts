// Products, quotients and gcds modulo primes, against the schoolbook methods in exact integers.
import { expect, test } from "vitest";
import { ImageArithmetic } from "../../src/modular/arithmetic.js";
import { gcdMod } from "../../src/modular/half-gcd.js";
import { convolve } from "../../src/polynomial/convolve.js";
import { addMod, field, type Image, powerMod, productMod } from "../../src/polynomial/images.js";
import { seededRandom } from "../support/seeded.js";

const random = seededRandom(12);

/** A monic image, with about this share of its other terms nonzero. */
function imageOf(length: number, prime: number, density = 1): Image {
  const term = () =>
    random() < density ? [prime - 1, prime * random()][Math.floor(3 * random()) && 1] : 0;
  return Int32Array.from({ length }, (_, k) => (k === length - 1 ? 1 : term()));
}

function productOf(a: Image, b: Image, prime: number): Image {
  const exact = convolve(Array.from(a, BigInt), Array.from(b, BigInt));
  return Int32Array.from(exact, (n) => Number(n % BigInt(prime)));
}

const expectSame = (found: Image, wanted: Image) => expect(found.join()).toBe(wanted.join());

/** The second stands for a late field, whose transforms are too short for its products. */
const FIELDS = [
  field(0),
  { ...field(9), order: 1024, root: powerMod(field(9).root, 2 ** 12, field(9).prime) },
];

test("the fields are of distinct primes, with roots of the orders that they claim", () => {
  const fields = Array.from({ length: 300 }, (_, k) => field(k));
  expect(new Set(fields.map(({ prime }) => prime)).size).toBe(300);
  for (const { prime, i, root, order } of fields) {
    let divisor = 3;
    while (prime % divisor !== 0 && divisor * divisor <= prime) divisor += 2;
    expect(divisor * divisor).toBeGreaterThan(prime);
    expect((BigInt(i) ** 2n + 1n) % BigInt(prime)).toBe(0n);
    expect(powerMod(root, order / 2, prime)).toBe(prime - 1);
    expect(productMod(1 - prime, prime - 2, prime)).toBe(prime - 2);
  }
});

test.each(FIELDS)("multiplies and divides, with transforms up to $order", (within) => {
  const { prime } = within;
  for (const aLength of [1, 2, 5, 33, 193, 700, 1024]) {
    for (const bLength of [1, 3, 32, 200, 1025]) {
      const [a, b] = [imageOf(aLength, prime), imageOf(bLength, prime)];
      const rest = imageOf(bLength - 1, prime);
      const images = new ImageArithmetic(within, aLength + bLength - 1);
      const product = productOf(a, b, prime);
      expectSame(images.multiply(a, b), product);
      const { quotient, remainder } = images.divide(addMod(product, 1, rest, prime), b);
      expectSame(quotient, a);
      expectSame(remainder, rest);
    }
  }
});

test.each(FIELDS)(
  "finds a gcd whatever the degrees of the quotients, with transforms up to $order",
  (within) => {
    const { prime } = within;
    for (const longest of [1, 40, 700, 3000]) {
      for (const commonLength of [1, 900]) {
        // Euclid's algorithm run backwards.
        const common = imageOf(commonLength, prime);
        const images = new ImageArithmetic(within, 9000);
        let [a, b]: Image[] = [common, new Int32Array(0)];
        while (a.length < 3200) {
          const quotient = imageOf(2 + Math.floor(longest * random() ** 4), prime, random());
          [a, b] = [addMod(images.multiply(quotient, a), 1, b, prime), a];
        }
        expectSame(gcdMod(images, a, b), common);
        expectSame(gcdMod(images, b, a), common);
      }
    }
  },
);

test("gcd(x^m - 1, x^n - 1) is x^gcd(m, n) - 1", () => {
  const unity = (n: number) =>
    Int32Array.from({ length: n + 1 }, (_, k) => (k === 0 ? field(0).prime - 1 : +(k === n)));
  const images = new ImageArithmetic(field(0), 30_000);
  expectSame(gcdMod(images, unity(7 * 4181), unity(7 * 2584)), unity(7));
  expectSame(gcdMod(images, unity(8191), unity(8191)), unity(8191));
});
