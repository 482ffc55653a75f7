import { Complex } from "complex.js";
import { describe, expect, it } from "vitest";
import { root } from "../../dist/nonlinear.js";
import { methods } from "../../src/nonlinear/methods/list.js";
import { scalarFamily } from "../../src/nonlinear/family.js";
import { Big } from "./expectations.js";
import reference from "./reference.json";

function relativeError(found: string, expected: string): number {
  const error = new Big(found).sub(expected).abs();
  return (Number(expected) === 0 ? error : error.div(expected).abs()).toNumber();
}

describe("the published methods", () => {
  it.each(reference.cases)("$method follows the reference on $f", (run) => {
    const { method, parameters, m, f, start } = run;
    const result = root(f, { method, parameters, multiplicity: m, start, digits: 56 });
    expect(result).toMatchObject({ status: "converged", multiplicity: run.multiplicity });
    expect(relativeError(result.iterates[0].re, run.first)).toBeLessThan(1e-48);
    expect(relativeError(result.root.re, run.root)).toBeLessThan(1e-56);
    expect(Math.abs(result.order - run.order)).toBeLessThan(0.2);
  });

  it.each(methods)(
    "$id has the order that it is listed with, in the complex plane too",
    ({ id, order }) => {
      const result = root("exp(z) - z", { method: id, start: "0.3+1.3i" });
      expect(result.order).toBeCloseTo(order, 1);
      expect(result.root).toEqual({ re: "0.318131505204764", im: "1.337235701430689" });
    },
  );

  it("reproduces the residual 1.7657e-5380 of Jamali et al.", () => {
    const { iterates } = root("exp(-x)-1+x/5", { method: "jamali-20", start: -0.5, digits: 5400 });
    expect(new Big(iterates[2].re).abs().toPrecision(5)).toBe("1.7657e-5380");
  });

  it("takes the first step of Cordero and Torregrosa (2017)", () => {
    const { iterates } = root("x^2-1", { method: "ctm-scalar", start: 3, digits: 39 });
    expect(iterates[0].re).toBe("1.012735542560103963612735542560103963613");
  });

  it.each(methods)("$id survives an inner point that is exactly the root", ({ id }) => {
    expect(root("2x - 1", { method: id, start: 3 })).toMatchObject({
      status: "converged",
      root: { re: "0.5" },
    });
  });

  it.each(reference.applications)("solves $id", ({ id, f, starts, root: expected }) => {
    const method = starts.length > 1 ? "putra-14" : "jamali-20";
    // From its paper's start, Planck's equation goes to its trivial root.
    for (const start of id === "planck-wien" ? ["4"] : starts)
      expect(relativeError(root(f, { method, start, digits: 50 }).root.re, expected)).toBeLessThan(
        1e-50,
      );
  });

  it("serves compare with iterates and a count of evaluations", async () => {
    const trial = await scalarFamily.trial({
      method: "halley",
      equations: ["x^2 - 2"],
      start: "1",
      digits: 20,
      mostIterations: 1,
    });
    expect(trial).toMatchObject({
      status: "partial",
      evaluations: 3,
      iterates: [{ point: [{ re: "1.4", im: "0" }] }],
    });
  });
});

describe("the estimators", () => {
  // Newton's step for m = 3 goes from 0.01 to 0.005, the points of Soleymani and Babajee (2013).
  it.each([
    ["traub", 5.23957, 5],
    ["lagouanelle", 5.9999571, 7],
    ["king", 5.999975, 6],
  ])("%s estimates a sixfold root", (name, expected, decimals) => {
    const options = {
      start: 0.01,
      method: "newton",
      multiplicity: 3,
      iterations: 1,
      estimator: `multiplicity-${name}`,
    };
    const { iterates } = root("x*sin(x) - 2*sin(x/sqrt(2))^2", options);
    expect(iterates[0].estimate).toBeCloseTo(expected, decimals);
  });
});

describe("the default method", () => {
  it.each([
    ["x^5-5x^4+10x^3-10x^2+5x-1", 3, "1", 5],
    ["exp(x-1) - x", 2, "1", 2],
    ["x - sin(x)", 1, "0", 3],
    ["atan(x - 2)", 9, "2", 1],
    ["log(x)", 30, "1", 1],
    ["tan(x)", 1.5, "0", 1],
    ["x^2 - 1e600", 1, "1e300", 1],
    ["exp(x) - 1 - 1e-300", 1, "1e-300", 1],
  ])("solves %s from %d", (f, start, re, multiplicity) => {
    const result = root(f, { start, digits: 40 });
    expect(result).toMatchObject({ status: "converged", root: { re, im: "0" }, multiplicity });
    expect(result.iterations).toBeLessThan(20);
  });
});

describe("an honest ending", () => {
  it.each([
    ["x^2 - 2", 0, "zero-derivative", /derivative is zero at 0/],
    ["log(x)", -1, "outside-domain", /the start -1 is outside/],
    ["log(x)", 3, "outside-domain", /the iterate -0.29.* is outside/],
    ["sin(x)/x", 0, "outside-domain", /the start 0/],
    ["x^3 - 2x + 2", 0, "iteration-limit", /no convergence/],
    ["atan(x)", 5, "diverged", /without bound/],
    ["tanh(x) - 1", 5000, "stalled", /cannot be told from zero/],
    [() => NaN, 1, "outside-domain", /the start 1/],
  ])("names why Newton's method fails on %s from %d", (f, start, stop, reason) => {
    expect(root(f, { method: "newton", start })).toMatchObject({
      status: "partial",
      stop,
      reason: expect.stringMatching(reason),
    });
  });

  const rootless = [
    ["x^2 + 1", 0.5],
    ["exp(-x^2)", 1],
    ["1/(x-1)", 2],
    ["x^2-2x+1+1e-40", 3],
    ["sin(x) + 2", 1e40],
    [(x) => Math.exp(-x), 700],
    [(x) => 1 / x, 1],
  ];
  it.each(methods)("$id never converges where there is no root", ({ id }) => {
    for (const [f, start] of rootless)
      expect(root(f, { method: id, start, iterations: 8 }).status, String(f)).toBe("partial");
  });

  it("heeds a signal", () => {
    const result = root("cos(x) - x", { start: 1, signal: AbortSignal.abort("enough") });
    expect(result).toMatchObject({
      status: "partial",
      stop: "interrupted",
      reason: "enough",
      root: { re: "1" },
    });
  });

  it.each([
    [{ method: "secant" }, /no single-root method "secant"/],
    [{ parameters: { beta: 1 } }, /no parameter "beta"/],
    [{ method: "saeed-10", parameters: { n: 0.5 } }, /whole number/],
    [{ multiplicity: 0 }, /multiplicity/],
    [{ start: "y" }, /the start: .*expected a number/],
    [{ digits: 1e5 }, /10,000 digits/],
  ])("refuses %j", (options, message) => {
    expect(() => root("cos(x) - x", { start: 1, ...options })).toThrow(message);
  });
});

describe("a JavaScript function", () => {
  it("is solved on the real line, or in the plane", () => {
    expect(Number(root((x) => Math.cos(x) - x, { start: 1 }).root.re)).toBeCloseTo(
      0.7390851332151607,
      12,
    );
    expect(root((x) => (x - 1) ** 3, { start: 2 })).toMatchObject({
      root: { re: "1" },
      multiplicity: 3,
    });
    expect(Number(root((z) => z.exp().sub(z), { start: new Complex(1, 1) }).root.im)).toBeCloseTo(
      1.3372357014306895,
      11,
    );
  });

  it("does not converge on rounding noise", () => {
    const { status } = root((x) => x ** 3 - 3 * x * x + 3 * x - 1, {
      start: 2.1,
      method: "newton",
    });
    expect(status).toBe("partial");
  });
});
