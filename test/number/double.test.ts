import { expect, test } from "vitest";
import { argumentInTurns, exp2, log2, onUnitCircle } from "../../src/number/double.js";
import { numeralAbove } from "../../src/number/decimal-text.js";
import { seededRandom } from "../support/seeded.js";

test("the elementary functions agree with the engine's", () => {
  const random = seededRandom(5);
  for (let k = 0; k < 2000; k++) {
    const [exponent, turns] = [2000 * random() - 1000, random() - 0.5];
    expect(Math.abs(log2(2 ** exponent) - exponent)).toBeLessThan(2 ** -42);
    expect(Math.abs(exp2(exponent) / 2 ** exponent - 1)).toBeLessThan(2 ** -48);
    const [cos, sin] = onUnitCircle(turns + 3);
    expect(
      Math.hypot(cos - Math.cos(2 * Math.PI * turns), sin - Math.sin(2 * Math.PI * turns)),
    ).toBeLessThan(4e-15);
    expect(argumentInTurns(7 * cos, 7 * sin)).toBeCloseTo(turns, 14);
  }
});

test("a printed bound is never below the size, nor far above it", () => {
  const random = seededRandom(6);
  const sizes = [
    ...Array.from({ length: 2000 }, () => 1800 * random() - 900),
    ...[1, 10, 0.1, 99.9, 1e-20].map(Math.log2),
  ];
  for (const size of sizes) {
    const ratio = Number(numeralAbove(size)) / 2 ** size;
    expect(ratio).toBeGreaterThanOrEqual(1);
    expect(ratio).toBeLessThan(1.11);
  }
});
