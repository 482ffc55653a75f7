import { expect, test } from "vitest";
import { CUBIC, notesOf, read, termsOf } from "./reading.js";

const pol = (text: string) => ({ name: "p.pol", text });

test.each([
  "Degree=3;\nReal;\n1.25 -4.5 0 2",
  "! a cubic; dense\n\nREAL;\n\n degree = 3 ; ! three\nRational;\n\n5/4\n-9/2! half\n0\n2\n",
  "Monomial; Dense; Real; Degree=3; 1.25 −4.5 0 +2",
  "Degree=3; the rest of this line is ignored\n1.25 0 -4.5 0 0 0 2 0",
  "Degree=3;\nSparse;\nReal;\n3 2\n0 125e-2\n1 -4.5",
  "Degree=3;\nChebyshev;\nReal;\n1.25 -3 0 0.5",
  "Degree=3;\nChebyshev;\nSparse;\nReal;\n0 1.25 3 0.5 1 -3",
  "drf 0 3\n1.25 -4.5 0 2",
  "DRQ\n0\n3\n5 4 -9 2 0 1 2 1",
  "scq 0 3 3\n0 5 4 0 1\n1 -9 2 0 1\n3 2 1 0 1",
])("reads the cubic from %j, by its name or by its text", (text) => {
  expect(termsOf(pol(text.replaceAll("\n", "\r\n")))).toEqual(CUBIC);
  expect(termsOf(text.replaceAll("\n", "\r"))).toEqual(CUBIC);
  expect(notesOf(text)).toBe("");
});

test("clears the denominators of a secular equation", () => {
  // -2/x + 6/(x - 1) = 1 is x² - 5x - 2 = 0, also with the 6 given in two parts.
  const terms = { 2: "1", 1: "-5", 0: "-2" };
  expect(termsOf(pol("Degree=2;\nSecular;\nReal;\n-2 0\n6 1"))).toEqual(terms);
  expect(termsOf(pol("Degree=3;\nSecular;\nReal;\n-2 0\n2 1\n4 1.0"))).toEqual(terms);
});

test("builds a Mandelbrot polynomial", () => {
  expect(termsOf(pol("uri 0 3"))).toEqual({ 3: "1", 2: "2", 1: "1", 0: "1" });
});

test.each([
  ["Degree=1;\nReal;\nPrecision=20;\n1 2", /declares 20 digits/],
  ["Degree=1;\nReal;\n1 2\n3", /goes on at line 4/],
  ["Degree=3;\nReal;\nSparse;\n0 1 2 1", /declares degree 3, but .* degree 2/],
])("says what is odd about %j", (text, note) => expect(notesOf(pol(text))).toMatch(note));

test.each([
  ["Degree=2;\nSparse;\nReal;\n0 1\n3 1", /line 5: the exponent 3 is above the declared degree, 2/],
  ["sri 0 2 2\n2 1\n2 1", /line 3: the exponent 2 is given twice/],
  ["Degree=2;\nReal;\n1 2", /ends where the coefficient of power 2 should be/],
  ["Degree=2;\n1 2 3", /does not say Real/],
  ["Degree=1;\nReal;\n1,5 2", /line 3: .* not "1,5"/],
  ["Degree=1;\nReal;\n1/0 2", /must be a number/],
  ["Degree=1;\nRael;\n1 2", /line 2: "Rael" is not a key/],
  ["Real;\n1 2", /no degree/],
  ["1 2 3", /expected a header/],
  ["uri 0 4", /2\^k - 1/],
])("refuses %j and says why", (text, message) => expect(() => read(pol(text))).toThrow(message));
