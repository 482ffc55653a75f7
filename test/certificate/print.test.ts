// A printed disc must hold the proven ball, and lie within its room.
import { expect, test } from "vitest";
import { printFromDoubles } from "../../src/certificate/doubles/print.js";
import { printProven } from "../../src/certificate/print.js";
import { BigComplex } from "../../src/number/big-complex.js";
import { exact, fromParts, parseDecimal } from "../../src/number/exact.js";
import { toWideArray } from "../../src/number/wide.js";
import type { RootDocument } from "../../src/result/document.js";
import { polynomialOf, seededRandom } from "../support/seeded.js";

const random = seededRandom(21);
const SYMMETRIES = ["real", "pair", "none"] as const;
type Symmetry = (typeof SYMMETRIES)[number];

/** No decimal is a root of it. */
const irrational = { base: polynomialOf([-2, 0, 1]), multiplicity: 3 };

const valueOf = (re: string, im = "0") =>
  BigComplex.fromExact(fromParts(parseDecimal(re)!, parseDecimal(im)!), 500);

/** Both printers, on the ball of this radius round x - step. */
function printings(
  { x, step, radius, room }: { x: BigComplex; step: BigComplex; radius: number; room: number },
  symmetry: Symmetry,
  digits: number,
  factor = irrational,
): RootDocument[][] {
  const points = toWideArray([x]);
  const [re, im] = step.timesPowerOfTwo(-points[2]).toDoubles();
  // The step of a real point has an imaginary part of pure rounding error.
  const steps = Float64Array.of(re, symmetry === "real" ? re : im, 0);
  const claim = { degree: 2, real: symmetry !== "none", points, steps };
  const verdicts = { rooms: Float64Array.of(room), radii: Float64Array.of(radius) };
  return [
    printProven({ centre: x.sub(step), radius, factor, room, symmetry }, digits),
    printFromDoubles(factor, claim, verdicts, digits),
  ];
}

test.each(SYMMETRIES)("a printed disc holds its ball and fits its room: %s", (symmetry) => {
  const faults = [];
  for (let trial = 0; trial < 1500; trial++) {
    const pick = (...choices: number[]) => choices[Math.floor(random() * choices.length)];
    const turns = () =>
      symmetry === "real" ? pick(0, 0.5) : pick(random(), 1e-13 * (random() - 0.5));
    const [size, digits] = [pick(3, 3, 70, 300) * (2 * random() - 1), pick(17, 20)];
    const x = BigComplex.polar(size, turns());
    const step = BigComplex.polar(size - pick(50, 50, 38, 20, 9), turns());
    const room = size - pick(2, 2, 58, 70, 120) - 4 * random();
    const radius = Math.min(size - 3.33 * digits, room - 10) - pick(0, 3, 60);
    for (const roots of printings({ x, step, radius, room }, symmetry, digits)) {
      const centres = symmetry === "pair" ? [x.sub(step), x.sub(step).conjugate()] : [x.sub(step)];
      const isRight = centres.every((centre, k) => {
        const { re, im, real, multiplicity } = roots[k];
        const [moved, printed] = [valueOf(re, im).sub(centre), valueOf(roots[k].radius)];
        const reach = (other: number) => Math.log2(2 ** moved.magnitude() + 2 ** other);
        return (
          reach(radius) <= printed.magnitude() &&
          reach(printed.magnitude()) < room - 7 &&
          printed.magnitude() < size + 1.01 + (1 - digits) * Math.log2(10) &&
          real === (symmetry === "real") &&
          multiplicity === 3
        );
      });
      if (!isRight || roots.length !== centres.length) faults.push({ trial, roots });
    }
  }
  expect(faults).toEqual([]);
});

test.each<[string, string, Symmetry]>([
  ["0.3", "0", "real"],
  ["-1.7", "0", "none"],
  ["0.3", "0.7", "none"],
])("the radius is 0 only if the decimal is a root: %s + %si", (re, im, symmetry) => {
  const root = fromParts(parseDecimal(re)!, parseDecimal(im)!);
  const x = valueOf(re, im).rounded(53);
  const ball = { x, step: x.sub(valueOf(re, im)).rounded(53), radius: -80, room: -4 };
  const withRootOffBy = (units: bigint) => {
    const big = 10n ** 40n;
    const base = polynomialOf([
      exact(units - root.re * big, -root.im * big),
      root.denominator * big,
    ]);
    return printings(ball, symmetry, 20, { base, multiplicity: 1 }).flat();
  };
  for (const found of withRootOffBy(0n))
    expect(found).toEqual({ re, im, multiplicity: 1, radius: "0", real: im === "0" });
  for (const found of withRootOffBy(1n)) expect(found.radius).not.toBe("0");
});

test("a decimal that is a root is not printed for another root beside it", () => {
  const one = { base: polynomialOf([-1, 1]), multiplicity: 1 };
  for (const turns of [0, 0.25]) {
    const ball = { x: BigComplex.ONE, step: BigComplex.polar(-59, turns), radius: -80, room: -4 };
    for (const [{ radius }] of printings(ball, "none", 20, one)) expect(radius).not.toBe("0");
  }
});
