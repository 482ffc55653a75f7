import { Decimal } from "decimal.js";
import { describe, expect, it } from "vitest";
import { type Ball, hasBits, pointBall } from "../../../src/number/ball.js";
import { ballArithmetic, bigBalls, callOn } from "../../../src/number/balls/arithmetic.js";
import { bigFormat } from "../../../src/number/balls/big.js";
import { BigComplex } from "../../../src/number/big-complex.js";
import { exact, fromParts, parseDecimal } from "../../../src/number/exact.js";
import { seededRandom } from "../../support/seeded.js";
import { CALLS, FORMATS, holds } from "./containment.js";
import reference from "./reference.json";

const point = (re: number, im = 0) => pointBall(BigComplex.fromDoubles(re, im));
const decimal = (re: string, im = "0") =>
  BigComplex.fromExact(fromParts(parseDecimal(re), parseDecimal(im)), 1200);

/** Of every size and width, on the axes and off them, and often next to 0 or ±1. */
function randomBall(random: () => number, largest: number): Ball {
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
function pointsOf({ centre, radius, isReal }: Ball, random: () => number): BigComplex[] {
  if (radius === -Infinity) return [centre];
  const turns = isReal ? [0, 0.5] : [0, 0.5, centre.turns() + 0.5, random()];
  return turns.map((t) => centre.add(BigComplex.polar(radius - 1e-5, t)));
}

describe.each(FORMATS)("balls of $bits bits", (F) => {
  it.each(reference.functions)("hold mpmath's $name of order $order, tightly", (row) => {
    reference.points.forEach(([re, im], k) => {
      const expected = decimal(...(row.values[k].split(" ") as [string, string]));
      const ball = F.toBall(callOn(F, row.name as never, F.from(point(re, im)), row.order));
      const where = `at ${re}, ${im}`;
      expect(holds(ball, expected, expected.magnitude() - 140), where).toBe(true);
      expect(hasBits(ball, F.bits - 28), where).toBe(true);
      if (im === 0) expect(ball.isReal, where).toBe(expected.im === 0n);
    });
  });

  it.each(CALLS)("hold %s of order %i all over a ball", (name, order) => {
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

  it.each(["add", "sub", "mul", "div"])("hold every result of %s, at any scale", (operation) => {
    const random = seededRandom(F.bits);
    for (let k = 0; k < 600; k++) {
      const [a, b] = [0, 1].map(() => {
        const { centre, radius, isReal } = randomBall(random, 8);
        const up = k % 3 ? 0 : Math.round(3000 * (random() - 0.5) * random() ** 2);
        return { centre: centre.timesPowerOfTwo(up), radius: radius + up, isReal };
      });
      const ball = F.toBall(F[operation](F.from(a), F.from(b)));
      for (const x of pointsOf(a, random))
        for (const y of pointsOf(b, random))
          expect(holds(ball, x.at(4000)[operation](y), ball.centre.magnitude() - 3900)).toBe(true);
    }
  });

  it("hold rationals, π, powers and maxima", () => {
    const A = ballArithmetic(F);
    const Oracle = Decimal.clone({ precision: 60 });
    const third = A.exact(exact(1n, 0n, 3n));
    const wide = (x: number) => F.from({ ...point(x), radius: -2, isReal: true });
    for (const [found, expected] of [
      [A.exact(exact(7n ** 50n, 0n, 10n ** 30n)), Oracle.pow(7, 50).div(1e30)],
      [A.pi(), Oracle.acos(-1)],
      [A.raise(third, 21), Oracle.pow(3, -21)],
      [A.pow(A.pi(), third), Oracle.acos(-1).cbrt()],
      [A.pow(wide(0), third), Oracle.cbrt(0.25)],
      [A.call("cbrt", A.neg(A.pi())), Oracle.acos(-1).cbrt().neg()],
      [A.call("cbrt", wide(0)), Oracle.cbrt(-0.25)],
      [A.call("sqrt", wide(0)), 0.5],
      [A.call("abs", wide(-0.125)), 0.375],
      [A.call("abs", F.from({ ...point(3, 4), radius: -2 })), 5.25],
      [A.call("sign", wide(0.125)), -1],
      [A.max(wide(1), wide(1.25)), 1.5],
      [A.max(wide(1), wide(3)), 3.25],
    ])
      expect(holds(F.toBall(found), decimal(String(expected))), String(expected)).toBe(true);
  });

  it.each([
    ["log", -2, 0],
    ["sqrt", -2, 0.05],
    ["sqrt", 0.05, 0],
    ["tan", 1.55, 0],
    ["asin", 3, 0],
    ["acos", -1, 0],
    ["acosh", 0, 0],
    ["atan", 0, 2],
    ["asinh", 0, -1.05],
    ["atanh", -5, 0],
    ["bessely", -20, 0],
    ["besselk", 0.05, 0],
    ["abs", 0, 1],
    ["sign", 0.05, 0],
  ])("are unbounded where %s is not analytic, near %d + %di", (name, re, im) => {
    const disc = F.from({ centre: BigComplex.fromDoubles(re, im), radius: -3 });
    const A = ballArithmetic(F, "continued");
    const value = A.call("sin", A.mul(F.number(0), A.call(name as never, disc)));
    expect(F.radius(value)).toBe(Infinity);
  });

  it("hold both sides of a cut when asked to", () => {
    const disc = F.from({ centre: BigComplex.fromDoubles(-4), radius: -8 });
    const A = ballArithmetic(F, "across cuts");
    for (const side of [1, -1]) {
      expect(holds(F.toBall(A.call("sqrt", disc)), point(0, 2 * side).centre)).toBe(true);
      expect(holds(F.toBall(A.call("log", disc)), point(Math.log(4), Math.PI * side).centre)).toBe(
        true,
      );
    }
  });

  it("reach far beyond the range of doubles, and say so where they end", () => {
    const A = ballArithmetic(F);
    const there = A.call("log", A.call("exp", F.number(-1e6)));
    expect(holds(F.toBall(there), point(-1e6).centre) && F.radius(there) < 0).toBe(true);
    expect(F.radius(A.call("exp", F.number(1e20)))).toBe(Infinity);
    expect(F.largest(A.call("exp", F.number(-1e20)))).toBeLessThan(-1e9);
    expect(F.smallest(A.call("exp", F.number(-1e20)))).toBe(-Infinity);
  });
});

it("takes the side of a cut from all the bits of a centre", () => {
  const below = pointBall(BigComplex.of(-4n << 200n, -1n, -200));
  expect(holds(bigBalls(64).call("sqrt", below), point(0, -2).centre)).toBe(true);
});

it("agrees with decimal.js to 300 digits, and with two identities to 600", () => {
  const Oracle = Decimal.clone({ precision: 330 });
  const A = bigBalls(1000);
  for (const name of ["exp", "log", "sin", "atan", "asinh"] as const) {
    const expected = decimal(new Oracle(31.5)[name === "log" ? "ln" : name]().toString());
    const ball = A.call(name, point(31.5));
    expect(holds(ball, expected) && hasBits(ball, 980), name).toBe(true);
  }
  const { call, mul, sub, div, pi } = bigBalls(2048);
  const [z, half] = [point(3.5, 1), call("rgamma", point(0.5))];
  const wronskian = sub(
    mul(call("besselj", z, 1), call("bessely", z, 0)),
    mul(call("besselj", z, 0), call("bessely", z, 1)),
  );
  for (const one of [mul(mul(half, half), pi()), div(mul(mul(wronskian, z), pi()), point(2))])
    expect(holds(one, BigComplex.ONE) && hasBits(one, 2000)).toBe(true);
});
