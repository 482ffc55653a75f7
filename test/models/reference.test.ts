// The reference states were computed at 120 digits, and put back into the original equations.
// The models and their sources are listed in docs/models.md.
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { equilibria, scan } from "../../src/models/index.js";
import { expectDigits } from "./digits.js";

const cases = JSON.parse(readFileSync(new URL("reference-states.json", import.meta.url), "utf8"));

describe.each(cases)("$name", ({ model, rate, parameters, degree, equilibria: states, folds }) => {
  test("has the reference states, multiplicities and stability", () => {
    const found = equilibria(model, { rate, parameters });
    expect(found).toMatchObject({ status: "certified", degree });
    expect(
      found.equilibria.map((e) => [Object.keys(e.state), e.multiplicity, e.stability]),
    ).toEqual(states.map((e) => [Object.keys(e.state), e.multiplicity, e.stability]));
    found.equilibria.forEach(({ state }, k) => {
      for (const name in state) expectDigits(state[name], states[k].state[name], 15);
    });
  });

  for (const steps of folds ? [2, 37] : []) {
    test(`has the reference folds and crossings on a grid of ${steps}`, async () => {
      const [from, to] = folds.range;
      const found = await scan(
        model,
        { parameter: folds.parameter, from, to, steps },
        { parameters },
      );
      expect([found.folds.length, found.crossings.length]).toEqual([
        folds.values.length,
        folds.crossings.length,
      ]);
      found.folds.forEach(({ value }, k) => expectDigits(value, folds.values[k], 15));
      found.crossings.forEach(({ value }, k) => expectDigits(value, folds.crossings[k], 15));
    });
  }
});
