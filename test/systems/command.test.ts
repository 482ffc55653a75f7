import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { jsonOf, runCommand, scratchFolder } from "../support/command.js";

const CIRCLE = ["x^2+y^2=4", "x*y=1", "--start", "x=2,y=0.5"];
// The square root of 2 + √3.
const X = "1.93185165257813657349948639945779473526780967801680";

it("prints a solution for people and for programs", async () => {
  const { status, stdout } = await runCommand(["system", ...CIRCLE]);
  expect([status, stdout]).toEqual([0, expect.stringContaining(X.slice(0, 16))]);
  expect(
    await jsonOf(["system", ...CIRCLE, "--method", "o6", "--set", "g2=1", "--digits", "300"]),
  ).toMatchObject({
    formatVersion: 1,
    status: "converged",
    solution: { x: expect.stringContaining(X) },
    residual: expect.stringMatching(/e-[3-9]\d\d$/),
    iterations: expect.any(Number),
    order: expect.closeTo(6, 0),
  });
});

it("reads a file or standard input, with comments and any line ends", async () => {
  const text = "\uFEFF# a circle\r\n-x^2 - y^2 = -4\r\n\r\nx*y = 1  # a hyperbola\r\n";
  const file = join(scratchFolder(), "circle.txt");
  writeFileSync(file, Buffer.from(text, "utf16le"));
  for (const source of [file, "-"]) {
    const { solution } = await jsonOf(["system", source, "--start", "x=2 y=1/2"], { stdin: text });
    expect(solution.x).toContain(X.slice(0, 16));
  }
});

it("exits with 3 and the best point when there is no root", async () => {
  const { status, stdout, stderr } = await runCommand([
    "system",
    "-x=1",
    "x=3",
    "--start",
    "x=0",
    "--json",
  ]);
  expect([status, stderr]).toEqual([3, expect.stringContaining("least-squares minimum")]);
  expect(Number(JSON.parse(stdout).solution.x)).toBeCloseTo(1, 14);
});

it("exits with 2, and names a missing variable or a bad line", async () => {
  expect(await runCommand(["system", "x+y=1", "x-y=0", "--start", "x=1"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('no start value for "y"'),
  });
  expect(
    await runCommand(["system", "-", "--start", "x=1"], { stdin: "x = 1\n\nx + * 2\n" }),
  ).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("standard input, line 3"),
  });
});
