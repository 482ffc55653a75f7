import Complex from "complex.js";
import { Decimal } from "decimal.js";
import { expect, test } from "vitest";
import { splitList } from "../../src/input/list.js";
import { COMPLEX, CUBIC, read, termsOf } from "./reading.js";

test.each([
  "2, 0, -4.5, 1.25",
  "2,0,-9/2,5/4;",
  "2 0 −4.5 1.25",
  "2; 0; -4,5; 1,25",
  "0, 0, 2, 0, -4.5, 1.25",
  "[2 0 -4.5 1.25]",
  "p = [2, 0, -4.5, 1.25];",
  "[2; 0; -4.5; 1.25]'",
  "roots([2 0 ...\n -4.5 1.25])",
  "p =\n\n    2.0000         0   -4.5000    1.2500\n",
  "ans =\n\n   1.0e+03 *\n\n  Columns 1 through 3\n\n    0.0020  0  -0.0045\n\n  Column 4\n\n    0.00125\n",
  "[ 2.    0.   -4.5   1.25]",
  "[ 2.00e+00  0.00e+00\n -4.50e+00  1.25e+00]",
  "[[ 2.  ]\n [ 0.  ]\n [-4.5 ]\n [ 1.25]]",
  "array([ 2.  ,  0.  , -4.5 ,\n        1.25], dtype=float32)",
  "np.array([[2, 0, -4.5, 1.25]])",
  "poly1d([ 2.  ,  0.  , -4.5 ,  1.25])",
  "[np.float64(2.0), np.float64(0.0), np.float64(-4.5), np.float64(1.25)]",
  "[\n  2,  # x^3\n  0,\n  -4.5,\n  1.25,\n]",
  "(2, 0, -4.5, 1.25)",
  "['2', '0', '-9/2', '1.25']",
  "# made by savetxt\n2.000000000000000000e+00\n0.000000000000000000e+00\n# half way\n-4.500000000000000000e+00\n1.250000000000000000e+00\n",
  "{2, 0, -9/2, 1.25`}",
  "{2., 0, -45.*^-1, 1.25}",
  "0.2D+01 0.0D+00 -4.5D+00 1.25D+00",
  '[2, "0", "-9/2", {"re": 1.25, "im": 0}]',
  '{"coefficients": [1.25, -4.5, 0, 2], "ascending": true}',
  '{"expression": "2x^3 - 4.5x + 1.25"}',
])("reads the cubic from %j", (text) => {
  expect(termsOf(text)).toEqual(CUBIC);
  expect(termsOf({ name: "p.txt", text })).toEqual(CUBIC);
});

test.each([
  "1+2i, -3i, 4.5",
  "1 + 2i, -3 i, 4.5",
  "[1+2i -3i 4.5]",
  "   1.0000 + 2.0000i   0.0000 - 3.0000i   4.5000 + 0.0000i",
  "[1. +2.j 0. -3.j 4.5+0.j]",
  "array([1. +2.j, 0. -3.j, 4.5+0.j])",
  " (1.0e+00+2.0e+00j)\n (0.0e+00+-3.0e+00j)\n (4.5e+00+0.0e+00j)\n",
  "(1+2j),(0-3j),(4.5+0j)",
  "(1+2j) (0-3j) (4.5+0j)",
  "[(1+2j), -3j, 4.5]",
  "{1 + 2 I, -3*I, 9/2}",
])("reads complex entries from %j", (text) => expect(termsOf(text)).toEqual(COMPLEX));

test("reads the library's kinds of number", () => {
  expect(termsOf([2n, "0", new Decimal("-4.5"), 1.25])).toEqual(CUBIC);
  expect(termsOf(new Float64Array([1.25, -4.5, 0, 2]), { ascending: true })).toEqual(CUBIC);
  expect(termsOf([new Complex(1, 2), { re: 0, im: "-3" }, 4.5])).toEqual(COMPLEX);
  expect(termsOf([0.1, 1e21])).toEqual({ 1: "1/10", 0: "1000000000000000000000" });
});

test("keeps every digit of a JSON number", () => {
  const text = "[12345678901234567890123, 1e-400]";
  expect(termsOf({ name: "p.JSON", text })).toEqual({
    1: "12345678901234567890123",
    0: `1/1${"0".repeat(400)}`,
  });
});

test("takes commas as decimal when told to", () => {
  for (const text of ["2, 0, -4,5, 1,25", "[2,0; 0; -4,5; 1,25]", "2,0\n0,0\n-4,5\n1,25"])
    expect(termsOf(text, { decimalComma: true })).toEqual(CUBIC);
});

test("a nonzero constant has no factors", () => {
  for (const input of ["5", "[0, 5]", [5], "2 - 1"]) expect(read(input).product).toEqual([]);
});

test.each([
  ["1,,3", /coefficient 2: it is empty/],
  ["[1, NaN, 3]", /coefficient 2: .*not a finite number/],
  ["1 2 abc", /coefficient 3: .*"abc"/],
  ["[1, 5 -1, 3]", /two numbers/],
  ["1, 1.234(5)", /uncertainty/],
  ["1,5, 2,5", /--decimal-comma/],
  ["1,000, 2", /--decimal-comma/],
  ["[1 2; 3 4]", /matrix/],
  ["[[1, 2], [3, 4]]", /matrix/],
  ["[0 1 2 ... 7 8 9]", /in place of some entries/],
  ["[0 1 2 ...\n 7 8 9]", /in place of some entries/],
  ["[]", /no coefficients/],
  ["0, 0", /polynomial is zero/],
  ['[1, null, "2"]', /coefficient 2: .*null/],
  ['{"coefficients": [1, 2], "order": "up"}', /"order" is not a known field/],
  ['{"coefficients": [1, 2', /not JSON/],
])("refuses %j and says why", (text, message) => expect(() => read(text)).toThrow(message));

test("refuses what is not a number in an array", () => {
  expect(() => read([1, Infinity])).toThrow(/coefficient 2: Infinity is not a finite number/);
  expect(() => read(42 as never)).toThrow(/must be a string, a list/);
});

test("splits starting points, but not one complex number", () => {
  expect(splitList("1+i, 2, -3")).toEqual(["1+i", "2", "-3"]);
  expect(splitList("[1 -2]")).toEqual(["1", "-2"]);
  expect(splitList("1 + 2i")).toEqual(["1+2i"]);
});
