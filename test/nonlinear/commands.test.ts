import { readFileSync } from "node:fs";
import { join } from "node:path";
import { decode } from "fast-png";
import { expect, it } from "vitest";
import { startCluster } from "../support/cluster.js";
import { jsonOf, runCommand, scratchFolder } from "../support/command.js";

it("solves in a region or an interval whose bounds start with a minus", async () => {
  const inRegion = await jsonOf(["solve", "-exp(z) - 1", "--region", "-1,1,-4,0"]);
  expect(inRegion).toMatchObject({
    status: "converged",
    roots: [{ re: "0", im: "-3.1415926535897932385", real: false }],
  });
  const onLine = await jsonOf(["solve", "-", "--interval", "-2,0"], { stdin: "x^2 = 2\n" });
  expect(onLine).toMatchObject({ status: "certified", roots: [{ re: "-1.4142135623730950488" }] });
});

it("marks a cluster in CSV: in a column with --certify, and else in a note", async () => {
  const words = ["solve", "(cos(x) - x)(2cos(x) - 2x)(x - 1)^2", "--interval", "0,2", "--csv"];
  expect((await runCommand([...words, "--certify"])).stdout).toMatch(
    /^re,im,multiplicity,radius,real,cluster\n0\.739.*,true\n1,0,2,.*,false\n$/,
  );
  const { stdout, stderr } = await runCommand(words);
  expect(stdout).toMatch(/^re,im,multiplicity,radius,real\n(([^,\n]+,){4}true\n){2}$/);
  expect(stderr).toMatch(/^.*the 2 roots at 0\.739\d+,0 are a cluster.*\n$/);
});

it("shows how to give a region, to a function that needs one", async () => {
  const { status, stderr } = await runCommand(["solve", "cos(x) - x"]);
  expect([status, stderr]).toEqual([2, expect.stringMatching(/--region -5,5,-5,5/)]);
});

it("finds one root, with a method's parameters", async () => {
  const result = await jsonOf([
    "root",
    "-x^2 + 2",
    "--start",
    "-1",
    "--method",
    "saeed-taylor",
    "--set",
    "beta=1/2",
  ]);
  expect(result).toMatchObject({
    formatVersion: 1,
    status: "converged",
    root: { re: "-1.414213562373095", im: "0" },
    order: 2,
  });
});

it("exits with 3 and the reason when there is no root", async () => {
  const { status, stdout } = await runCommand(["root", "log(x)", "--start", "-1"]);
  expect([status, stdout]).toEqual([
    3,
    expect.stringMatching(/Partial.*outside the function's domain/),
  ]);
});

it("writes a picture of basins", async () => {
  const cwd = scratchFolder();
  const { stdout } = await runCommand(["basins", "z^2 - 1", "--method", "newton", "--size", "20"], {
    cwd,
  });
  expect(stdout).toMatch(/100.00% of the starts converge/);
  expect(decode(readFileSync(join(cwd, "basins.png"))).width).toBe(20);
});

it("certifies the zeros in a disc, as a job of the queue too", async () => {
  const { url, startWorker } = await startCluster();
  await startWorker();
  const words = ["besselj(1, z)", "--disc", "0,0,1", "--certify"];
  const expected = { status: "certified", roots: [{ re: "0", radius: "0", multiplicity: 1 }] };
  expect(await jsonOf(["solve", ...words])).toMatchObject(expected);
  expect(await jsonOf(["submit", ...words, "--redis", url, "--wait"])).toMatchObject(expected);
});
