// The samples were written by the first release, and never change.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { resultFormat } from "../../queue/jobs/formats.js";
import { solveReport } from "../../src/plot/index.js";
import { solutionOf } from "../../src/result/solution.js";
import { jsonOf, scratchFolder } from "../support/command.js";

const sample = (name: string) => readFileSync(new URL(name, import.meta.url), "utf8");
const linesOf = (text: string) =>
  text
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
const typesOf = (value: object) =>
  Object.fromEntries(Object.entries(value).map(([key, field]) => [key, typeof field]));

test("a stored result opens whole", () => {
  const stored = JSON.parse(sample("result-v1.json"));
  const solution = solutionOf(resultFormat.read(sample("result-v1.json")) as never);
  expect(JSON.parse(JSON.stringify(solution))).toEqual(stored);
  expect(solution.roots.map(({ re, multiplicity }) => [re, multiplicity])).toEqual([
    [-Math.SQRT2, 1],
    [-0.5, 1],
    [-0.5, 1],
    [1, 3],
    [Math.SQRT2, 1],
  ]);
  expect(solveReport(stored)).toContain(stored.roots[0].re);
});

test("today's result and trace have every field of the stored ones", async () => {
  const trace = join(scratchFolder(), "trace.jsonl");
  const result = await jsonOf([
    "solve",
    "(x^2 - 2)(x - 1)^3 (x^2 + x + 1) + 0",
    "--method",
    "wum",
    "--trace",
    trace,
  ]);
  const stored = JSON.parse(sample("result-v1.json"));
  expect(typesOf(result)).toMatchObject(typesOf(stored));
  expect(typesOf(result.roots[0])).toMatchObject(typesOf(stored.roots[0]));
  expect(typesOf(result.stats)).toMatchObject(typesOf(stored.stats));
  const [lines, storedLines] = [readFileSync(trace, "utf8"), sample("trace-v1.jsonl")].map(linesOf);
  for (const end of [0, -1])
    expect(typesOf(lines.at(end))).toMatchObject(typesOf(storedLines.at(end)));
  expect(lines.at(-1).formatVersion).toBe(storedLines.at(-1).formatVersion);
});
