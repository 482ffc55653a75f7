import { Decimal } from "decimal.js";
import { describe, expect, it } from "vitest";
import { solutions } from "../../dist/nonlinear.js";
import { queueExecutor } from "../../dist/queue.js";
import { threads } from "../../dist/workers.js";
import { solutions as fromSource } from "../../src/systems/index.js";
import { startCluster } from "../support/cluster.js";
import { jsonOf, runCommand } from "../support/command.js";
import { seededRandom } from "../support/seeded.js";

const Big = Decimal.clone({ precision: 120 });

/** Just these solutions are listed, in this order, each within its radius. */
async function expectSolutions(equations, box, expected: Decimal.Value[][], digits = 15) {
  const result = await fromSource(equations, { box, digits });
  expect([result.status, result.solutions.length], String(equations)).toEqual([
    "certified",
    expected.length,
  ]);
  result.solutions.forEach(({ solution, radius }, k) => {
    const errors = Object.values(solution).map((x, j) => new Big(x).sub(expected[k][j]));
    expect(Big.hypot(...errors).lte(radius), JSON.stringify(solution)).toBe(true);
    expect(Number(radius)).toBeLessThan(
      10 ** -digits * (Big.hypot(...expected[k]).toNumber() || 1),
    );
  });
}

const holding = (undecided, point: number[]) =>
  undecided.filter((box) =>
    Object.values(box).every(([a, b], j) => +a <= point[j] && point[j] <= +b),
  );

describe("a box", () => {
  it("has all its solutions listed, to any digits", () => {
    const [a, b] = [1, -1].map((sign) => Big.sqrt(3).mul(sign).add(2).sqrt());
    const expected = [
      [a.neg(), b.neg()],
      [b.neg(), a.neg()],
      [b, a],
      [a, b],
    ];
    return expectSolutions(["x^2+y^2=4", "x*y=1"], { x: [-3, 3], y: "-pi:pi" }, expected, 80);
  });

  it("includes its edges and corners, and nothing just beyond", async () => {
    await expectSolutions(["x*y=0", "x+y=1"], "x=0:1,y=0:1", [
      [0, 1],
      [1, 0],
    ]);
    await expectSolutions(["x*y=0", "x+y=1"], "x=1e-60:1,y=sin(pi):1", [[1, 0]]);
    await expectSolutions(["x^2=2"], "x=0:sqrt(2)-1e-40", []);
    await expectSolutions(["x=1e-600 (1 - 1e-60)"], "x=1e-600:1e-599", []);
  });

  it("tells apart two solutions 2e-25 apart, and takes no near miss for one", async () => {
    const pair = [-1, 1].map((sign) => Array(2).fill(new Big("1e-25").mul(sign).add(1)));
    await expectSolutions(["x^2-2x+1=1e-50", "y=x"], "x=0:3,y=0:3", pair);
    await expectSolutions(["x^2-2x+1=-1e-50", "y=x"], "x=0:3,y=0:3", []);
  });

  it("passes over poles, kinks, overflow and what is outside the domain", async () => {
    await expectSolutions(["tan(y)=x", "1/x=1"], "x=-2:2,y=0:2", [[1, Big.atan(1)]]);
    await expectSolutions(["sqrt(x)=y", "x+y=2"], "x=-1e10:1e10,y=-1e10:1e10", [[1, 1]]);
    await expectSolutions(["abs(x)+y=1", "max(x,y)=0.7"], "x=-2:2,y=-2:2", [
      [-0.3, 0.7],
      [0.3, 0.7],
      [0.7, 0.3],
    ]);
    await expectSolutions(["exp(1000x)=exp(3000y)", "x+y=2"], "x=0:3,y=0:3", [[1.5, 0.5]]);
    await expectSolutions(["log10(x)+70=y", "y^3+y=0"], "x=0:1,y=-1:1", [["1e-70", 0]]);
  });

  it("finds solutions that were planted", async () => {
    const random = seededRandom(17);
    const some = (count: number) => [
      ...new Set(Array.from({ length: count }, () => Math.round(16 * random() - 8) / 4)),
    ];
    for (let k = 0; k < 8; k++) {
      const [us, vs] = [some(3), some(2)];
      const f = us.map((u) => `(x + y - (${u}))`).join("");
      const g = vs.map((v) => `(exp(x - y) - exp(${v}))`).join("");
      const expected = us
        .flatMap((u) => vs.map((v) => [(u + v) / 2, (u - v) / 2]))
        .filter((point) => point.every((x) => Math.abs(x) <= 1))
        .sort((p, q) => p[0] - q[0] || p[1] - q[1]);
      await expectSolutions([`${f} + ${g}`, `${f} - 2${g}`], "x=-1:1,y=-1:1", expected);
    }
  });

  it("names a singular solution as undecided, and still proves the others", async () => {
    const result = await fromSource(["(x-1)^2 (x+1) = y", "y = 0"], { box: "x=-3:3,y=-1:1" });
    expect(result).toMatchObject({
      status: "partial",
      solutions: [{ solution: { x: "-1", y: "0" } }],
    });
    expect(holding(result.undecided, [1, 0])).toEqual(result.undecided);
    expect(result.undecided).toHaveLength(1);
  });

  it("loses no part of itself when it is stopped", async () => {
    const result = await solutions(["x=y", "x*y=1"], {
      box: "x=-3:3,y=0:2",
      signal: AbortSignal.abort("enough"),
    });
    expect(result).toMatchObject({
      reason: "enough",
      undecided: [{ x: ["-3", "3"], y: ["0", "2"] }],
    });
  });

  it("gives the same solutions on threads and on the queue", async () => {
    const [equations, box] = [["sin(10x)=y", "cos(7y)=x"], "x=-1:1,y=-1:1"];
    const { url, startWorker } = await startCluster();
    await startWorker();
    const serial = await solutions(equations, { box });
    for (const executor of [threads(2), await queueExecutor({ redis: url, splitAbove: 0 })]) {
      const eager = { name: executor.name, workers: 1, run: executor.run.bind(executor) };
      const result = await solutions(equations, { box, executor: eager }).finally(() =>
        executor.close(),
      );
      expect(result.solutions).toEqual(serial.solutions);
    }
    for (const { solution } of serial.solutions)
      expect(Math.cos(7 * Math.sin(10 * +solution.x))).toBeCloseTo(+solution.x, 12);
  });

  it.each([
    [["x=y"], "x=0:1,y=0:1", /as many equations as unknowns, not 1 for 2/],
    [["x=y", "x=1"], "x=0:1", /no side of the box for "y"/],
    [["x=1"], "x=1", /two ends/],
    [["x=1"], "x=2:1", /"x".*below/],
    [["x=sinn(x)"], "x=0:1", /no function "sinn"/],
    [["x=sqrt(-2)^2"], "x=-3:3", /real constants/],
    [(x) => x, "x=0:1", /cannot be proven/],
  ])("refuses %s in %s", (equations, box, message) =>
    expect(solutions(equations, { box })).rejects.toThrow(message),
  );

  it("is searched by the command", async () => {
    const words = [
      "system",
      "gamma (1 - x) = 1",
      "gamma = 2",
      "--box",
      "x=-1:1",
      "--box",
      "gamma=0:3",
    ];
    expect(await jsonOf(words)).toMatchObject({
      status: "certified",
      solutions: [{ solution: { x: "0.5", gamma: "2" } }],
    });
    const { status, stdout } = await runCommand(["system", "x^2=0", "--box", "x=-1:1"]);
    expect([status, stdout]).toEqual([3, expect.stringMatching(/any other lies in:\n {2}x=/)]);
  });
});
