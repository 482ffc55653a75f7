import { describe, expect, it } from "vitest";
import { hasBits } from "../../../src/number/ball.js";
import { bigBalls } from "../../../src/number/balls/arithmetic.js";
import { BigComplex } from "../../../src/number/big-complex.js";
import { FORMATS, holds, point, theyHold } from "./containment.js";

describe.each(FORMATS)("balls of $bits bits", (F) => {
  theyHold(F, "erf erfc besselj bessely besseli besselk rgamma".split(" "));
});

it("agrees with two identities to 600 digits", () => {
  const { call, mul, sub, div, pi } = bigBalls(2048);
  const [z, half] = [point(3.5, 1), call("rgamma", point(0.5))];
  const wronskian = sub(
    mul(call("besselj", z, 1), call("bessely", z, 0)),
    mul(call("besselj", z, 0), call("bessely", z, 1)),
  );
  for (const one of [mul(mul(half, half), pi()), div(mul(mul(wronskian, z), pi()), point(2))])
    expect(holds(one, BigComplex.ONE) && hasBits(one, 2000)).toBe(true);
});
