import { describe, expect, it } from "vitest";
import { zeros } from "../../dist/nonlinear.js";
import { Big, boxesIn, type Expected, expectZeros, PI } from "./expectations.js";
import reference from "./reference.json";

async function expectInterval(f: string, interval, expected: Expected[], known?: number) {
  const solution = await zeros(f, { interval });
  expect(solution.reason).toBeUndefined();
  expectZeros(solution, expected, known);
}

// A polynomial goes to the certified solver. The sum with exp(x) sends the same zeros to the search.
describe.each([
  ["as written", (f) => f],
  ["hidden in a sum", (f) => `(${f} + 1) exp(x/100) - exp(x/100)`],
])("the examples of Soleymani and Babajee (2013), %s", (_, written) => {
  it.each(reference.realZeros)("lists every zero of $f", ({ f, interval, roots, multiplicities }) =>
    expectInterval(
      written(f),
      interval,
      roots.map((root, k) => [root, 0, multiplicities?.[k]]),
      28,
    ),
  );

  it("gives a multiplicity that does not depend on the scale", async () => {
    await expectInterval(written("(x-1)/10"), "0,3", [[1]]);
    await expectInterval(written("100000*(x-1)^2"), "0,3", [[1, 0, 2]]);
  });

  it("keeps close zeros apart", () =>
    expectInterval(written("(x-1)*(x-1.00003)"), "0,3", [[1], [1.00003]]));

  it("takes no near miss for a zero", () => expectInterval(written("x^2-2*x+1+1e-9"), "0,3", []));
});

describe("an interval", () => {
  it.each<[string, string, Expected[]]>([
    ["tan(x)", "-2,4", [[0], [PI]]],
    ["1/x", "-1,1", []],
    ["abs(x)/x", "-1,1", []],
    [
      "1 - cos(x)",
      "0,2pi",
      [
        [0, 0, 2],
        [PI.mul(2), 0, 2],
      ],
    ],
    ["cos(x) - 1 - 1e-60", "5,7", []],
    ["sin(x)^2 - 2sin(x) + 1", "0,3", [[PI.div(2), 0, 4]]],
    ["log(x) + x^2/(2e) - 2x/sqrt(e) + 1", "1,3.4", [[Big.exp(0.5), 0, 3]]],
    ["sqrt(1 - x^2)", "-2,2", [[-1], [1]]],
    ["sqrt(x) - x", "-1,2", [[0], [1]]],
    ["sqrt(x) (x + 1)", "-2,2", [[0]]],
    ["abs(x - 1) + abs(x - 2) - 1.5", "0,3", [[0.75], [2.25]]],
    ["exp(x^2) - 2", "-100,100", [[Big.ln(2).sqrt().neg()], [Big.ln(2).sqrt()]]],
    ["x^x - 27", "0,5", [[3]]],
  ])("lists the zeros of %s in %s", (f, interval, expected) =>
    expectInterval(f, interval, expected),
  );

  it("is undecided where a function is zero on a stretch", async () => {
    const { status, reason } = await zeros("abs(x - 1) - x + 1", { interval: "-20,2" });
    expect(status).toBe("partial");
    expect(boxesIn(reason)).toEqual([[expect.closeTo(1, 1), 2]]);
  });

  it("is undecided where zeros accumulate, and lists all the others", async () => {
    const { status, reason, roots } = await zeros("sin(1/x)", { interval: "0,100" });
    const bounds = boxesIn(reason).flat();
    const [from, to] = [Math.min(...bounds), Math.max(...bounds)];
    expect([status, from]).toEqual(["partial", 0]);
    expect(roots.filter(({ re }) => re > to)).toHaveLength(Math.floor(1 / (Math.PI * to)));
  });

  it("does not lose a zero at which another factor overflows", () =>
    expectInterval("exp(-x^2) (x - 1e7)", "0,1e8", [[1e7]]));

  it("needs a real function", () =>
    expect(zeros("exp(i x) - 1", { interval: "0,1" })).rejects.toThrow(/real function/));
});
