import { Decimal } from "decimal.js";
import { expect, test } from "vitest";
import { driveSync } from "../../src/execution/drive.js";
import { roots } from "../../src/index.js";
import { BigComplex } from "../../src/number/big-complex.js";
import { derivative, multiply, power } from "../../src/polynomial/arithmetic.js";
import { accurateCorrections } from "../../src/sweeps/corrections.js";
import { valueOf } from "../support/exact-value.js";
import { polynomialOf, seededRandom } from "../support/seeded.js";

const random = seededRandom(32);

/** Runs the work, and notes the kind of each task. */
function* noting<Result>(work: Generator<unknown, Result>, kinds: string[]) {
  let step = work.next();
  while (!step.done) {
    kinds.push(step.value?.kind.name);
    step = work.next(yield step.value);
  }
  return step.value;
}

test("tries again with more bits where f′ cancels", () => {
  const digits = Array.from({ length: 3001 }, () => Math.floor(19 * random()) - 9 || 1);
  const f = multiply(polynomialOf(digits), power(polynomialOf([1, 1]), 30));
  const requests = Array.from({ length: 1200 }, (_, k) => {
    const x = BigComplex.polar(0.001 * random(), 0.2 + (0.3 * k) / 1200);
    return { x, expected: -10, error: -150, cancelled: 0 };
  });
  const kinds: string[] = [];
  const found = driveSync(noting(accurateCorrections(f, requests), kinds));
  expect(kinds.filter((kind) => kind === "grid-corrections").length).toBeGreaterThan(1);
  expect(found.every(({ x }, k) => x === requests[k].x)).toBe(true);
  for (const { x, step } of [found[0], found[900], found[1100]]) {
    const slope = valueOf(derivative(f), x);
    const miss = valueOf(f, x).sub(step.centre.mul(slope)).magnitude() - slope.magnitude();
    expect(miss).toBeLessThanOrEqual(step.radius);
    expect(step.radius).toBeLessThanOrEqual(-150);
  }
});

test("finds the roots of unity of order 4001 to 60 digits", () => {
  const found = roots(new Array(4001).fill(1), { digits: 60 });
  expect([found.status, found.roots.length]).toEqual(["certified", 4000]);
  const Precise = Decimal.clone({ precision: 80 });
  for (const k of [1, 777, 1500, 2000]) {
    const angle = Precise.acos(-1)
      .mul(2 * k)
      .div(4001);
    const { re, im, radius } = found.roots[4001 - 2 * k].decimal;
    expect(Precise.hypot(angle.cos().sub(re), angle.sin().sub(im)).lte(radius)).toBe(true);
  }
});
