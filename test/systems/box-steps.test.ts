import { describe, expect, it } from "vitest";
import { Graph } from "../../src/formula/graph.js";
import { BoxSystem } from "../../src/systems/box/box-system.js";
import { boxIn } from "../../src/systems/box/precision.js";
import { readEquations } from "../../src/systems/read.js";
import { seededRandom } from "../support/seeded.js";

describe("the steps of the search", () => {
  const toolsFor = (equations: string[], names: string[]) => {
    const graph = new Graph();
    return new BoxSystem(graph, readEquations(equations, names, graph, "box")).at(53);
  };
  const side = (low: number, high: number) => ({ low, high, isSmooth: true });
  const holds = (box, point: number[]) =>
    box?.every(({ low, high }, j) => low <= point[j] && point[j] <= high);

  it.each(
    "x+y x-y -x*y x/y x^2+y x^3*y x^4-y x^y y^1.5+x max(x,y) min(x,y) sqrt(y)*x cbrt(x)+y abs(x)*y cosh(x)-y tan(x)+y exp(x)*log(y) sinh(x)+asinh(y) tanh(x)+atan(y) asin(x/4)+acos(y/4) atanh(x/4)*acosh(1+y)".split(
      " ",
    ),
  )("never lose a solution of %s = c", (text) => {
    const random = seededRandom(text.length);
    for (let k = 0; k < 12; k++) {
      const point = [Math.round(14 * random() - 7) / 2 || 0.25, Math.ceil(3 * random())];
      const value = text.replace(/\b[xy]\b/g, (name) => `(${point[name === "x" ? 0 : 1]})`);
      const tools = toolsFor(
        [`${text} = ${value}`, `x + 9y = ${point[0] + 9 * point[1]}`],
        ["x", "y"],
      );
      const box = boxIn(
        tools,
        point.map((x) => side(x - 6 * random() ** 4, x + 6 * random() ** 4)),
      );
      expect(holds(tools.propagate(box), point), value).toBe(true);
      const linearised = tools.krawczyk.linearised(box);
      const step = linearised && tools.krawczyk.step(linearised);
      if (step)
        expect([
          tools.krawczyk.isEmpty(linearised),
          holds(step.image, point),
          holds(step.rest, point),
        ]).toEqual([false, true, true]);
    }
  });

  it.each([
    ["x y = 3", 1.5],
    ["y x = 3", 1.5],
    ["y/x = 4", 0.5],
    ["x^3 = -8", -2],
    ["(x + 9)^y = 100", 1],
    ["sqrt(x) = y", 4],
    ["cbrt(x) = y", 8],
    ["abs(x + 9) = y", -7],
    ["cosh(x + 9) = y", Math.acosh(2) - 9],
    ["exp(x) = y", Math.LN2],
  ])("narrow x to the solution of %s, where y = 2", (text, x) => {
    const [{ low, high }] = toolsFor([text, "y = 2"], ["x", "y"]).propagate([
      side(-8, 9),
      side(1, 3),
    ]);
    expect([low, high]).toEqual([expect.closeTo(x, 9), expect.closeTo(x, 9)]);
  });

  it("drop a box with no solution, and prove one with a single solution", () => {
    const { propagate, krawczyk } = toolsFor(["x^2 + y^2 = 5", "x y = 2"], ["x", "y"]);
    const [near, far] = [2, 2.3].map((x) => [side(x - 0.01, x + 0.02), side(0.99, 1.02)]);
    expect(propagate(far)).toBeUndefined();
    expect(krawczyk.step(krawczyk.linearised(far))).toMatchObject({ rest: undefined });
    expect(holds(krawczyk.isolate(near)?.box, [2, 1])).toBe(true);
  });

  it("prove no box that holds two solutions, or none", () => {
    expect(toolsFor(["x^2 = 1e-4"], ["x"]).krawczyk.isolate([side(-0.02, 0.1)])).toBeUndefined();
    expect(toolsFor(["exp(x) = 0"], ["x"]).krawczyk.isolate([side(-30.01, -30)])).toBeUndefined();
    expect(toolsFor(["exp(-x) = 0"], ["x"]).krawczyk.isolate([side(30, 30.01)])).toBeUndefined();
    expect(
      toolsFor(["x + sign(x) = 1"], ["x"]).krawczyk.isolate([side(-1e-9, 1e-9)]),
    ).toBeUndefined();
  });
});
