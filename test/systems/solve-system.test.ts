import { Decimal } from "decimal.js";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { cases } from "../../bench/systems/more-garbow-hillstrom.js";
import { solveSystem } from "../../src/systems/index.js";
import { systemMethods } from "../../src/systems/list.js";

const Wide = Decimal.clone({ precision: 150 });
const CIRCLE = ["x^2+y^2=4", "x*y=1"];

const solved = (text: string, start: string, options = {}) =>
  solveSystem(text.split(";"), { start, ...options });

describe("the default", () => {
  it.each([2, 5000])("neither changes nor returns the caller's start of %i unknowns", (n) => {
    const F = (x) => x.map((entry) => entry ** 3 + entry - 2);
    for (const value of [1, 1.5]) {
      const start = new Float64Array(n).fill(value);
      const { x } = solveSystem(F, { start });
      expect(x[0]).toBeCloseTo(1, 9);
      x.fill(7);
      expect(new Set(start)).toEqual(new Set([value]));
    }
  });

  it.each(cases.filter(({ factor }) => factor === 1))(
    "solves $name from its standard start",
    ({ name, F, start }) => {
      const { stop, x } = solveSystem(F, { start });
      // Chebyshev's quadrature has no real nodes for n = 8.
      if (name === "chebyquad" && start.length === 8) return expect(stop).toBe("minimum");
      expect(stop).toBe("converged");
      expect(Math.hypot(...F(x))).toBeLessThan(1e-9);
    },
  );

  it.each([
    ["x^2+y^2=4; x*y=1", "x=1,y=1", [(6 ** 0.5 + 2 ** 0.5) / 2, (6 ** 0.5 - 2 ** 0.5) / 2]],
    ["1e30(x^2-2); 1e-30(y^2-3)", "x=1,y=1", [2 ** 0.5, 3 ** 0.5]],
    ["atan(x)", "x=10", [0]],
    ["log(x)=-5", "x=10", [Math.exp(-5)]],
    ["sqrt(x)=2", "x=0", [4]],
    ["x^2; y^2=2", "x=1,y=1", [0, 2 ** 0.5]],
    ["x+sin(y)=0; exp(x)+y^3+2y=1", "x=0.3,y=0.2", [0, 0]],
    ["x^2=1e-40; y=1e-200", "x=1,y=1", [1e-20, 1e-200]],
    ["x^2=1e200", "x=1", [1e100]],
    ["x^2=2; x^4=4; x*y=1", "x=1,y=1", [2 ** 0.5, 0.5 ** 0.5]],
    ["x^2+y^2=1", "x=1,y=1", [0.5 ** 0.5, 0.5 ** 0.5]],
    ["x+y=1; 2x+2y=2", "x=0,y=0", [0.5, 0.5]],
  ])("solves %s from %s", (text, start, expected) => {
    const { status, x } = solved(text, start);
    expect(status).toBe("converged");
    expected.forEach((value, j) =>
      expect(Math.abs(x[j] - value)).toBeLessThanOrEqual(1e-14 * value),
    );
  });

  it("tells consistent equations from inconsistent ones, however they are scaled", () => {
    const entry = fc.integer({ min: 1, max: 9 });
    const property = fc.property(
      entry,
      entry,
      fc.integer({ min: -40, max: 40 }),
      fc.boolean(),
      (a, b, power, isShifted) => {
        const third = `x + y = ${a + b}${isShifted ? " + 1e-9" : ""}`;
        const text = `1e${power} (x^3 + x - ${a ** 3 + a}); x*y = ${a * b}; ${third}`;
        const { status } = solved(text, `x=${a + 0.25},y=${b + 0.25}`);
        expect(status).toBe(isShifted ? "partial" : "converged");
      },
    );
    fc.assert(property, { seed: 9, numRuns: 40 });
  });
});

describe("high precision", () => {
  it("gives every digit", () => {
    const { solution } = solveSystem(CIRCLE, { start: { x: 2, y: "1/2" }, digits: 100 });
    expect(Wide.sqrt(3).add(2).sqrt().sub(solution.x).abs().lt("1e-100")).toBe(true);
  });

  it.each([
    ["x^2 - 0.2x + 0.01; y = x", "x=1,y=1", { x: "0.1", y: "0.1" }],
    ["x^3 - 3x^2 + 3x - 1; y^2 = 4", "x=2,y=1", { x: "1", y: "2" }],
    ["x^2 = 1e400; sin(y)", "x=2e200,y=0.5", { x: "1e200", y: "0" }],
    ["x + y = 2; x + (1 + 1e-25) y = 2 + 1e-25", "x=0,y=0.5", { x: "1", y: "1" }],
  ])("gives every digit of the hard root of %s", (text, start, solution) => {
    expect(solved(text, start, { digits: 30 })).toMatchObject({ status: "converged", solution });
  });

  it("ends a run whose iterates outgrow all printing", () => {
    const found = solved("x + 7; y + 1 + y^3 - y", "x=1,y=1", {
      method: "inverse-free-newton",
      digits: 25,
    });
    expect(found.stop).toBe("diverged");
  });

  it("sees that what passes for a root in doubles is none", () => {
    expect(solved("x^2 - 2x + 1 + 1e-20", "x=3", { digits: 30 }).status).toBe("partial");
  });
});

describe("a run that finds no root", () => {
  it.each([
    ["x^2+y^2=4; x*y=1", "x=0,y=0", "auto", "singular"],
    ["x^2+y^2=4; x*y=1", "x=1,y=1", "newton", "singular"],
    ["x^2+y^2=1; x+y=5", "x=1,y=2", "auto", "minimum"],
    ["1e-30 (x^2+1)", "x=1", "auto", "minimum"],
    ["x^2+1e-20", "x=1", "auto", "stalled"],
    ["atan(x)", "x=10", "newton", "diverged"],
    ["exp(x)", "x=0", "auto", "diverged"],
    ["exp(x)", "x=-1000", "auto", "diverged"],
    ["tanh(x)=1", "x=0", "auto", "diverged"],
    ["1/(y-0.5)+x=1; x*y=y", "x=0.3,y=1", "trust-region", "diverged"],
    ["1/x", "x=1", "newton", "diverged"],
    ["tan(x)", "x=pi/2", "newton", "stalled"],
    ["exp(x)=1e300", "x=0", "trust-region", "stalled"],
    ["log(x)=1", "x=-1", "auto", "undefined"],
    ["log(x)=-5", "x=10", "newton", "undefined"],
    ["-x", "x=1", "edlm1", "diverged"],
  ])("is partial: %s from %s by %s is %s", (text, start, method, stop) => {
    const found = solved(text, start, { method });
    expect(found).toMatchObject({ status: "partial", stop, reason: expect.any(String) });
    expect(found.x.every(Number.isFinite)).toBe(true);
  });

  it.each(systemMethods)("is partial by $id, with a point no worse than the start", ({ id }) => {
    const { status, x } = solved("x^2 + y^2 + 1; x - y", "x=1,y=2", {
      method: id,
      iterations: 300,
    });
    expect(status).toBe("partial");
    expect(Math.hypot(x[0] ** 2 + x[1] ** 2 + 1, x[0] - x[1])).toBeLessThanOrEqual(
      Math.hypot(6, 1),
    );
  });

  it("gives the least-squares point of inconsistent equations", () => {
    const found = solved("x=1; x=2; x=4", "x=0");
    expect([found.stop, found.x[0]]).toEqual(["minimum", expect.closeTo(7 / 3, 14)]);
  });

  it("does not take the short steps of Grapsa's second table for convergence", () => {
    const text = "x1*x3 - x3*exp(x1^2) + 1e-4; x1*(x1^2 + x2^2) + x2^2*(x3 - x2); x1^3 + x3^3";
    const options = { method: "rotating-newton", parameters: { a: [0, 1000], j: 1 } };
    expect(solved(text, "x1=1,x2=1,x3=1", options).status).toBe("partial");
  });

  it("stops at a limit, a timeout or a signal", () => {
    expect(solveSystem(CIRCLE, { start: "x=9,y=1", iterations: 2 })).toMatchObject({
      stop: "limit",
      iterations: 2,
    });
    for (const stopping of [{ timeout: 1e-9 }, { signal: AbortSignal.abort() }])
      expect(solveSystem(CIRCLE, { start: "x=9,y=1", ...stopping }).stop).toBe("interrupted");
  });
});

describe("a function", () => {
  const F = ([x, y]: Float64Array) => [x * x + y * y - 4, x * y - 1];

  it("uses its Jacobian, and counts every call", () => {
    const calls = { evaluations: 0, jacobians: 0 };
    const found = solveSystem((x) => (calls.evaluations++, F(x)), {
      start: [2, 0.5],
      jacobian: ([x, y]) => (
        calls.jacobians++,
        [
          [2 * x, 2 * y],
          [y, x],
        ]
      ),
    });
    expect(found).toMatchObject({ status: "converged", ...calls });
    expect(calls.jacobians).toBe(found.iterations);
    expect(found.x[0]).toBeCloseTo(Math.sqrt(2 + Math.sqrt(3)), 14);
  });

  it("may fill more equations than it has unknowns", () => {
    const fit = ([a, b]: Float64Array, out: Float64Array) =>
      out.forEach((_, t) => (out[t] = a * Math.exp(b * t) - 3 * Math.exp(-0.5 * t)));
    const { status, x } = solveSystem(fit, { start: [1, 0], equations: 6 });
    expect([status, ...x]).toEqual(["converged", expect.closeTo(3, 12), expect.closeTo(-0.5, 12)]);
  });

  it.each([
    [(x) => 1e30 * (x * x - 2), 1, "converged"],
    [(x) => x - 1e12, 0, "converged"],
    [(x) => Math.sqrt(-x) - 2, 0, "converged"],
    [(x) => 1e-30 * (x * x + 1), 1, "partial"],
    [(x) => Math.exp(x), 0, "partial"],
    [(x) => 1 / x, 1, "partial"],
    [(x) => (x < 1 ? -1 : 1), 3, "partial"],
    [() => NaN, 3, "partial"],
  ])("is judged at its own scale: %s from %d is %s", (f, start, status) => {
    expect(solveSystem(([x]) => [f(x)], { start: [start] }).status).toBe(status);
  });

  it("lets its own errors through", () => {
    const failing = (x: Float64Array) => (x[0] === 2 ? F(x) : new Array(-1));
    expect(() => solveSystem(failing, { start: [2, 0.5] })).toThrow(RangeError);
  });
});

it.each([
  [CIRCLE, { start: { x: 2 } }, /no start value for "y"/],
  [CIRCLE, { start: "x=1,y=2,z=3" }, /"z", which no equation has/],
  [CIRCLE, { start: "x=1,x=2" }, /"x" twice/],
  [CIRCLE, { start: "1,2" }, /has no name/],
  [CIRCLE, { start: [1, 2] }, /names its unknowns/],
  [CIRCLE, { start: "x=1,y=2i" }, /"y" is not real/],
  [CIRCLE, { start: { x: 1, y: NaN } }, /start of "y"/],
  [["s + e = 1"], { start: "s=1,e=0" }, /e is a constant/],
  [["x + i"], { start: "x=1" }, /imaginary/],
  [["x = 1", "y + "], { start: "x=1,y=1" }, /^equation 2: /],
  [[], { start: "x=1" }, /no equation/],
  [CIRCLE, { start: "x=1,y=2", method: "nope" }, /no method "nope"/],
  [CIRCLE, { start: "x=1,y=2", method: "polar-ctm" }, /polarDecomposition/],
  [
    CIRCLE,
    { start: "x=1,y=2", method: "o6", parameters: { g3: 1 } },
    /no parameter "g3"; it has g2/,
  ],
  [
    CIRCLE,
    { start: "x=1,y=2", method: "edlm1", parameters: { rho: 1 } },
    /rho must be between 0 and 1/,
  ],
  [CIRCLE, { start: "x=1,y=2", method: "tsdu", digits: 30 }, /tsdu runs in doubles/],
  [CIRCLE, { start: "x=1,y=2", method: "o6", constraint: "nonnegative" }, /takes no constraint/],
  [["x*y"], { start: "x=1,y=2", method: "o6" }, /as many equations as unknowns/],
  [(x) => x, { start: [1], digits: 30 }, /function runs in doubles/],
  [(x) => x, { start: [Infinity] }, /start\[0\]/],
  [(x) => x[0], { start: [1] }, /no number for equation 1/],
  [(x) => x, { start: [1, 2], jacobian: () => [[1, 0]] }, /2 rows, each of 2/],
  [(x) => x, { start: new Float64Array(5000), method: "newton" }, /above the limit/],
])("refuses bad input %#", (equations, options, message) => {
  expect(() => solveSystem(equations, options)).toThrow(message);
});

it("a solve inside another's function keeps to its own vectors", () => {
  const shifted = (by: number) => (x: Float64Array) => x.map((entry, j) => 3 * entry - by - j);
  const solved = (F, n: number) => solveSystem(F, { start: Array(n).fill(9), method: "df-sane" }).x;
  solved(shifted(0), 50);
  const outer = solved((x) => shifted(solved(shifted(6), 3)[0])(x), 7);
  expect([...outer]).toEqual([2, 3, 4, 5, 6, 7, 8].map((k) => expect.closeTo(k / 3, 8)));
});
