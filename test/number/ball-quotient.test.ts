import { expect, test } from "vitest";
import { divideBalls, largestIn } from "../../src/number/ball.js";
import { BigComplex, ROUNDING } from "../../src/number/big-complex.js";
import { seededRandom } from "../support/seeded.js";

const random = seededRandom(5);

/** A ball whose radius is 2^-bits of its centre, and its points nearest to 0 and farthest from it. */
function ballOf(scale: number, bits: number) {
  const centre = BigComplex.polar(scale, random()).mul(BigComplex.polar(0, random()));
  const reach = bits === Infinity ? BigComplex.ZERO : centre.timesPowerOfTwo(-bits);
  return { centre, radius: reach.magnitude(), ends: [centre.sub(reach), centre.add(reach)] };
}

test("a quotient holds those of the balls' extreme points", () => {
  for (const bits of [32, 200]) {
    for (const dividendBits of [-3, 2, 20, Infinity]) {
      for (const divisorBits of [2, 3, 20, Infinity]) {
        const [a, b] = [ballOf(900 * random(), dividendBits), ballOf(bits - 99.5, divisorBits)];
        const { centre, radius } = divideBalls(a, b, bits)!;
        for (const x of a.ends) {
          for (const y of b.ends)
            expect(x.sub(centre.mul(y)).magnitude() - y.magnitude()).toBeLessThanOrEqual(radius);
        }
      }
    }
  }
});

test("a quotient of exact numbers allows for three roundings", () => {
  const { centre, radius } = divideBalls(ballOf(7, Infinity), ballOf(-3, Infinity), 64)!;
  expect(radius - centre.magnitude()).toBeCloseTo(ROUNDING + 2 - 64, 2);
});

test("there is no quotient by a ball that holds zero", () => {
  for (const bits of [0, -1, -50])
    expect(divideBalls(ballOf(0, 9), ballOf(3, bits), 64)).toBeUndefined();
});

test("no point of a ball is larger than its largest modulus", () => {
  for (const bits of [-9, 0, 1, 9, Infinity]) {
    const ball = ballOf(40 * random(), bits);
    expect(ball.ends[1].magnitude()).toBeLessThan(largestIn(ball));
  }
});
