// The reference runs were computed independently, at 1200 digits or more, from the papers' formulas.
import { Decimal } from "decimal.js";
import { describe, expect, it } from "vitest";
import { driveSync } from "../../src/execution/drive.js";
import { root } from "../../src/nonlinear/index.js";
import { systemOfExpressions } from "../../src/systems/from-expressions.js";
import { solveSystem } from "../../src/systems/index.js";
import { systemMethods } from "../../src/systems/list.js";
import { numeralOf, solving } from "../../src/systems/solve-system.js";
import cases from "./fixtures/newton-type.json";

const Wide = Decimal.clone({ precision: 120 });

function distance(a: readonly string[], b: readonly string[]) {
  return Wide.hypot(...a.map((entry, j) => new Wide(entry).sub(b[j])));
}

/** The error of a point, relative to the larger of 1 and its size. */
function errorOf(found: readonly string[], expected: readonly string[]) {
  return distance(found, expected)
    .div(Wide.hypot(1, ...expected))
    .toNumber();
}

function runOf(equations: string[], start: string, options: object) {
  const iterates: string[][] = [];
  const work = solving(systemOfExpressions(equations, start), options, (x) =>
    iterates.push(Array.from(x, (entry) => numeralOf(entry, 110))),
  );
  return { ...driveSync(work), iterates };
}

describe.each(cases.filter(({ method }) => method !== "ctm-scalar"))("$id", (reference) => {
  const { id, equations, start, method, parameters, order, linearRate } = reference;

  it("takes the reference's first steps in high precision, and has its order", () => {
    const digits = order > 2.5 ? 1000 : order > 1 ? 150 : 40;
    // The cut-off of 1e-12 halts the run to the singular root, so its rate is taken before that.
    const iterations = id.endsWith("singular") ? 35 : undefined;
    const run = runOf(equations, start, { method, parameters, digits, iterations });
    const points = [start.split(",").map((pair: string) => pair.split("=")[1]), ...run.iterates];
    const step = (k: number) => distance(points[k + 1], points[k]);

    expect(errorOf(points[1], reference.firstIterate)).toBeLessThan(1e-38);
    reference.stepNorms.forEach((norm, k) =>
      expect(step(k).div(norm).toNumber()).toBeCloseTo(1, 10),
    );
    if (linearRate) {
      const k = points.findLastIndex((_, k) => k + 1 < points.length && step(k).gt(1e-38));
      expect(
        step(k)
          .div(step(k - 1))
          .div(linearRate)
          .toNumber(),
      ).toBeCloseTo(1, 4);
    }
    if (iterations) return;
    expect(errorOf(Object.values(run["solution"]), reference.solution)).toBeLessThan(1e-36);
    if (id.includes("inconsistent")) return expect(run.stop).toBe("minimum");
    expect(run.status).toBe("converged");
    expect(Math.abs(run.order! - order)).toBeLessThan(0.1);
  });

  it("takes the same first step in doubles, and reaches the same point", () => {
    const run = runOf(equations, start, { method, parameters });
    expect(errorOf(run.iterates[0], reference.firstIterate)).toBeLessThan(1e-12);
    expect(errorOf(Array.from(run.x, String), reference.solution)).toBeLessThan(1e-11);
    const stop = id.includes("inconsistent")
      ? "minimum"
      : id.endsWith("singular")
        ? "stalled"
        : "converged";
    expect(run.stop).toBe(stop);
  });
});

it.each(cases.filter(({ method }) => method === "ctm-scalar"))(
  "runs $id among the single-root methods",
  ({ equations, start, method, firstIterate, order }) => {
    const found = root(equations[0], { start: start.split("=")[1], method, digits: 500 });
    expect(errorOf([found.iterates[0].re], firstIterate)).toBeLessThan(1e-38);
    expect(Math.abs(found.order! - order)).toBeLessThan(0.1);
  },
);

describe("the order in the catalogue", () => {
  const coupled = cases.find(({ id }) => id === "o6/generic3")!;
  const withMatrix = systemMethods.filter(({ driver }) => driver === "newton");

  it.each(withMatrix)("is what $id shows", ({ id, order }) => {
    // Berzi's orders are for one unknown. The paper's t-secant has no floor under t or the increments.
    const [equations, start] = /^t-(secant|newton)$/.test(id)
      ? [["cos(x) = x"], "x=1"]
      : [coupled.equations, coupled.start];
    const parameters = id === "t-secant" ? { tMin: 0 } : {};
    const digits = order > 2 ? 600 : order > 1 ? 100 : 30;
    const found = solveSystem(equations, { start, method: id, digits, parameters });
    expect(found.status).toBe("converged");
    expect(Math.abs(found.order! - order)).toBeLessThan(0.1);
  });

  it("is 6 for najc1 and najc2 on one equation, as the paper claims for all", () => {
    for (const method of ["najc1", "najc2"])
      expect(solveSystem("cos(x) = x", { start: "x=1", method, digits: 600 }).order).toBeCloseTo(
        6,
        1,
      );
  });
});
