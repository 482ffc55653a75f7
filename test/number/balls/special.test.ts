import { describe, expect, it } from "vitest";
import { hasBits } from "../../../src/number/ball.js";
import { bigBalls } from "../../../src/number/balls/arithmetic.js";
import { bigFormat } from "../../../src/number/balls/big.js";
import { reciprocalGamma } from "../../../src/number/balls/gamma.js";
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

it("widens Stirling's series by its last term, with Re z in the place of z", () => {
  // Series stop at 2^-24 and operations round at 2^-128, so nearly all of the radius is remainder.
  const F = { ...bigFormat(128), bits: 24 };
  const [x, y, B6] = [12, 9, 1 / 42];
  // For log Γ and for ψ, the term with B_6 is the first under 2^-24 at x = 12.
  const [ofLog, ofPsi] = [B6 / (6 * 5) / x ** 5, B6 / 6 / x ** 6];
  const [value, slope] = [0, 1].map((order) => reciprocalGamma(F, point(x, y), order));
  const size = 2 ** value.centre.magnitude();
  const psi = 2 ** slope.centre.magnitude() / size;
  for (const [{ radius }, stated] of [
    [value, size * ofLog],
    [slope, size * (psi * ofLog + ofPsi)],
  ] as const) {
    expect(2 ** radius / stated).toBeGreaterThan(1);
    expect(2 ** radius / stated).toBeLessThan(1.02);
  }
});
