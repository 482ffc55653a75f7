import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { roots } from "../../src/index.js";
import { jsonOf, runCommand, scratchFolder } from "../support/command.js";

const [stable, marginal, unstable] = ["stable", "marginal", "unstable"];

// The values are from the criteria of Routh and of Jury.
test.each([
  [
    "s(s+1)(s+4) + k",
    "k=0:50:2",
    "continuous",
    [
      [0, unstable, stable],
      [20, stable, unstable],
    ],
  ],
  ["k/(s(s+1)(s+4) + k)", "k=50:1:3", "continuous", [[20, stable, unstable]]],
  ["s^3 + k s^2 + k s + 2", "k=0.1:9:2:log", "continuous", [[Math.SQRT2, unstable, stable]]],
  [
    "s^2 + s + (k - 1)(k - 1.000001)",
    "k=0:9:2",
    "continuous",
    [
      [1, stable, unstable],
      [1.000001, unstable, stable],
    ],
  ],
  ["s^2 + (k^2 - 2)^2 s + 1", "k=0:2:2", "continuous", [[Math.SQRT2, stable, stable]]],
  ["s^2 - (3k - 1)^2 s + 1", "k=0:2:2", "continuous", [[1 / 3, unstable, unstable]]],
  ["s^4 + k s^2 + 1", "k=-5:5:2", "continuous", [[2, unstable, marginal]]],
  ["(k - 1) s^2 + s + 1", "k=0:2:2", "continuous", [[1, unstable, stable]]],
  ["s^2 + (k^2 - 2) s - 1", "k=0:2:2", "continuous", []],
  ["(s - k)/((s - k)(s + 2 - k))", "k=-1:3:2", "continuous", [[2, stable, unstable]]],
  [
    "z^2 - 1.5z + 0.5 + k",
    "k=-1:1:2",
    "discrete",
    [
      [0, unstable, stable],
      [0.5, stable, unstable],
    ],
  ],
  [
    "1, k, 1/3",
    "k=-2:2:2",
    "discrete",
    [
      [-4 / 3, unstable, stable],
      [4 / 3, stable, unstable],
    ],
  ],
  ["H(z) = 1/(1 + k z^-3)", "k=0:2:2", "discrete", [[1, stable, unstable]]],
] as const)("finds where %s changes over %s", (text, scan, stability, expected) => {
  expect(roots(text, { scan, stability })).toMatchObject({
    status: "certified",
    crossings: expected.map(([, before, after]) => ({ before, after })),
  });
  const values = roots(text, { scan, stability }).crossings!.map(({ value }) => Number(value));
  expect(values).toEqual(expected.map(([value]) => expect.closeTo(value, 14)));
});

test("says so where the verdict at an irrational value alone is not proven", () => {
  const found = roots("s^2 - (k^2 - 2)^2 s + 1", { scan: "k=0:2:2", stability: "continuous" });
  expect(found).toMatchObject({
    status: "partial",
    reason: expect.stringMatching(/both sides of 1.414/),
  });
});

test("lists the roots at each value, and names a value that has none", () => {
  const scan = { parameter: "k", from: 0, to: 4, steps: 3 };
  expect(roots("k (x - a k)", { scan, set: { a: 0.5 } }).points).toMatchObject([
    { parameters: { k: "0" }, roots: [], problem: expect.stringMatching(/polynomial is zero/) },
    { parameters: { k: "2" }, roots: [{ re: "1" }] },
    { parameters: { k: "4" }, roots: [{ re: "2" }] },
  ]);
  expect(roots("x^n - 1", { scan: "n=1:3:3" }).points!.map((point) => point.roots.length)).toEqual([
    1, 2, 3,
  ]);
});

test.each([
  ["x - 1", { scan: "k=0:1:2" }, /"k" is given a value, but is not in the input/],
  ["x - k", { scan: "k=0:1" }, /name=from:to:steps/],
  ["x - k", { scan: "k=0:1:2", set: { k: 1 } }, /both scanned and given/],
  ["x^k - 2", { scan: "k=1:2:2", stability: "discrete" }, /must be exact and rational in k/],
  ["1/(z^4099 + k)", { scan: "k=0.5:2:2", stability: "discrete" }, /degree must be at most 100/],
  ["x - k", { scan: "k=0:1:2", method: "nonsense" }, /"nonsense"/],
])("refuses %s with %j", (text, options, message) =>
  expect(() => roots(text, options as never)).toThrow(message),
);

test("the command gives the same locus on threads, and draws it", async () => {
  const cwd = scratchFolder();
  const words = ["solve", "s(s+1)(s+4) + k", "--scan", "k=1:50:50", "--stability", "continuous"];
  const { points } = await jsonOf([...words, "--threads", "2", "--plot", "locus.svg"], { cwd });
  expect(points).toEqual(
    JSON.parse(JSON.stringify(roots(words[1], { scan: words[3], stability: "continuous" }).points)),
  );
  expect(readFileSync(join(cwd, "locus.svg"), "utf8")).toMatch(
    />stable<.*>marginal<.*>unstable<.*>k = 50</s,
  );
  const { stdout, stderr } = await runCommand([...words, "--csv"]);
  expect(stdout).toMatch(/^"k",verdict,re,im,.*\n20,marginal,0,2,1,0,false\n/s);
  expect(stderr).toMatch(/At k = 20 it turns from stable to unstable/);
});

test("the command tabulates and draws zeros and poles", async () => {
  const cwd = scratchFolder();
  const words = [
    "solve",
    "(z + 1)/(z^2 + 0.25)",
    "--stability",
    "discrete",
    "--polar",
    "--plot",
    "p.svg",
  ];
  const { stdout } = await runCommand(words, { cwd });
  expect(stdout).toMatch(
    /Zeros\n.*\n1 +3.14159265358979 .*\n\nPoles\n.*\n0.5 +-1.5707963267949 [^]*Stable: of 2 poles/,
  );
  expect(readFileSync(join(cwd, "p.svg"), "utf8")).toMatch(/zeros: 1.*poles: 2/s);
});
