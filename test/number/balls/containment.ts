import { expect, it } from "vitest";
import { type Ball, hasBits, pointBall } from "../../../src/number/ball.js";
import { callOn } from "../../../src/number/balls/arithmetic.js";
import { bigFormat } from "../../../src/number/balls/big.js";
import { doubleFormat } from "../../../src/number/balls/doubles.js";
import type { Format } from "../../../src/number/balls/format.js";
import { BigComplex } from "../../../src/number/big-complex.js";
import { fromParts, parseDecimal } from "../../../src/number/exact.js";
import { seededRandom } from "../../support/seeded.js";
import reference from "./reference.json";

export const FORMATS = [doubleFormat, bigFormat(56), bigFormat(96)] as Format<unknown>[];

/** Whether a ball holds a number, which may itself err by 2^error. */
export function holds({ centre, radius }: Ball, x: BigComplex, error = -Infinity): boolean {
  return centre.at(4000).sub(x).magnitude() <= Math.max(radius, error) + 1e-6;
}

export const point = (re: number, im = 0) => pointBall(BigComplex.fromDoubles(re, im));
export const decimal = (re: string, im = "0") =>
  BigComplex.fromExact(fromParts(parseDecimal(re), parseDecimal(im)), 1200);

/** Of every size and width, on the axes and off them, and often next to 0 or ±1. */
export function randomBall(random: () => number, largest: number): Ball {
  const part = () =>
    (random() - 0.5) * 2 ** (random() < 0.15 ? -60 * random() : largest * random());
  const kind = Math.floor(6 * random());
  const re = kind === 0 ? 0 : kind === 1 ? Math.sign(part()) + part() / 64 : part();
  const isReal = kind > 0 && random() < 0.4;
  const centre = BigComplex.fromDoubles(re, isReal ? 0 : random() < 0.2 ? part() / 999 : part());
  const depth = random() < 0.6 ? 6 * random() : 70 * random();
  const radius = random() < 0.25 ? -Infinity : Math.min(2, centre.magnitude() + 1) - depth;
  return { centre, radius, isReal };
}

/** Just inside the edge, where a bound on the change is most nearly reached. */
export function pointsOf({ centre, radius, isReal }: Ball, random: () => number): BigComplex[] {
  if (radius === -Infinity) return [centre];
  const turns = isReal ? [0, 0.5] : [0, 0.5, centre.turns() + 0.5, random()];
  return turns.map((t) => centre.add(BigComplex.polar(radius - 1e-5, t)));
}

/** Declares the tests that every function has: against mpmath, and against a higher precision. */
export function theyHold(F: Format<unknown>, names: string[]) {
  const calls = names.flatMap((name) =>
    (/bessel|gamma/.test(name) ? [0, 3] : [0]).map((order): [string, number] => [name, order]),
  );

  it.each(reference.functions.filter(({ name }) => names.includes(name)))(
    "hold mpmath's $name of order $order, tightly",
    (row) => {
      reference.points.forEach(([re, im], k) => {
        const expected = decimal(...(row.values[k].split(" ") as [string, string]));
        const ball = F.toBall(callOn(F, row.name as never, F.from(point(re, im)), row.order));
        const where = `at ${re}, ${im}`;
        expect(holds(ball, expected, expected.magnitude() - 140), where).toBe(true);
        expect(hasBits(ball, F.bits - 28), where).toBe(true);
        if (im === 0) expect(ball.isReal, where).toBe(expected.im === 0n);
      });
    },
  );

  it.each(calls)("hold %s of order %i all over a ball", (name, order) => {
    const random = seededRandom(F.bits + 7 * order + 1000 * name.length);
    let bounded = 0;
    for (let k = 0; k < 60; k++) {
      const z = randomBall(random, k % 6 === 0 && !/bessel|gamma/.test(name) ? 40 : 7);
      const ball = F.toBall(callOn(F, name as never, F.from(z), order));
      if (ball.radius === Infinity) continue;
      bounded++;
      for (const x of pointsOf(z, random)) {
        const truth = callOn(bigFormat(192), name as never, pointBall(x), order);
        const where = `round ${z.centre.toDoubles()}, radius 2^${z.radius}`;
        expect(holds(ball, truth.centre, truth.radius), where).toBe(true);
        if (ball.isReal)
          expect(truth.centre.imaginaryPart().magnitude(), where).toBeLessThanOrEqual(truth.radius);
      }
    }
    expect(bounded).toBeGreaterThan(25);
  });
}
