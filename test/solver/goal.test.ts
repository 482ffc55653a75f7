import { expect, test } from "vitest";
import { roots } from "../../src/index.js";
import { Area } from "../../src/formula/area.js";
import { polynomialWithin } from "../../src/nonlinear/polynomial-within.js";

const ROOT_TWO = "1.41421356237309504880168872420969807856967187537694807317667973799";
const F = "(x^2 - 2)(x^60 + x + 3) + 0";

test("only the real roots are taken to the digits, if only they are listed", () => {
  const moving: number[] = [];
  const found = roots(F, { real: true, digits: 2000, onSweep: (e) => moving.push(e.moving) });
  expect(found.roots.map((root) => root.toJSON().re.slice(0, 66))).toEqual([
    `-${ROOT_TWO}`.slice(0, 66),
    ROOT_TWO.slice(0, 66),
  ]);
  for (const { decimal } of found.roots) expect(decimal.radius.lt("1e-2000")).toBe(true);
  expect(moving.at(-1)).toBe(2);
});

test.each([
  ["1,2,-0.001,0.001", F, 1],
  // The lower of two conjugates, and roots within 1e-30 of an edge, on each side of it.
  ["-1,1,-2,-1", "(x^2 + 2)(x^50 - 5^50) + 0", 1],
  [`${ROOT_TWO.slice(0, 32)},2,-0.001,0.001`, F, 1],
  [`1.3,${ROOT_TWO.slice(0, 32)},-0.001,0.001`, F, 0],
])("a root in the region %s has all its digits", async (region, f, count) => {
  const found = await polynomialWithin(f, new Area("region", region), { digits: 60 });
  expect(found.roots).toHaveLength(count);
  for (const { re, im, radius } of found.roots) {
    expect(`${re} ${im}`).toContain(ROOT_TWO.slice(0, 60));
    expect(Number(radius)).toBeLessThan(1e-60);
  }
});
