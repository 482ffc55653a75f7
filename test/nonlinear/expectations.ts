import { Decimal } from "decimal.js";
import { expect } from "vitest";

export const Big = Decimal.clone({ precision: 400 });
export const PI = Big.acos(-1);

export type Expected = [re: Decimal.Value, im?: Decimal.Value, multiplicity?: number];

/** The solution lists just these zeros, in this order, each to its digits and inside its radius. */
export function expectZeros(solution, expected: Expected[], known: number = 390) {
  const { roots, digits } = JSON.parse(JSON.stringify(solution));
  expect(roots.map((root) => root.multiplicity)).toEqual(expected.map(([, , m = 1]) => m));
  expected.forEach(([re, im = 0], k) => {
    const size = Big.hypot(re, im);
    const error = Big.hypot(new Big(re).sub(roots[k].re), new Big(im).sub(roots[k].im));
    const allowed = size.mul(`1e-${known}`).add(roots[k].radius);
    expect(error.lte(allowed), `${roots[k].re} ${roots[k].im} is off by ${error.toSD(3)}`).toBe(
      true,
    );
    expect(size.mul(`1e-${digits}`).gte(roots[k].radius)).toBe(true);
  });
}

/** The bounds of each box that a reason names. */
export function boxesIn(reason: string): number[][] {
  return [...reason.matchAll(/\[(.*?)\]/g)].map((match) => match[1].split(",").map(Number));
}
