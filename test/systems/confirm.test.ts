import { Decimal } from "decimal.js";
import { describe, expect, it } from "vitest";
import { solveSystem } from "../../src/systems/index.js";

const Big = Decimal.clone({ precision: 100 });

describe("a system from a start", () => {
  it.each([
    ["tanh(x) = 1; y = 1", "x=1,y=0", "auto"],
    ["1 + cos(x) + exp(-x)", "x=200", "auto"],
    ["x^2 - 2x + 1 + 1e-30; y = x", "x=3,y=0", "auto"],
    ["x^2 = 2; y^2 = 3; x*y = sqrt(6) + 1e-40", "x=2,y=1", "auto"],
    ["exp(-x) = y; y = 0", "x=1,y=1", "df-sane"],
  ])("does not converge where %s only comes close", (equations, start, method) =>
    expect(solveSystem(equations.split(";"), { start, method })).toMatchObject({
      status: "partial",
      stop: "unconfirmed",
    }),
  );

  it.each([
    ["x^2 + y^2 = 4; x*y = 1", [Big.sqrt(3).add(2).sqrt(), Big.sqrt(3).neg().add(2).sqrt()]],
    ["x^2 - 2x + 1; y = x", [1, 1]],
    ["x^2 - 2x + 1 - 1e-30; y = x", ["1.000000000000001", "1.000000000000001"]],
    ["x + y = 3; x - y = 1; x*y = 2", [2, 1]],
  ])("is certified within a radius for %s", (equations, expected) => {
    const { status, solution, radius } = solveSystem(equations.split(";"), {
      start: "x=2.2,y=0.5",
      certify: true,
    });
    const errors = Object.values(solution).map((x, j) => new Big(x).sub(expected[j]));
    expect([status, Big.hypot(...errors).lte(radius), Number(radius) < 1e-15]).toEqual([
      "certified",
      true,
      true,
    ]);
  });

  it("is certified on a curve of solutions", () => {
    const { solution, radius } = solveSystem("x^2 + y^2 = 1", {
      start: "x=2,y=0.5",
      certify: true,
      digits: 40,
    });
    expect(
      Big.hypot(solution.x, solution.y).sub(1).abs().lte(radius) && Number(radius) < 1e-40,
    ).toBe(true);
  });

  it.each(["y = exp(x); y = 2 + 2 (x - log(2))", "x^3 = 2; y^3 = 3; (x*y)^3 = 6"])(
    "converges for %s, but is not proven",
    (equations) => {
      const statuses = [false, true].map(
        (certify) => solveSystem(equations.split(";"), { start: "x=2,y=1", certify }).status,
      );
      expect(statuses).toEqual(["converged", "partial"]);
    },
  );

  it("is not certified by a tolerance, nor for a JavaScript function", () => {
    expect(solveSystem("exp(-x)", { start: "x=1", tolerance: 1e-6, certify: true }).status).toBe(
      "partial",
    );
    expect(() => solveSystem((x) => [x[0]], { start: [1], certify: true })).toThrow(
      /cannot be proven/,
    );
  });
});
