import { describe, expect, it } from "vitest";
import { driveSync } from "../../src/execution/drive.js";
import { Area } from "../../src/formula/area.js";
import { compile } from "../../src/formula/compile.js";
import { realDoubles } from "../../src/formula/doubles.js";
import { readFormula } from "../../src/formula/formula.js";
import { boxText } from "../../src/nonlinear/box.js";
import { Budget } from "../../src/nonlinear/budget.js";
import { Findings } from "../../src/nonlinear/findings.js";
import { sheetOf } from "../../src/nonlinear/proof/sheets.js";
import { Subject } from "../../src/nonlinear/proof/subject.js";
import { searchFormula } from "../../src/nonlinear/search.js";
import { root, zeros } from "../../src/nonlinear/index.js";
import { BigComplex } from "../../src/number/big-complex.js";
import { Big, boxesIn, type Expected, expectZeros, PI } from "./expectations.js";

const areaOf = (bounds: string) => ({
  [["interval", "disc", "region"][bounds.split(",").length - 2]]: bounds,
});
const certified = (f: string, bounds: string) => zeros(f, { ...areaOf(bounds), certify: true });

const tenth = Big.pow(3, -0.1);
const ring: Expected[] = [5, 6, 4, 7, 3, 8, 2, 9, 1, 0].map((k) => [
  tenth.mul(PI.mul(k).div(5).cos()),
  k % 5 ? tenth.mul(PI.mul(k).div(5).sin()) : 0,
]);
const gap = Big.acos(Big.tanh(PI.mul(32)));

describe("a certified search", () => {
  it.each<[string, string, Expected[], number?]>([
    ["sqrt(1+1/z^10)-2", "-2,2,-2,2", ring],
    ["log(z) - 1", "-5,5,-1,1", [[Big.exp(1)]]],
    ["sqrt(z) - 1 - i", "-5,5,-5,5", [[0, 2]]],
    ["sqrt(z) + 1 + i", "-5,5,-5,5", []],
    ["log(z) - 3.14159i", "-2,0.5,-1,1", [[Big.cos(3.14159), Big.sin(3.14159)]]],
    ["log(z) - 3.1416i", "-2,0.5,-1,1", []],
    ["sin(z)", "0,0,pi", [[PI.neg()], [0], [PI]]],
    ["sin(z)", "0,1e-15,pi", [[0]]],
    ["1/gamma(z)", "-1.5,3,-1,1", [[-1], [0]]],
    ["log10(x) + 70", "0,1", [["1e-70"]]],
    ["log(x) + 1e5", "0,1", [[Big.exp(-1e5)]]],
    ["sqrt(x-0.3) - 1e7 (x-0.3)", "0,1", [[0.3], ["0.30000000000001"]]],
    ["cos(x) - coth(x)", "100,101", []],
    ["cos(x) - tanh(x)", "100,101", [[PI.mul(32).sub(gap)], [PI.mul(32).add(gap)]], 80],
    ["tanh(x) - 0.5", "0,1000", [[Big.atanh(0.5)]]],
    ["tanh(x) - 1", "0,1000", []],
    ["exp(2x) - 1e1000", "-1e4,1e4", [[Big.ln(10).mul(500)]]],
    ["exp(5000 (abs(x) - abs(x-0.0002))) - 2", "-1000,1", [[Big.ln(2).add(1).div(1e4)]]],
    ["x log(x) + (1-x) log(1-x)", "-1,2", [[0], [1]]],
    ["x^x - 1", "-0.5,2", [[0], [1]]],
    ["acos(x) + x - 1", "-2,2", [[1]]],
    ["cbrt(x) - x", "-3,3", [[-1], [0], [1]]],
    ["sign(x-1) + x", "-3,3", []],
    ["sqrt(x) + 1e-40", "-1,1", []],
    ["max(x, x^2) - min(1, x + 0.75)", "-3,3", [[-0.5], [1]]],
    ["atan(1/(x-0.3)) - pi/4", "-3,3", [[1.3]]],
    ["sqrt(2 - x^2) (x - 5)", "-9,9", [[Big.sqrt(2).neg()], [Big.sqrt(2)]]],
    ["sqrt(x - 1) sqrt(x - 2)", "0,3", [[2]]],
    ["(x + 1) log(x)/log(x)", "-2,0.5", []],
    ["(x^2 - 2)/(x - sqrt(2))", "-4,4", [[Big.sqrt(2).neg()]]],
    ["(x - 1)/(x - 1 - 1e-100)", "0,2", [[1]]],
    ["sin(x) - x cos(x)", "0,4", [[0, 0, 3]]],
    ["sin(1e30 x)", "0,7e-30", [[0], [PI.div("1e30")], [PI.mul("2e-30")]]],
    ["abs(x) - sin(x)", "-1,1", [[0]]],
    ["abs(x^2 - 2) + x - sqrt(2)", "1,2", [[Big.sqrt(2)]]],
    ["atan(tan(x)) - 1", "0,5", [[1], [PI.add(1)]]],
    ["x^pi - x", "0,2", [[0], [1]]],
    ["exp(-1/x) + x^2 (x - 2) - exp(-1/2)", "0,9", [[2]]],
    ["besselj(40, x)", "0,9", [[0, 0, 40]]],
    ["sin(x)^40 + sin(x)^41", "2,4", [[PI, 0, 40]]],
    ["sin(x)", "exp(-8e9),4", [[PI]]],
    ["tanh(z) - 1", "-1,1000,-1,1", []],
    ["cosh(x) - sinh(x) - 1e-50", "0,1000", [[Big.ln(10).mul(50)]]],
    ["gamma(x) = 24", "2,200", [[5]]],
    // Abramowitz and Stegun (1964), table 9.5.
    ["besselj(0, x)", "0,6", [["2.4048255577"], ["5.5200781103"]], 10],
    ["bessely(1, x)", "-1,6", [["2.19714"], ["5.42968"]], 5],
  ])("lists the zeros of %s in %s", async (f, bounds, expected, known) => {
    const solution = await certified(f, bounds);
    expect([solution.status, solution.reason]).toEqual(["certified", undefined]);
    expectZeros(solution, expected, known);
    expect(solution.roots.some(({ cluster }) => cluster)).toBe(false);
  });

  it("calls zeros a cluster only when 500 digits do not part them", async () => {
    const cubic = "log(x) + x^2/(2e) - 2x/sqrt(e) + 1";
    const { roots } = await certified(cubic, "1,3");
    expect(roots).toMatchObject([{ multiplicity: 3, cluster: true, real: false }]);
    const apart = await certified("cos(x) - tanh(x)", "1099,1100");
    expect(apart.roots).toMatchObject(
      Array(2).fill({ multiplicity: 1, cluster: false, real: true }),
    );
    expect((await certified("cos(x) - coth(x)", "1099,1100")).roots).toEqual([]);
    expect((await certified("1 - cos(x)", "6,7")).roots).toMatchObject([
      { multiplicity: 2, cluster: false, real: true },
    ]);
  });

  it("proves a zero real only where the function is", async () => {
    expect((await certified("exp(z) - 2", "0,1,-1,1")).roots[0].real).toBe(true);
    expect((await certified("exp(z) - 2 - 1e-90i", "0,1,-1,1")).roots[0].real).toBe(false);
  });

  it.each([
    ["cos(sqrt(x)) - 2", "-5,5,-1,1", 1, /branch cut/],
    ["(x^3 - 3)/(x^6 - 9)", "-4,4", 0, /a zero and a pole/],
  ])("is partial for %s, which only 500 digits speak for", async (f, bounds, count, reason) => {
    expect(await certified(f, bounds)).toMatchObject({
      status: "partial",
      reason: expect.stringMatching(reason),
    });
    expect(await zeros(f, areaOf(bounds))).toMatchObject({ status: "converged", degree: count });
  });

  it("does not take a value that overflows for no value", async () =>
    expect((await certified("(abs(x) + x^2) exp(1e20 + x)", "-1,1")).status).toBe("partial"));

  it.each([
    // The sign has no slope where its argument stays at 0. The zero is at 0.001.
    ["sign(abs(x) - x) + x - 0.001", "0,0.01", 0.001],
    ["z^(1e-400)", "-1,1,-1,1", 0],
    ["(z^(1e-200))^(1e-200)", "-1,1,-1,1", 0],
    ["sin(z)^(1e17 + 1)", "-1,1,-1,1", 0],
  ])("does not pass over the zero of %s that it cannot prove", (f, bounds, zero) => {
    const findings = new Findings(true);
    const area = new Area(bounds.split(",").length === 2 ? "interval" : "region", bounds);
    const subject = new Subject(readFormula(f), area.shape === "interval", 15);
    driveSync(searchFormula(subject, area.box, () => "inside", new Budget(1 / 200), findings));
    expect(findings.zeros).toEqual([]);
    expect(boxesIn(findings.reason ?? "").some(([a, b]) => a <= zero && zero <= b)).toBe(true);
  });

  it("is refused on the real line for a constant that is not real", () =>
    expect(certified("sin(x) + sqrt(-2)^2/4", "0,1")).rejects.toThrow(/real constants/));

  it("is refused for a JavaScript function", async () => {
    await expect(zeros((z) => z, { region: [0, 1, 0, 1], certify: true })).rejects.toThrow(
      /cannot be proven/,
    );
    expect(() => root((x) => x, { start: 1, certify: true })).toThrow(/cannot be proven/);
  });
});

it("ends a search that gets nowhere, and names what is undecided", async () => {
  const findings = new Findings();
  const subject = new Subject(readFormula("sin(x)^2 + cos(x)^2 - 1 + exp(-x^2)"), true, 15);
  const { box } = new Area("interval", "0,1000");
  driveSync(searchFormula(subject, box, () => "inside", new Budget(1 / 50), findings));
  expect(findings.reason).toMatch(/budget.*missing in \[[\d.]+,\d+/);
});

it("names an undecided box by bounds that hold it, however little it reaches past a decimal", () => {
  const [low, high] = [BigComplex.of(-1n, 0n, -200), BigComplex.of((1n << 200n) + 1n, 0n, -200)];
  expect(boxText([low, high, BigComplex.ZERO, BigComplex.ZERO])).toBe("-0.001,1.001");
});

it("numbers the cuts of a formula alike, whatever its graph has been used for", () => {
  const [fresh, used] = [false, true].map((isUsed) => {
    const { graph, f } = readFormula("asinh(z) + (z + 3)^0.3");
    if (isUsed) graph.taylor(f, 2);
    const { radicands } = sheetOf(graph, f, {});
    return compile(radicands, realDoubles)([2]);
  });
  expect(used).toEqual(fresh);
});

describe("one root", () => {
  it("has a proven radius", () => {
    const {
      status,
      root: found,
      radius,
    } = root("exp(x) = 3", { start: 1, digits: 50, certify: true });
    expect(status).toBe("certified");
    expect(Big.ln(3).sub(found.re).abs().lte(radius) && Number(radius) < 1e-50).toBe(true);
  });

  it.each([
    ["(1-p)^30 - 1", 0.9, "0"],
    ["x^2 - 2x", 1, "2"],
    ["x exp(-2x)", -2, "0"],
  ])("of %s is found from the poor start %d", (f, start, re) =>
    expect(root(f, { start })).toMatchObject({ status: "converged", root: { re } }),
  );

  it("is not found at a near miss", () =>
    expect(root("1 + cos(x) + exp(-x)", { start: 200, iterations: 30 }).status).toBe("partial"));
});
