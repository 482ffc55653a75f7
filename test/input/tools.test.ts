import { expect, test } from "vitest";
import { decodeText } from "../../src/input/decode.js";
import { expand } from "../../src/polynomial/arithmetic.js";
import { COMPLEX, CUBIC, notesOf, read, termsIn, termsOf } from "./reading.js";

test.each([
  "[2] + [0] * 1 + [-4.5, 1.25]",
  "np.roots([2, 0] + [-4.5] + [1.25])",
  "np.poly1d([2, 0, -4.5, 1.25], variable='z')",
  "   3\n2 x - 4.5 x + 1.25",
  "3\n2 x - 4.5 x + 1.25",
  "   3     2\n2 x + 0 x\n \n - 4.5 x + 1.25",
  "Polynomial([1.25, -4.5, 0, 2])",
  "np.polynomial.polynomial.polyroots([1.25, -4.5, 0, 2])",
  "Polynomial([1.25, -9., 0., 16.], domain=[-2., 2.], window=[-1.,  1.], symbol='x')",
  "Polynomial([-1.25, 1.5, 6, 2], domain=[0., 2.], window=[-1.,  1.], symbol='x')",
  "Chebyshev([1.25, -3., 0., 0.5], domain=[-1.,  1.], window=[-1.,  1.], symbol='x')",
  "Legendre([1.25, -3.3, 0, 0.8]).roots()",
  "Hermite([1.25, -0.75, 0, 0.25])",
  "HermiteE([1.25, 1.5, 0, 2])",
  "Laguerre([8.75, -31.5, 36, -12], domain=[0., 1.], window=[0., 1.], symbol='x')",
  "1.25 - 3.0·T₁(x) + 0.0·T₂(x) +\n0.5·T₃(x)",
  "1.25 - 3.3 P_1(x) + 0.8 P_3(x)",
  ">>> import numpy as np\n>>> p = np.array([2, 0,\n...   -4.5, 1.25])\n>>> np.roots(p)\narray([-1.62,  1.33,  0.29])",
  "In [3]: np.polyfit(x, y, 3)\nOut[3]: array([ 2.  ,  0.  , -4.5 ,  1.25])",
  "import numpy as np\np = [2, 0, -4.5, 1.25]\nprint(np.roots(p))",
  "0    2.00\n1    0.00\n2   -4.50\n3    1.25\nName: a, dtype: float64",
  "   coef\n0  2.00\n1  0.00\n2 -4.50\n3  1.25",
  "Poly(2*x**3 - 9/2*x + 5/4, x, domain='QQ')",
  "sp.Poly([2, 0, -4.5, 1.25], x)",
  "Eq(2*x**3 + Rational(5, 4), 9*x/2)",
  "solve(Eq(2*x**3, 4.5*x - S(5)/4), x)",
  "CRootOf(2*x**3 - 9*x/2 + 5/4, 0)",
  "RootOf(2*_Z^3 - 4.5*_Z + 1.25, index = 2)",
  "Matrix([[2], [0], [-9/2], [5/4]])",
  "   3\n2⋅x  - 4.5⋅x + 1.25",
  "5/4 - 9/2 #1 + 2 #1^3 &",
  "2 #^3 - 4.5 # + 1.25 &",
  "Root[5/4 - 9/2 #1 + 2 #1^3 & , 1, 0]",
  "NSolve[2 x^3 - 4.5 x + 1.25 == 0, x]",
  "Out[1]= {2, 0, -9/2, 5/4}",
  "In[2]:= CoefficientList[f, x]\n\nOut[2]= {5/4, -9/2, 0, 2}",
  "f[x_] := 2 x^3 - 4.5 x + 1.25",
  "c(2, 0, -4.5, 1.25)",
  "z <- polyroot(c(1.25, -4.5, 0L, 2L))",
  "polyroot(rev(c(2, 0, -4.5, 1.25)))",
  "> p <- c(1.25, -4.5, 0, 2)\n> polyroot(p)\n[1]  0.2884438+0i -1.6232757-0i  1.3348319-0i",
  "[1]  2.00  0.00 -4.50\n[4]  1.25",
  ">> p = [2 0 -4.5 1.25]\n\np =\n\n    2.0000         0   -4.5000    1.2500\n\n>> roots(p)\n\nans =\n\n   -1.6233\n    1.3348\n    0.2884\n\n>> ",
  ">> format long\n>> p = polyfit(x, y, 3)\n\np =\n\n    2.0000         0   -4.5000    1.2500\n",
  ">> roots([2 0 -4.5 1.25])",
  "p = [2 0 -4.5 1.25]; % the cubic\nroots(p)",
  "p = [2 0 -4.5 1.25]\np =\n 2 0 -4.5 1.25",
  "roots([2, 0, -4.5, 1.25])'",
  "f = @(x) 2*x.^3 - 4.5*x + 1.25",
  "lambda x: 2*x**3 - 4.5*x + 1.25",
  "x ↦ 1.25 - 4.5·x + 2.0·x³",
  "2x^3 -- 1.25 - 4.5x = 0   (3)",
  "a = 2, b = 0, c = -4.5, d = 1.25",
  "a_0 = 1.25\na_1 = -4.5\na_3 = 2",
  "ascending: 1.25, -4.5, 0, 2",
  "# constant, linear, quadratic, cubic\n1.25, -4.5, 0, 2",
  "# 1.25 - 4.5x + 2x^3\n2, 0, -4.5, 1.25",
  "poly2sym([2 0 -4.5 1.25])",
  "y = 2x3 - 4.5x + 1.25",
  "y = 2E+00x3 - 4,5x + 1,25\nR² = 0,9987",
  "y = 2x^3 - 4.5x + 1.25",
  "# ascending\n1.25, -4.5, 0, 2",
  "2x^3 - x(9)/2 + 1.25",
  "2x^3 - 4.5x + 1.25 + i(2) - 2i",
  "P_1(2P_1^2 - 4.5) + 1.25",
  "product(2product^2 - 4.5) + 1.25",
  "2x^3 + 1.25\n-4.5x = 0",
  "1.25\n+2x^3\n-4.5x",
  "[1.25, -4.5, 0, 2]  # lowest power first",
  "% constant term first\n[1.25 -4.5 0 2]",
  "# p(x) = c0 + c1*x + c2*x^2 + c3*x^3\n1.25\n-4.5\n0\n2",
  "# p(x) = a0*x^3 + a1*x^2 + a2*x + a3\n2\n0\n-4.5\n1.25",
  "# c0 c1 c2 c3\n1.25 -4.5 0 2",
  "1.25 # x^0\n-4.5 # x^1\n0 # x^2\n2 # x^3",
  "# not ascending\n2, 0, -4.5, 1.25",
  "# flow in the ascending aorta\n2, 0, -4.5, 1.25",
  "Koeffizienten (aufsteigend)\n1,25\n-4,5\n0\n2",
  "coefficients, ascending\n1.25\n-4.5\n0\n2",
  "Coefficients par puissances croissantes\n1.25;-4.5;0;2",
  "coefficient (increasing powers)\n1.25\n-4.5\n0\n2",
  String.raw`p(x) &= 2x^3 - 4.5x \\ &+ 1.25`,
])("reads the cubic from %j", (text) => {
  expect(termsOf(text)).toEqual(CUBIC);
  expect(termsOf({ name: "p.txt", text: `${text.replaceAll("\n", "\r\n")}\r\n` })).toEqual(CUBIC);
});

test.each([
  "# 1,x,x^3\n1.25,-4.5,2",
  "# x^3,x,1\n2\n-4.5\n1.25",
  "a0,a1,a2,a3\n1.25\n-4.5\n0\n2",
  "ABC fit\n2\n0\n-4.5\n1.25",
  "Run 1, Run 2\n2\n0\n-4.5\n1.25",
  "Line fit of the data\n2 0 -4.5 1.25",
  "Run 1 of the fit in x\n2 0 -4.5 1.25",
  "f(x) = a x^3 + b x^2 + c x + d\n2 0 -4.5 1.25",
  "1,x,x^2,x^3\n1.25,-4.5,0,2",
  "1.0,x,x^3\n1.25,-4.5,2",
  ",0,\n0,2.0,\n1,0.0,\n2,-4.5,\n3,1.25,",
  '"x",""\n2,"1"\n0,"2"\n-4.5,"3"\n1.25,"4"',
  "a0,a1,a2,a3\n1.25,-4.5,0,2",
  "c_3;c_2;c_1;c_0\n2;0;-4,5;1,25",
  "p1,p2,p3,p4\n2,0,-4.5,1.25",
  "a,b,c,d\n2,0,-4.5,1.25",
  "id,a0,a1,a2,a3,R2\n7,1.25,-4.5,0,2,0.99",
  "a0,1.25\na1,-4.5\na3,2",
  "x^3;2\nx;-4,5\n1;1,25",
  ",0\n0,2.0\n1,0.0\n2,-4.5\n3,1.25",
  ",0\n3,2.0\n1,-4.5\n0,1.25",
  "0\n2.0\n0.0\n-4.5\n1.25",
  "i\n2.0\n0.0\n-4.5\n1.25",
  "Results\ni\n2.0\n0.0\n-4.5\n1.25",
  "0,1,2,3\n2.0,0.0,-4.5,1.25",
  ",0,1,2,3\n0,2.0,0.0,-4.5,1.25",
  ",power,coef\n0,3,2\n1,1,-4.5\n2,0,1.25",
  ",fit\n0,2\n1,0\n2,-4.5\n3,1.25",
  '"","x"\n"1",2\n"2",0\n"3",-4.5\n"4",1.25',
  '"";"x"\n"1";2\n"2";0\n"3";-4,5\n"4";1,25',
  '"x"\n"1" 2\n"2" 0\n"3" -4.5\n"4" 1.25',
  '"","x"\n"(Intercept)",1.25\n"x",-4.5\n"I(x^3)",2',
  '"","V1","V2","V3","V4"\n"1",2,0,-4.5,1.25',
  "No.,Value\n1,2\n2,0\n3,-4.5\n4,1.25",
  "#,coefficient\n1,2\n2,0\n3,-4.5\n4,1.25",
  "Potenz;Koeffizient\n3;2\n1;-4,5\n0;1,25",
  "Degré;Coefficient\n3;2\n1;-4,5\n0;1,25",
  "Coeficiente;Grado\n2;3\n-4,5;1\n1,25;0",
  "Macht;Waarde\n3;2\n1;-4,5\n0;1,25",
  "Stopień,coefficient\n0,1.25\n3,2\n1,-4.5",
  "| power | coefficient |\n|---|---|\n| 3 | 2 |\n| 1 | -4.5 |\n| 0 | 1.25 |",
])("reads the cubic from the table %j", (text) => {
  for (const name of ["p.csv", "p.txt"]) expect(termsOf({ name, text })).toEqual(CUBIC);
});

test.each([
  "Exposant;Partie réelle;Partie imaginaire\n2;1;2\n1;0;-3\n0;4,5;0",
  "Realteil;Imaginärteil\n1;2\n0;-3\n4,5;0",
  "          2\n(1 + 2j) s - 3j s + 4.5",
])("reads complex coefficients from %j", (text) => expect(termsOf(text)).toEqual(COMPLEX));

test.each([
  "3 s + 6\n-------\ns^2 - 4 s",
  "G =\n \n   3 s + 6\n  ---------\n  s^2 - 4 s\n \nContinuous-time transfer function.\n",
  "        3 s + 6\nG(s) = ---------\n       s^2 - 4 s",
  "3⋅s + 6\n────────\n 2\ns  - 4⋅s",
  "tf([3 6], [1 -4 0])",
  "num = [3 6]; den = [1 -4 0]; G = tf(num, den)",
  "zpk([-2], [0 4], 3)",
  String.raw`\frac{3s + 6}{s(s - 4)}`,
])("reads a ratio from %j", (text) => {
  const { factors, below } = read(text);
  expect(termsIn(expand(factors))).toEqual({ 1: "3", 0: "6" });
  expect(termsIn(expand(below!))).toEqual({ 2: "1", 1: "-4" });
});

test("multiplies out MATLAB's conv and poly", () => {
  for (const text of ["conv([1 -1], [1 -2])", "poly([1 2])", "np.poly1d([1, 2], True)"])
    expect(termsOf(text)).toEqual({ 2: "1", 1: "-3", 0: "2" });
});

test.each([
  ["[1, 2] * 3", /Python would join.*MATLAB would add/],
  ["[1 2 3] + [0 0 1]", /Python would join/],
  ["[0] * 99999999999 + [1]", /the degree/],
  ["Matrix([[2, 1], [-1, 3]])", /a matrix/],
  ["np.array([[2, 1, 0], [-1, 3, 4]])", /a matrix/],
  ["{{2, 1}, {-1, 3}}", /a matrix/],
  ["[2 1 0\n-1 3 4\n5 0 -2]", /a matrix/],
  ["matrix(c(1, 2, 3, 4), nrow = 2)", /a matrix/],
  ["A =\n\n 1 2\n 3 4", /a matrix/],
  [String.raw`\begin{pmatrix} 1 & 2 \\ 3 & 4 \end{pmatrix}`, /a matrix/],
  ["2 1 0\n-1 3 4\n5 0 -2", /a matrix/],
  ["[1, 2, 3][::-1]", /done to this list is not understood/],
  ["#1^2 + #2 &", /several slots/],
  ["Poly(x**2 + 1, x, modulus=5)", /finite field/],
  ["p =\n\n 0.0000 -0.0031 2.5000", /shown as "0.0000".*format long/],
  ["x^2 - 2\n-x^3 + 5", /lines 1 and 2 may be two polynomials, or one sum/],
  ["x^2 - 1 && x - 2", /"&" has no meaning/],
  [String.raw`x^2 - 1 \\ x^2 - 4`, /new line/],
  ["x(1)^2 - 2", /index or a factor/],
  ["10/s(s + 1)", /below the line or above it/],
  ["1/(s + 1)(s + 2)", /below the line or above it/],
  [" 3\nx       2\n-- - 2*x  + 7\n2", /line of a fraction/],
  ["x + 1 ------- x - 2", /line of a fraction, or minus signs/],
  [">> p = [1 2 3];\n>> q = [4 5 6];", /several values, "p" and "q"/],
  ["# ascending\n# highest power first\n1, 2, 3", /remove one, or give --ascending/],
  ["Macht,Waarde\n1,1.5\n2,-3\n3,2", /powers or row numbers/],
  ["2,1,2\n1,0,-3\n0,4.5,0", /may hold powers, row numbers, or the leading/],
  ["1, 2, 3,\n4, 5, 6,\n7, 8", /one long list, or a polynomial each/],
  ["x^2,x,?\n1,-3,2", /column 3 may hold the constant term/],
  [",0\n0,\n1,\n2,", /nothing under "0"/],
  ["1,-3,2\n1,0,-4", /holds 2 polynomials/],
])("refuses %j and says why", (text, message) => expect(() => read(text)).toThrow(message));

test.each([
  ["[-900] + [210] * 5", /read as Python.*6 coefficients/],
  ["c(1, 2, 3)", /highest power first; if it is for polyroot/],
  ["Root[#^2 - 2 &, 1]", /all the roots of its polynomial/],
  ["Solve[x^2 == 2, x, Reals]", /"Reals" is ignored/],
  ["p =\n\n 1.0000 0.0000 2.5000", /coefficient 2 is read as 0.*format long/],
  ["    0.0000   -0.0031    2.5000", /coefficient 1 is read as 0/],
  ["p =\n\n 1.0e+06 *\n\n 0.0001 -0.0030 2.0000", /few digits/],
  ["y = 2x2 - 1", /trendline, 2x\^2 - 1/],
  ["# ascending\n1, 2", /constant term first, as "ascending" says/],
  ["# increasing load\n1, 2", /may speak of the order/],
  ["b0,b1,b2\n1,2,3", /b0 is read as the constant term; .*filter/],
  ["n,value\n1,1\n2,-3\n3,2", /read as the powers; if it holds row numbers/],
  [",0\n0,1.0\n1,-3.0", /ignored as row numbers; if it holds the powers/],
  ["x^3 - 2x\n- 1", /2 lines are read as one sum/],
  ["x^2 - 2 # + 3x", /ignored as a comment/],
  ["2\n1.0\n-3.0\n2.0", /if it is a name or the degree/],
  ["x^2 - 3x + 2 (4)", /read as a factor; if it numbers the equation/],
  ["1 - 3", /one number/],
])("says what it took %j to mean", (text, note) => expect(notesOf(text)).toMatch(note));

test("keeps a 0 that opens a column, unless the others show it to be a label", () => {
  const ascending = true;
  for (const text of ["0\n1.5\n2.5", "   0\n   1.5000\n   2.5000", "fit\n0\n1.5\n2.5"])
    expect(termsOf(text, { ascending })).toEqual({ 1: "3/2", 2: "5/2" });
  expect(notesOf("0\n1.5\n2.5", { ascending })).toMatch(/0, in row 1, is read as a coefficient/);
  expect(termsOf("0\n1.5\n2.0", { ascending })).toEqual({ 0: "3/2", 1: "2" });
});

test("a name that also stands alone is the unknown, and no function", () =>
  expect(termsOf("roots(2roots + 1)")).toEqual({ 2: "2", 1: "1" }));

test("an option overrules a comment, with a note", () => {
  const text = "# descending\n1.25, -4.5, 0, 2";
  expect(termsOf(text, { ascending: true })).toEqual(CUBIC);
  expect(notesOf(text, { ascending: true })).toMatch(/^.*overrules it$/);
});

test("says only once that a comment may speak of the order", () =>
  expect(notesOf("# increasing load\n1, 2").split("\n")).toHaveLength(1));

test.each([
  "x^3,x,1\n2,-4.5,1.25",
  "# x^3,x,1\n2,-4.5,1.25",
  "power,coefficient\n3,2\n1,-4.5\n0,1.25",
  "a = 2, b = 0, c = -4.5, d = 1.25",
])("the labels of %j overrule the option, with a note", (text) => {
  expect(termsOf(text, { ascending: true })).toEqual(CUBIC);
  expect(notesOf(text, { ascending: true }).match(/"ascending" is ignored/g)).toHaveLength(1);
});

/** Version 1 of the format: the header is padded so that the numbers start at a multiple of 64. */
function npy(type: string, shape: string, numbers: ArrayBufferView): Uint8Array {
  const header = `{'descr': '${type}', 'fortran_order': False, 'shape': ${shape}, }`.padEnd(117);
  const opening = Buffer.from(`\x93NUMPY\x01\x00\x76\x00${header}\n`, "latin1");
  return Buffer.concat([opening, Buffer.from(numbers.buffer)]);
}

test("reads a .npy file of reals, complex numbers or long integers", () => {
  const terms = (bytes: Uint8Array) => termsOf(decodeText(bytes));
  expect(terms(npy("<f8", "(4,)", new Float64Array([2, 0, -4.5, 1.25])))).toEqual(CUBIC);
  expect(terms(npy("<f4", "(1, 4)", new Float32Array([2, 0, -4.5, 1.25])))).toEqual(CUBIC);
  expect(terms(npy("<c16", "(3,)", new Float64Array([1, 2, 0, -3, 4.5, 0])))).toEqual(COMPLEX);
  expect(terms(npy(">i2", "(2,)", new Uint8Array([1, 0, 255, 254])))).toEqual({
    1: "256",
    0: "-2",
  });
  expect(terms(npy("<i8", "(2,)", new BigInt64Array([2n ** 62n + 1n, 1n])))[1]).toBe(
    "4611686018427387905",
  );
  expect(() => terms(npy("<f8", "(2, 2)", new Float64Array(4)))).toThrow(/a matrix/);
  expect(() => terms(npy("<f8", "(5,)", new Float64Array(4)))).toThrow(/cut short/);
  expect(() => terms(npy("|O", "(1,)", new Float64Array(1)))).toThrow(/the type "\|O"/);
});

test.each(["poly(2.5poly + 1)", "roots(25e-1roots + 1)", "P_1(2.5P_1 + 1)", "T₁(2.5T₁ + 1)"])(
  "%s is a product, whatever number stands before the unknown",
  (text) => expect(termsOf(text)).toEqual(termsOf("2.5x^2 + x")),
);
