// The reference counts come from an independent implementation, checked against the papers' tables.
import { describe, expect, it } from "vitest";
import { solveSystem } from "../../src/systems/index.js";
import all from "./fixtures/derivative-free.json";
import { jacobians, problems, startOf } from "./problems.js";

// The recovery and de-blurring cases are those of the examples, and are checked with them.
const cases = all.filter(({ problem }) => problem in problems);

function runOf({ method, problem, n, start, tolerance, parameters, constraint }, more = {}) {
  const jacobian = method === "t-newton" ? jacobians[problem] : undefined;
  const options = { method, start: startOf(start, n), tolerance, parameters, constraint, jacobian };
  return solveSystem(problems[problem], { ...options, ...more });
}

const NAME = "$method on $problem, n = $n, from $start";

/** A change in the last bit of the start moves these counts by about a tenth. */
const isSensitive = ({ roundingSensitive, problem }) => roundingSensitive || problem === "gao-3";

describe("takes exactly the reference's iterations and evaluations", () => {
  it.each(cases.filter((given) => !given.fails && !isSensitive(given)))(NAME, (reference) => {
    const { status, iterations, evaluations, x } = runOf(reference);
    expect([status, iterations, evaluations]).toEqual(["converged", ...reference.counts]);
    const out = new Float64Array(x.length);
    const Fx = Array.from(problems[reference.problem](x, out) ?? out);
    expect(Math.sqrt(Fx.reduce((sum, value) => sum + value * value, 0))).toBeLessThanOrEqual(
      reference.tolerance,
    );
  });
});

describe("comes as near to the reference's counts as rounding lets it", () => {
  it.each(cases.filter(isSensitive))(NAME, (reference) => {
    const { status, iterations, evaluations } = runOf(reference);
    expect(status).toBe("converged");
    expect(Math.abs(iterations / reference.counts[0] - 1)).toBeLessThan(0.15);
    expect(Math.abs(evaluations / reference.counts[1] - 1)).toBeLessThan(0.15);
  });
});

describe("fails where the reference fails", () => {
  it.each(cases.filter(({ fails }) => fails))(NAME, (reference) => {
    const iterations = reference.fails === "budget" ? reference.counts[0] : undefined;
    const { status, stop, x } = runOf(reference, { iterations });
    expect(status).toBe("partial");
    expect(reference.fails === "budget" ? ["limit"] : ["undefined", "diverged"]).toContain(stop);
    expect(x.every(Number.isFinite)).toBe(true);
  });
});

describe("goes through the iterates of Berzi's tables", () => {
  it.each(cases.filter(({ iterates }) => iterates))(NAME, (reference) => {
    const found: number[] = [];
    runOf(reference, { onIteration: ({ x }) => found.push(x[0]) });
    reference.iterates.forEach((value, k) => expect(found[k]).toBeCloseTo(value, 12));
  });
});

it("shows order 5 for tsdu from one side of a root, and 7 from the other", () => {
  // F has its root at 0, so doubles can hold the error after a step however small it is.
  const F = ([x]: Float64Array) => [x + x * x + 2 * x ** 3];
  const errorAfter = (start: number) =>
    solveSystem(F, { method: "tsdu", start: [start], tolerance: 0, iterations: 1 }).x[0];
  expect(Math.log2(errorAfter(0.004) / errorAfter(0.002))).toBeCloseTo(5, 1);
  expect(Math.log2(errorAfter(-0.004) / errorAfter(-0.002))).toBeCloseTo(7, 1);
});

describe("a large system", () => {
  const n = 100_000;

  it("is solved by df-sane by default, in as many evaluations as SciPy 1.10 takes", () => {
    for (const [problem, start, evaluations] of [
      ["gao-1", "10", 8],
      ["gao-5", "1/i", 15],
      ["gao-10", "1", 23],
    ] as const) {
      const found = solveSystem(problems[problem], {
        start: startOf(start, 10_000),
        tolerance: 1e-4,
      });
      expect(found).toMatchObject({ status: "converged", methods: ["df-sane"], evaluations });
    }
  });

  it.each(["auto", "dai-kou-clustered", "edlm1"])(
    "is solved by %s in a few reused vectors",
    (method) => {
      const seen = new Set<Float64Array>();
      const F = (x: Float64Array, out: Float64Array) => {
        seen.add(x).add(out);
        problems["gao-8"](x, out);
      };
      const { status, x, evaluations } = solveSystem(F, {
        start: new Float64Array(n).fill(1),
        method,
        tolerance: 1e-6,
      });
      expect(status).toBe("converged");
      expect(x[n / 2]).toBeCloseTo(1 / 4.5, 6);
      expect(evaluations).toBeGreaterThan(20);
      expect(seen.size).toBeLessThanOrEqual(7);
    },
  );

  it("ends at the level of rounding where that is above the default tolerance", () => {
    const steep = (x: Float64Array) =>
      x.map((entry, k) => 1e6 * (entry + Math.sin(entry) / 2 - 1 - k / 3000));
    const found = solveSystem(steep, { start: new Float64Array(3000) });
    expect(found.status).toBe("converged");
    expect(Math.hypot(...steep(found.x))).toBeLessThan(1e-7);
  });

  it("falls back on a Jacobian where df-sane fails", () => {
    const pairs = (x: Float64Array) =>
      x.map((entry, k) => (k % 2 ? 1 - x[k - 1] : 10 * (x[k + 1] - entry ** 2)));
    const found = solveSystem(pairs, {
      start: Array.from({ length: 102 }, (_, k) => (k % 2 ? 1 : -1.2)),
    });
    expect(found.methods).toEqual(["df-sane", "newton-line-search"]);
    found.x.forEach((entry) => expect(entry).toBeCloseTo(1, 12));
  });
});

it("keeps to a convex set that the caller projects onto", () => {
  // Every point of the line x + y = 2 is a root, and the box holds those with x ≤ 1/2.
  const F = ([x, y]: Float64Array) => [x + y - 2, x + y - 2];
  const constraint = (x: Float64Array) => void (x[0] = Math.min(x[0], 0.5));
  const { status, x } = solveSystem(F, { start: [3, -3], constraint });
  expect(status).toBe("converged");
  expect(x[0]).toBeLessThanOrEqual(0.5);
  expect(x[0] + x[1]).toBeCloseTo(2, 9);
});

it("does not report a root outside the set", () => {
  const { status, x } = solveSystem(([x]) => [x + 1], { start: [2], constraint: "nonnegative" });
  expect([status, x[0]]).toEqual(["partial", 0]);
});
