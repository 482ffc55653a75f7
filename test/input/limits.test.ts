import { truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { InputError } from "../../src/errors.js";
import { limits, metered, spend } from "../../src/limits.js";
import { degreeOfProduct } from "../../src/polynomial/polynomial.js";
import { checkProblem } from "../../src/solver/solve.js";
import { runCommand, scratchFolder } from "../support/command.js";
import { read } from "./reading.js";

const nested = (depth: number) => `${"(".repeat(depth)}x${")".repeat(depth)}`;
const times = (count: number, entry: (k: number) => string) =>
  Array.from({ length: count }, (_, k) => entry(k + 1));

test.each([
  ["the degree", ["x^99999999999-1"], ""],
  ["the cost of expanding", ["(x+1)^900000+1/x"], ""],
  ["the size of an exponent", ["x-10^10^10"], ""],
  ["the depth of nesting", ["-"], nested(50_000)],
  ["the number of digits", ["x^2-2", "--digits", "1e12"], ""],
  ["the degree", ["-"], "Degree=999999999;\nReal;\n1 2 3"],
])("the command names %s for %j in a small heap", async (limit, words, stdin) => {
  const nodeFlags = ["--max-old-space-size=512"];
  const { status, stderr } = await runCommand(["solve", ...words], { stdin, nodeFlags });
  expect(stderr).toMatch(new RegExp(`${limit}.* is above the limit of [\\d,]+\n$`));
  expect(status).toBe(2);
});

test("refuses a large file without reading it", async () => {
  const path = join(scratchFolder(), "huge.csv");
  writeFileSync(path, "");
  truncateSync(path, 3e9);
  const { status, stderr } = await runCommand(["solve", path]);
  expect([status, stderr]).toEqual([2, expect.stringMatching(/size of the input in bytes/)]);
});

test.each([
  ["a power of a power", "((x-1)^2000)^2000", /the degree/],
  ["a power of a constant", "x - (10^1000)^1000000", /cost of expanding/],
  ["a power of a fraction", "x - (1/7^1000)^1000000", /cost of expanding/],
  ["a nested expansion", "((x+1)^300 + 1)^3000 + 1", /cost of expanding/],
  ["a costly common denominator", "x/3^800000 + 1/7^500000", /cost of expanding/],
  ["a decimal exponent", "1, 1e99999999999", /size of an exponent/],
  ["a long number", `1, ${"7".repeat(6e6)}`, /length of a number/],
  [
    "a product with a wide range",
    `(${times(2000, (k) => `x^${k}`).join("+")} + 1e-999999) (x+1) + 1`,
    /common denominator/,
  ],
  ["a power in a table", "power,coefficient\n1e9,1\n0,1", /the degree/],
  ["a long array", new Float64Array(3e6), /the degree/],
  ["many cells", `1${",".repeat(21e6)}1`, /symbols or cells/],
  ["many signs", `${"-".repeat(1000)}x`, /nesting/],
  ["a Chebyshev series", "Degree=900000;Chebyshev;Sparse;Real;\n900000 1", /cost of expanding/],
  [
    "a secular equation",
    `Degree=6000;Secular;Real;${times(6000, (k) => ` 1 ${k}`).join("")}`,
    /cost of expanding/,
  ],
])("the library refuses %s", (_, input, limit) => {
  expect(() => read(input)).toThrow(limit);
  expect(() => read(input)).toThrow(InputError);
});

test("limits the product of degree and digits, and the degree under a tolerance", () => {
  expect(() => checkProblem("x^100000 - 2", { digits: 100_000 })).toThrow(
    /degree times the number/,
  );
  expect(() => checkProblem("x^100000 - 2", { tolerance: 1e-9 })).toThrow(/with a tolerance/);
});

test("allows real use", () => {
  checkProblem("x^1000000 - x - 1", { digits: 100 });
  const degrees = [
    nested(400),
    "(x+1)^2000 + x",
    "x - 10^100000",
    times(40_000, (k) => `1/${k}`),
    ["1e-999999", ...times(1000, String)],
  ].map((input) => degreeOfProduct(read(input).product));
  expect(degrees).toEqual([1, 2000, 1, 39_999, 1000]);
});

test("one budget covers a whole reading, and no more than that", () => {
  const half = () => spend(() => 0.6 * limits.expansion);
  expect(() => metered(() => [half(), metered(half)])).toThrow(/cost of expanding/);
  expect(() => [metered(half), metered(half), half(), half()]).not.toThrow();
});
