// Kinds of input on which root-finders are known to fail.
import { Decimal } from "decimal.js";
import { expect, test } from "vitest";
import { roots } from "../../src/index.js";
import {
  coefficientsWith,
  decimalRoot,
  expectGuarantee,
  type KnownRoot,
  withConjugates,
} from "../support/known-roots.js";
import { randomCoefficients } from "../support/seeded.js";

const real = (units: bigint, exponent = 0, multiplicity = 1) =>
  decimalRoot(units, 0n, exponent, multiplicity);
const range = (count: number) => Array.from({ length: count }, (_, k) => BigInt(k + 1));
const Precise = Decimal.clone({ precision: 120 });

test.each<[string, KnownRoot[]]>([
  ["a multiple root is not split into a cloud", [real(7n, 0, 9), real(-2n)]],
  ["tells apart two roots 1e-40 apart", [real(3n), real(3n * 10n ** 40n + 1n, -40)]],
  [
    "a tight cluster of multiple roots",
    [real(50001n, -4, 4), real(50002n, -4, 3), real(50003n, -4, 4)],
  ],
  ["roots 700 decades apart", [real(3n, -620), real(-1n), real(7n, 80)]],
  ["a tiny root beside a huge one keeps its digits", [real(-11n, -19), real(-13n, 17)]],
  [
    "real roots have no imaginary residue",
    range(9).map((k) => ({ ...real(k - 5n), re: 3n * k - 14n, over: 7n })),
  ],
  [
    "a pair 1e-30 from the real axis is not real",
    withConjugates([decimalRoot(10n ** 30n, 1n, -30)]),
  ],
  ["Wilkinson's polynomial", range(60).map((k) => real(k))],
  ["roots on the imaginary axis", range(7).map((k) => decimalRoot(0n, 3n * k - 10n, -1, 2))],
  ["nested clusters", range(14).map((k) => real(10n ** (5n * k) + 1n, -5 * Number(k)))],
  [
    "a cluster with no edge",
    range(18).map((k) => real(10n ** k + (k % 3n === 0n ? 1n : -1n), -Number(k))),
  ],
  [
    "a spiral into a point",
    range(24).map((k) =>
      decimalRoot(10n ** (3n * k) + ((k % 3n) - 1n), (k % 2n) * 2n - 1n, -3 * Number(k)),
    ),
  ],
])("%s", (_, known) => expectGuarantee(roots(coefficientsWith(known)), known));

test.each<[string, Parameters<typeof roots>[0], KnownRoot[]]>([
  [
    "decimal coefficients are exact, so a double root stays one",
    [1, -1.4, 0.49],
    [real(7n, -1, 2)],
  ],
  ["uniformly tiny coefficients", ["3e-330", "-15e-330", "18e-330"], [real(2n), real(3n)]],
  ["leading and trailing zeros", [0, 0, 2, -10, 0, 0, 0], [real(0n, 0, 3), real(5n)]],
  ["a bare power", "x^7", [real(0n, 0, 7)]],
  [
    "imaginary coefficients of a real polynomial",
    "2i x^2 + 18i",
    withConjugates([decimalRoot(0n, 3n)]),
  ],
  [
    "a real product of complex factors",
    "(x - 2i)^2 (x^2 + 4i x - 4)(3x - 1)",
    [...withConjugates([decimalRoot(0n, 2n, 0, 2)]), { ...real(1n), over: 3n }],
  ],
])("%s", (_, input, known) => expectGuarantee(roots(input), known));

/** Checks roots that have no closed form by Vieta: their sum, and the sum of their squares. */
function expectPowerSums(
  input: Parameters<typeof roots>[0],
  degree: number,
  first: Decimal.Value,
  second: Decimal.Value,
  digits = 15,
) {
  const solution = roots(input, { digits });
  expect([solution.status, solution.roots.length]).toEqual(["certified", degree]);
  let [sum, squares, size] = [new Precise(0), new Precise(0), new Precise(0)];
  for (const { decimal } of solution.roots) {
    const [re, im] = [new Precise(decimal.re), new Precise(decimal.im)];
    [sum, squares, size] = [
      sum.add(re),
      squares.add(re.mul(re)).sub(im.mul(im)),
      size.add(re.mul(re)).add(im.mul(im)).add(1),
    ];
  }
  const tolerance = size.mul(`3e-${digits}`);
  expect([sum.sub(first).abs().lt(tolerance), squares.sub(second).abs().lt(tolerance)]).toEqual([
    true,
    true,
  ]);
  return solution.roots;
}

test("a long spiral is entered by a descent, in few sweeps", () => {
  const known = range(60).map((k) => real(3n * 10n ** k + 2n ** k, -Number(k)));
  const solution = roots(coefficientsWith(known));
  expectGuarantee(solution, known);
  // A ring of points that crawls in takes thousands.
  expect(solution.stats.sweeps).toBeLessThan(600);
});

test("two spirals do not keep each other's points", () => {
  const known = [
    ...range(40).map((k) => real(10n ** k + 2n ** k, -Number(k))),
    ...range(35).map((k) => decimalRoot(6n ** k - 2n * 10n ** k, 5n * 10n ** k, -Number(k))),
  ];
  expectGuarantee(roots(coefficientsWith(known)), known);
});

test("a point near a large cluster is not left there as a root", () => {
  // A Cantor set: each of six levels doubles the roots, at 1/145² of the last distance.
  const over = 145n ** 10n;
  const known = range(64).map((k) => {
    const levels = range(6).map((j) => (((k - 1n) >> (j - 1n)) & 1n) * 145n ** (12n - 2n * j));
    return { ...real(1n), re: levels.reduce((a, b) => a + b, 5n * over), im: 2n * over, over };
  });
  const offsetOf = (k: number) => [0, 1, 2, 3, 4, 5].map((j) => `${(k >> j) & 1}/145^${2 * j}`);
  const factors = known.map((_, k) => `(x - (5 + 2i) - (${offsetOf(k).join(" + ")}))`);
  const solution = roots(`${factors.join("")} + 0x`);
  expectGuarantee(solution, known);
  expect(solution.stats.sweeps).toBeLessThan(5000);
});

test("roots that gather slowly, the innermost merged into a ring", () => {
  const factors = range(135).map((k) => `(x - 7 - 1/${k}^4)`);
  const near = range(135).map((k) => new Precise(`${k}`).pow(-4).add(7));
  const squares = near.map((root) => root.mul(root));
  expectPowerSums(
    `${factors.join("")} + 1e-808`,
    135,
    Precise.sum(...near),
    Precise.sum(...squares),
  );
});

test("a cluster gives up the point that a close pair beside it lacks", () => {
  const cluster = "(x+265-1.99e-49) (x+265-1.83e-40)^3 (x+265-4.41e-56)^2 (x+265-3.88e-66)^2";
  expectPowerSums(`x (x+265+9.73e-24)^2 ${cluster} + 1e-746`, 11, -2650, 702250);
});

test("Mignotte's close pair", () => {
  const near = expectPowerSums("x^41 - (30x - 1)^2", 41, 0, 0).filter(
    ({ re, real }) => real && Math.abs(re - 1 / 30) < 1e-9,
  );
  // The two roots are 1/30 ± 30^-21.5, to first order.
  expect(near[1].decimal.re.sub(near[0].decimal.re).toNumber() / (2 * 30 ** -21.5)).toBeCloseTo(
    1,
    2,
  );
});

test("a close pair at a degree whose factor in the proof exceeds the spare bits", () => {
  const pair = [real(7n, -1), real(7n * 10n ** 24n + 1n, -25)];
  const [a, b, c] = coefficientsWith(pair).map(({ re }) => re);
  const input = `(${a}x^2 + (${b})x + ${c})(x^16000 - 2) + 0`;
  const { status, roots: found } = roots(input, { real: true });
  expect([status, found.length]).toEqual(["certified", 4]);
  expect(found[2].decimal.re.sub(found[1].decimal.re).toNumber() / 1e-25).toBeCloseTo(1, 2);
});

test("clusters that doubles fill with the wrong numbers of points", () => {
  expectPowerSums("(1 - x^5 + 2x + 322x^3)^5 + 1e-151x^5", 25, 0, 5 * 644);
  expectPowerSums("x^53 + (-0.1 - 3x + 587e9x^2 - 3e-10x^3)^5", 53, 0, 0);
});

test("coefficients that rise gently take as few sweeps as random ones", () => {
  const { status, stats } = roots(range(2001), { ascending: true });
  expect([status, stats.sweeps < 30]).toEqual(["certified", true]);
});

test("a sparse polynomial of high degree", () =>
  void expectPowerSums("3x^1531 + 6x^1530 - 7x^12 + 5", 1531, -2, 4));
test("a polynomial in x^k", () => void expectPowerSums("x^360 - 5x^120 + 1e-30", 360, 0, 0, 40));
test("coefficients in geometric progression", () =>
  void expectPowerSums(
    range(31).map((k) => 3n ** k),
    30,
    -3,
    -9,
  ));

test.each([
  [300, 100],
  [7000, 15],
])("random coefficients of degree %i, to %i digits", (degree, digits) => {
  const [a, b, c] = randomCoefficients(degree).map((value) => new Precise(value));
  expectPowerSums(
    randomCoefficients(degree),
    degree,
    b.div(a).neg(),
    b.div(a).pow(2).sub(c.div(a).mul(2)),
    digits,
  );
});

test("a starting point at a root, or all on the real axis, does no harm", () => {
  const known = withConjugates([real(1n), decimalRoot(2n, 1n)]);
  for (const start of ["1, 2, 3", "1, 1, 1", "0, 0, 1e300"])
    expectGuarantee(roots(coefficientsWith(known), { start }), known);
});

test("a weak acid's cubic has one positive root, with all its digits", () => {
  const [acid, water, total] = ["6.2e-10", "1e-14", "0.03"].map((value) => new Precise(value));
  const coefficients = [
    new Precise(1),
    acid,
    water.add(acid.mul(total)).neg(),
    acid.mul(water).neg(),
  ];
  const positive = roots(coefficients, { real: true, digits: 30 }).roots.filter(({ re }) => re > 0);
  const h = new Precise(positive[0].decimal.re);
  expect(positive).toHaveLength(1);
  expect(
    water
      .div(h)
      .add(total.mul(acid).div(acid.add(h)))
      .div(h)
      .sub(1)
      .abs()
      .toNumber(),
  ).toBeLessThan(1e-29);
});

test.each([60, 292, 700])("a node that is exactly a root, 1e-%i from another", (places) => {
  const known = [real(-71n), real(1n), real(10n ** BigInt(places) + 1n, -places)];
  const solution = roots(coefficientsWith(known));
  expectGuarantee(solution, known);
  expect(solution.stats.sweeps).toBeLessThan(200);
});

test.each(["1e-300,1,5", "1e-100000,1,5", "1e9000,0,0"])(
  "a start far from any root: %s",
  (start) => {
    const known = [real(2n), real(-3n), real(7n, 200)];
    const solution = roots(coefficientsWith(known), { start });
    expectGuarantee(solution, known);
    expect(solution.stats.sweeps).toBeLessThan(200);
  },
);

test("a radius too small for a double is not 0, which would mean exact", () => {
  expect(roots("x^2-2e-610").roots.map(({ radius }) => radius)).toEqual([5e-324, 5e-324]);
  expect(roots("x^2-4e-610").roots.map(({ radius }) => radius)).toEqual([0, 0]);
});
