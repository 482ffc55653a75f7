import { expect, test } from "vitest";
import { parseExpression } from "../../src/input/expression.js";
import { COMPLEX, CUBIC, notesOf, read, termsOf } from "./reading.js";

const tex = String.raw;

test.each([
  "2x^3 - 4.5x + 1.25",
  "2x³ − 4.5·x + 1.25",
  "2*x**3-4.5*x+1.25",
  "2×x^3 – 4.5 × x + 5÷4",
  "2\u00a0x^3\u00a0−\u202f4.5x\u200b + 1.25",
  "２ｘ＾３－４．５ｘ＋１．２５",
  "2𝑥³ − 9⁄2 𝑥 + 1 + ¼",
  "p(z) = 2z^3 - 4.5z + 1.25",
  "P_3(t) := 2t^3 - 4.5t + 1.25 = 0",
  "2x^3 + 1.25 = 4.5x",
  "2 x^3 - 4.5 x + 1.25 == 0",
  "2*x.^3 - 4.5.*x + 1.25;",
  "0.2D+01*x**3 - 4.5d0*x + 125D-02",
  "2. x^3 - 0.45*^1 x + 1.25`20",
  "2x³ − 45×10⁻¹x + 125e-2.",
  "1.25 - 4.5·x + 0.0·x² + 2.0·x³",
  "2x^3 - 9/2x + 5/4",
  "2x(x+1.5)(x-1.5) + 1.25",
  "2[x^2 - 2.25]x + 1.25",
  "2 lambda_1^3 - 4.5 lambda_1 + 1.25",
  "2λ^3 - 4.5λ + 1.25",
  "2j^3 - 4.5j + 1.25",
  "2e^3 - 4.5e + 1.25",
  "# from the paper\n2x^3 -\r\n  4.5x\r\n  + 1.25\r\n",
  tex`2x^{3} - \frac{9}{2} \cdot x + \frac54`,
  tex`$p(\lambda) = 2\,\lambda^{3} - \dfrac{9\lambda}{2} + 1.25$`,
  tex`\[ 2 x \left(x^{2} - \frac{9}{4}\right) + 12.5 \times 10^{-1} = 0. \]`,
  tex`2x_{1}^3 - 4.5x_1 + 1.25`,
])("reads the cubic from %j", (text) => expect(termsOf(text)).toEqual(CUBIC));

test.each([
  "(1+2i)x^2 - 3i x + 4.5",
  "(1+2j)*z**2 - 3j*z + 4.5",
  "(1 + 2 I) x^2 - 3 I x + 9/2",
  "p(I) = (1+2j)I^2 - 3j I + 4.5",
  tex`(1+2\mathrm{i})x^2 + \frac{3x}{i} + 4.5`,
])("reads the imaginary unit in %j", (text) => expect(termsOf(text)).toEqual(COMPLEX));

test.each([
  ["-x^2 + 1", { 2: "-1", 0: "1" }],
  ["-2^2 + x", { 1: "1", 0: "-4" }],
  ["1/2x", { 1: "1/2" }],
  ["2e3 + x", { 1: "1", 0: "2000" }],
  ["2d+1", { 1: "2", 0: "1" }],
  ["x^2^3", { 8: "1" }],
  ["x^{10} - x¹²", { 10: "1", 12: "-1" }],
  ["x - 2^-2", { 1: "1", 0: "-1/4" }],
  ["x(x) = 4", { 2: "1", 0: "-4" }],
  ["x - 0.1", { 1: "1", 0: "-1/10" }],
  ["x - 1/(1+i)", { 1: "1", 0: "-1,1/2" }],
])("settles the meaning of %j", (text, terms) => expect(termsOf(text)).toEqual(terms));

test("expands a power to its binomial coefficients", () => {
  const terms = termsOf("(x+1)^100 - 1");
  expect([terms[0], terms[2], terms[50]]).toEqual([
    undefined,
    "4950",
    "100891344545564193334812497256",
  ]);
});

test("keeps a product of powers as it is", () => {
  const { product } = read("-3(x-1)^900000 ((x^2+1)^2)^3");
  expect(product.map(({ base, multiplicity }) => [base.powers, multiplicity])).toEqual([
    [[0, 1], 900000],
    [[0, 2], 6],
  ]);
});

test("leaves every name but i in the tree", () => {
  const tree = parseExpression("Vmax k_1 x1 K I j pi e");
  expect(tree).toMatchObject({
    factors: "Vmax k_1 x1 K I j pi e".split(" ").map((name) => ({ kind: "name", name })),
  });
});

test.each([
  ["x^2 + y", /column 7: there are two unknowns, "x" and "y"/],
  ["p(z) = x^2 - 1", /"z" and "x"/],
  ["y = x^2 - y", /"y" and "x"; .* open with "y\(x\) ="/],
  ["2x3 - 4.5x", /write x\^3/],
  ["ix^2 + 1", /write i\*x/],
  ["x^2 + * 3", /column 7: expected a number.*\n.*\+ ▶\* 3/],
  ["x^2 +\n 3 ?", /line 2, column 4/],
  ["(x + 1", /column 1: this bracket is never closed/],
  ["(x + 1]", /expected an operator or "\)"/],
  ["x^2 + NaN", /NaN is not a finite number/],
  ["x/(2-2)", /divides by zero/],
  ["x - x", /the polynomial is zero/],
  ["  ", /empty/],
  ["2,5x^2 - 1", /write decimals with a point/],
  ["x^2 - 1\nx^2 - 4", /holds 2 polynomials/],
  ["   2\nx - 1", /a new line starts with no operator/],
  ["x[2] - 1", /index/],
  [tex`x - 2\frac{1}{2}`, /mixed number/],
  ["x - 2½", /expected an operator/],
  [tex`x^2 \pm 1`, /pm" has no meaning/],
  ["d^2 + 0.5d-1", /may be the name or start an exponent/],
  ["e^2 + 2e-1", /may be the name or start an exponent/],
  ["process.exit(1)", /no meaning/],
])("refuses %j and says why", (text, message) => expect(() => read(text)).toThrow(message));

test.each(["sin(x) = 0.5", "x^0.5 - 2", "e^x - 2", "2^x - x"])(
  "points %j to --interval and --region",
  (text) => expect(() => read(text)).toThrow(/--interval -5,5 or --region -5,5,-5,5/),
);

test("says so when a flattened power is taken as a name", () => {
  expect(notesOf("x2 - 4")).toMatch(/the unknown is "x2"; for a power, write x\^2/);
  expect(notesOf("x1^2 - 4")).toBe("");
});
