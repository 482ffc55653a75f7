import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";
import { jsonOf, runCommand, scratchFolder } from "../support/command.js";

function folderWith(files: Record<string, string | Buffer>): string {
  const folder = scratchFolder();
  for (const [name, contents] of Object.entries(files)) writeFileSync(join(folder, name), contents);
  return folder;
}

const linesOf = (stdout: string) =>
  stdout
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));

test("files of every format and encoding give the roots of the expression", async () => {
  const files = {
    "a.txt": Buffer.from("2x³ \x96 4.5·x + 1.25\r\n", "latin1"),
    "b.csv": Buffer.from('\uFEFFPower;Coefficient\r\n3;2\r\n1;"-4,5"\r\n0;1,25\r\n', "utf16le"),
    "c.TSV": "\uFEFF2\t0\t-4.5\t1.25\r",
    "d.json": Buffer.from("[2, 0, -4.5, 1.25]", "utf16le").swap16(),
    "e.pol": Buffer.from("! caf\xe9\nDEGREE=3;\n\nreal;\n1.25 -4.5 0 2", "latin1"),
  };
  const cwd = folderWith(files);
  const { roots } = await jsonOf(["solve", "2x³ − 4.5·x + 1.25"]);
  // Viète: the roots of x³ + px + q are 2 √(-p/3) cos(θ/3 - 2πk/3), with cos θ = (3q/2p) √(-3/p).
  const angle = Math.acos((1.875 / -4.5) * Math.sqrt(3 / 2.25)) / 3;
  [2, 1, 0].forEach((k, i) =>
    expect(Number(roots[i].re)).toBeCloseTo(
      Math.sqrt(3) * Math.cos(angle - (2 * Math.PI * k) / 3),
      13,
    ),
  );
  const { stdout, status } = await runCommand(["solve", ...Object.keys(files), "--json"], { cwd });
  expect(linesOf(stdout)).toMatchObject(Object.keys(files).map((name) => ({ name, roots })));
  expect(status).toBe(0);
  expect((await jsonOf(["solve", "-"], { stdin: files["b.csv"] })).roots).toEqual(roots);
});

test.each([
  [["2, 0, -4.5, 1.25", "--ascending"], "p(x) = 1.25x^3 - 4.5x^2 + 2"],
  [["-(z-1/3)^2 (z+2i)"], "p(z) = -(z - (1/3))^2 (z + 2i)"],
  [
    ["1 2 3 4 5 6 7 8 9 0.1234567890123456789012345678"],
    "p(x) = x^9 + 2x^8 + 3x^7 + … + 8x^2 + 9x + 0.123456789012…",
  ],
])("the table for %j opens with what was read", async (words, opening) => {
  const { stdout } = await runCommand(["solve", ...words]);
  expect(stdout.split("\n")[0]).toBe(opening);
});

test("a batch keeps its order on threads, and goes on after bad entries", async () => {
  const lines = Array.from({ length: 300 }, (_, k) => JSON.stringify([1, -k]));
  lines[3] = "[1, 2";
  lines[5] = '"x^2 + y"';
  lines[7] = '{"id": "large", "expression": "x^1200 - 2", "real": true, "digits": 30}';
  const cwd = folderWith({ "many.jsonl": `${lines.join("\r\n")}\r\n\r\n` });
  const words = ["solve", "many.jsonl", "missing.pol", "x - 300", "--json", "--threads", "2"];
  const { status, stdout, stderr } = await runCommand(words, { cwd });
  const answers = linesOf(stdout);
  expect(answers).toHaveLength(302);
  lines.forEach((_, k) => {
    if (k === 3 || k === 5 || k === 7) return;
    expect(answers[k]).toMatchObject({ name: `many.jsonl:${k + 1}`, roots: [{ re: String(k) }] });
  });
  expect(answers[3].error).toMatch(/not JSON/);
  expect(answers[5].error).toMatch(/two unknowns/);
  expect(answers[7]).toMatchObject({ name: "large", digits: 30, roots: { length: 2 } });
  expect(answers[300].error).toMatch(/no such file/);
  expect(answers[301].roots[0].re).toBe("300");
  expect(stderr).toMatch(/many\.jsonl:4: .*3 of 302 inputs could not be solved/s);
  expect(status).toBe(2);
});

test("no name becomes a formula in CSV", async () => {
  const names = [
    "=1+1",
    "+1",
    "-1",
    "@A1",
    "\t=1",
    "\r=1",
    " =1",
    'a";=1',
    "a,=1",
    "a\n=1",
    "＝1",
    '"=1',
  ];
  const stdin = names.map((name) => JSON.stringify({ name, input: "x - 2" })).join("\n");
  const { stdout } = await runCommand(["solve", "-", "-x + 2", "--csv"], { stdin });
  const rows: string[][] = parse(stdout);
  expect(rows.slice(1).map((row) => row.slice(1).join())).toEqual(
    [...names, ""].map(() => "2,0,1,0,true"),
  );
  // Wherever a spreadsheet cuts the text, and whatever quotes it strips.
  for (const cell of stdout.split(/[,;\t\r\n]/)) expect(cell).not.toMatch(/^[\s"]*[-=+@＝]/);
});

test.each([
  [["x^2", "-", "2"], /put it in quotes/],
  [["1", "0", "-2"], /put it in quotes/],
  [["x-1", "x-2", "--trace", "t.jsonl"], /--trace is for one polynomial/],
  [["x-1", "x-2", "--digits", "0"], /^rootsweep: digits must be[^\n]*\n$/],
  [["sin(x) = x"], /--region/],
  [["x^2-2", "-v"], /unknown option '-v'/],
  [["data"], /cannot read "data": there is no such file/],
  [["[[2, 1, 0], [-1, 3, 4], [5, 0, -2]]"], /a matrix/],
])("refuses %j", async (words, message) => {
  const { status, stderr } = await runCommand(["solve", ...words], { cwd: scratchFolder() });
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
});

test("every sample in examples/formats has the roots of the cubic", async () => {
  const cwd = "examples/formats";
  const { roots } = await jsonOf(["solve", "2x^3 - 4.5x + 1.25"]);
  const names = readdirSync(cwd);
  const { stdout, status } = await runCommand(["solve", ...names, "--json"], { cwd });
  const batches = names.filter((name) => name.startsWith("batch"));
  const values = (list) => list.map(({ re, im }) => [Number(re), Number(im)]);
  expect(linesOf(stdout).map((line) => values(line.roots))).toEqual(
    [...names, ...batches].map(() => values(roots)),
  );
  expect(status).toBe(0);
});

test.each([
  ["rows.csv", "1,-3,2\n1,0,-4\n1,-5,,", [[1, 2], [-2, 2], [5]]],
  [
    "rows.csv",
    "# ascending\n2,-3,1\n-4,0,1",
    [
      [1, 2],
      [-2, 2],
    ],
  ],
  [
    "rows.csv",
    ",0,1,2\n0,1,-3,2\n1,1,0,-4",
    [
      [1, 2],
      [-2, 2],
    ],
  ],
  ["lines.txt", "p(x) = x^2 - 1\nq(x) = x - 4\n(-x + 3)", [[-1, 1], [4], [3]]],
  ["lines.txt", "1. x - 1\n2. x - 4", [[1], [4]]],
  ["many.json", '["x - 1", [1, -2], {"expression": "x - 3"}]', [[1], [2], [3]]],
])("%s with %j is a batch", async (name, text, expected) => {
  const { stdout } = await runCommand(["solve", name, "--json"], {
    cwd: folderWith({ [name]: text }),
  });
  expect(linesOf(stdout).map(({ roots }) => roots.map(({ re }) => Number(re)))).toEqual(expected);
});

test("reads a file whose name has no ending", async () => {
  const { roots } = await jsonOf(["solve", "data"], { cwd: folderWith({ data: "1, -2" }) });
  expect(roots).toMatchObject([{ re: "2" }]);
});
