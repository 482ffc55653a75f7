import { Decimal } from "decimal.js";
import { expect, test } from "vitest";
import { compare } from "../../src/index.js";
import { jsonOf } from "../support/command.js";
import reference from "./reference-runs.json";

const start = reference.start.map(({ re, im }) => `${re} + (${im})i`).join(", ");
const polynomials = [...new Set(reference.cases.map(({ f }) => f))];
const casesOf = (f: string) => reference.cases.filter((known) => known.f === f);

test.each(polynomials)("the command agrees with the reference runs on %s", async (f) => {
  const cases = casesOf(f);
  const { runs } = await jsonOf([
    ...["compare", f, "--start", start, "--digits", "1000", "--sweeps", "5", "--repeats", "1"],
    ...["--methods", cases.map(({ method }) => method).join()],
    ...["--multiplicities", cases[0].multiplicities.join()],
  ]);
  for (const [k, { method, firstSweep, maxErrorBySweep, measuredOrder }] of cases.entries()) {
    const { sweeps, order } = runs[k];
    for (const [i, { re, im }] of firstSweep.entries()) {
      const point = sweeps[0].points[i];
      const distance = Decimal.hypot(Decimal.sub(re, point.re), Decimal.sub(im, point.im));
      expect(distance.toNumber(), method).toBeLessThan(1e-47);
      expect(point.multiplicity).toBe(cases[0].multiplicities[i]);
    }
    for (const [sweep, error] of maxErrorBySweep.entries())
      expect(Decimal.div(sweeps[sweep].maxError, error).toNumber(), method).toBeCloseTo(1, 2);
    expect(Math.abs(order - measuredOrder), method).toBeLessThan(0.2);
  }
});

test.each(polynomials)("shows each order even at few digits on %s", async (f) => {
  const cases = casesOf(f);
  for (const digits of [30, 64, 150]) {
    const methods = cases.map(({ method }) => method);
    const { runs } = await compare(f, { start, digits, methods, repeats: 1 });
    for (const [k, { method, measuredOrder }] of cases.entries())
      expect(Math.abs(runs[k].order! - measuredOrder), `${method}, ${digits}`).toBeLessThan(0.2);
  }
});
