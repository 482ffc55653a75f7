import { Decimal } from "decimal.js";
import { describe, expect, it } from "vitest";
import { hasBits, pointBall } from "../../../src/number/ball.js";
import { ballArithmetic, bigBalls, callOn } from "../../../src/number/balls/arithmetic.js";
import { atanhSeries } from "../../../src/number/balls/exponential.js";
import { BigComplex } from "../../../src/number/big-complex.js";
import { exact } from "../../../src/number/exact.js";
import { seededRandom } from "../../support/seeded.js";
import { decimal, FORMATS, holds, point, pointsOf, randomBall, theyHold } from "./containment.js";

describe.each(FORMATS)("balls of $bits bits", (F) => {
  theyHold(
    F,
    "exp log sqrt sin cos tan sinh cosh tanh asin acos atan asinh acosh atanh".split(" "),
  );

  it.each(["add", "sub", "mul", "div"])("hold every result of %s, at any scale", (operation) => {
    const random = seededRandom(F.bits);
    for (let k = 0; k < 300; k++) {
      const [a, b] = [0, 1].map(() => {
        const { centre, radius, isReal } = randomBall(random, 8);
        const up = k % 3 ? 0 : Math.round(3000 * (random() - 0.5) * random() ** 2);
        return { centre: centre.timesPowerOfTwo(up), radius: radius + up, isReal };
      });
      const ball = F.toBall(F[operation](F.from(a), F.from(b)));
      for (const x of pointsOf(a, random))
        for (const y of pointsOf(b, random)) {
          const truth = x.at(4000)[operation](y);
          expect(holds(ball, truth, ball.centre.magnitude() - 3900)).toBe(true);
          if (ball.isReal) expect(truth.im).toBe(0n);
        }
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
      [A.max(wide(3), wide(1)), 3.25],
      [A.max(wide(1.25), wide(1.25)), 1],
      [A.max(F.number(1), wide(0.875)), 1.125],
      [A.exact(exact(3n, 0n, 8n)), 0.375],
      [A.raise(third, 0), 1],
      [A.call("abs", wide(-2)), 2.25],
      [A.call("sign", wide(-2)), -1],
      [A.call("sign", wide(2)), 1],
      [A.div(wide(1), F.from(pointBall(BigComplex.of(1n, 0n, -1)))), 2.5],
      [F.from(pointBall(BigComplex.of(2n ** 55n + 1n, 0n, -55))), Oracle.pow(2, -55).add(1)],
    ]) {
      expect(holds(F.toBall(found), decimal(String(expected))), String(expected)).toBe(true);
      expect(F.radius(found), String(expected)).toBeLessThan(Math.max(0.1, F.largest(found) - 9));
    }
  });

  it("are unbounded where a power or a maximum has no bound, or is not analytic", () => {
    const A = ballArithmetic(F);
    const round = (re: number, radius: number, isReal: boolean) =>
      F.from({ ...point(re), radius, isReal });
    const results = [
      A.pow(round(0, -2, true), F.number(-0.5)),
      A.pow(round(0, -2, false), F.number(0.5)),
      A.pow(round(0, -2, true), F.from(point(1, 9))),
      A.pow(round(0, 2, true), F.number(1.9)),
      A.max(round(1, -2, false), F.number(1)),
      A.max(F.number(1), round(1, -2, false)),
      A.call("exp", round(-(2 ** 35), 35, true)),
      atanhSeries(F, F.number(0.9)),
    ];
    expect(results.map(F.radius)).toEqual(results.map(() => Infinity));
  });

  it.each([1.5, 0.75])("bound the modulus of %d, squared until no magnitude holds it", (x) => {
    let z = F.from({ ...point(x), radius: -60, isReal: true });
    for (let k = 1; k <= 40; k++) {
      z = F.mul(z, z);
      const size = 2 ** k * Math.log2(x);
      expect(F.smallest(z) <= size && size <= F.largest(z), `${k}`).toBe(true);
      if (k < 35) expect(F.largest(z) - F.smallest(z)).toBeLessThan(0.1);
    }
    expect([F.smallest(z), F.largest(z) === Infinity]).toEqual([-Infinity, x > 1]);
  });

  it("allow for the rounding of a reciprocal", () => {
    const third = F.div(F.number(1), F.number(3));
    expect(F.radius(third) - F.largest(third)).toBeGreaterThan(Math.log2(4.9) + 1 - F.bits);
  });

  it.each([70, 2000])("hold the modulus of an exponential whose angle is 2^%i", (size) => {
    const z = F.from(pointBall(BigComplex.of(0n, 1n, size)));
    expect(F.largest(callOn(F, "exp", z))).toBeGreaterThan(0);
    const shifted = F.centre(F.add(F.from(point(0, 2 ** 47)), F.number(3)));
    expect(F.largest(F.expOfCentre(shifted))).toBeGreaterThan(3 * Math.LOG2E);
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
    expect(["sqrt", "log"].map((name) => F.radius(A.call(name as never, disc)) < 2)).toEqual([
      true,
      true,
    ]);
    expect(holds(F.toBall(A.call("exp", disc)), decimal(Decimal.exp(-4).toString()))).toBe(true);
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

it("agrees with decimal.js to 300 digits", () => {
  const Oracle = Decimal.clone({ precision: 330 });
  const A = bigBalls(1000);
  for (const name of ["exp", "log", "sin", "atan", "asinh"] as const) {
    const expected = decimal(new Oracle(31.5)[name === "log" ? "ln" : name]().toString());
    const ball = A.call(name, point(31.5));
    expect(holds(ball, expected) && hasBits(ball, 980), name).toBe(true);
  }
});
