import { expect, test } from "vitest";
import { COMPLEX, CUBIC, notesOf, read, termsOf } from "./reading.js";

const sheet = (text: string) => ({ name: "p.csv", text });

test.each([
  "2,0,-4.5,1.25\n",
  "2\t0\t-4.5\t1.25",
  '"2","0","-4.5","1.25"',
  '2,0,"-4,5","1,25"',
  "2,0 0,0 -4,5 1,25",
  "2\n0\n-4.5\n1.25",
  "2\n\n0\n\n-4.5\n\n1.25\n\n",
  "2\n0\n-4,5\n1,25\n",
  "Coefficient\n2,0\n0,0\n-4,5\n1,25\n",
  'coefficient\n"2"\n"0"\n"-4,5"\n"1,25"\n',
  "Fit of degree 3, run 7\n\n2\n0\n-4.5\n1.25\n",
  "My cubic,,,,\n,,,,\n,2,0,-4.5,1.25\n,,,,\n",
  ";;\n;2;\n;0;\n;-4,5;\n;1,25;\n;;\n",
  "coefficients,2,0,-4.5,1.25",
  "x^3,x^2,x,1\n2,0,-4.5,1.25",
  "const,x,x³\n1.25,-4.5,2",
  "power,0,3,1\ncoefficient,1.25,2,-4.5",
  "power,coefficient\n3,2\n1,-4.5\n0,1.25\n",
  "COEFFICIENT ; Power\n1,25 ; 0\n\n2 ; 3\n;\n-4,5 ; 1\n",
  "Degree;Coefficient\n3;2\n1;-4,5\n0;1,25\n",
  'Exported; 2024\n"Run #2, a ""good""\nfit"\n\n"Power","Coefficient"\n"3","2"\n1,-4.5\n0,1.25',
  "sep=;\npower;coefficient\n3;2\n1;-4.5\n0;1.25",
  "exponent\tvalue (mol/L)\tnote\n3.0\t2\tcubic; leading\n1.0\t-4,5\t\n0.0\t1,25\tx^0, last",
  "term,coefficient\n1,1.25\nx,-4.5\nx^3,2",
  ",coefficient\n0,2\n1,0\n2,-4.5\n3,1.25",
  "# power coefficient\n3.0e+00 2.0e+00\n1.0e+00 -4.5e+00\n0.0e+00 1.25e+00\n",
  "```csv\npower,coefficient\n3,2\n1,-4.5\n0,1.25\n```\n",
  "re,im\n2,0\n0,0\n-4.5,0\n1.25,0",
])("reads the cubic from %j, with any line end", (text) => {
  for (const end of ["\n", "\r\n", "\r", "\r\r\n"]) {
    expect(termsOf(sheet(text.replaceAll("\n", end)))).toEqual(CUBIC);
    expect(termsOf(`\uFEFF${text.replaceAll("\n", end)}`)).toEqual(CUBIC);
  }
});

test.each([
  "re,im\n1,2\n0,-3\n4.5,0",
  "RE,IM\n1,2\n \n0,-3\n4.5,0",
  "Imaginary part;Power;Real part\n0;0;4,5\n2;2;1\n-3;1;0",
  "coefficient\n1 + 2i\n-3i\n4.5",
])("reads complex coefficients from %j", (text) => expect(termsOf(sheet(text))).toEqual(COMPLEX));

test("reads a quoted table of over a megabyte, with cells that span lines", () => {
  const note = `"${"\n".repeat(20)}${"a".repeat(2000)}"`;
  const rows = Array.from({ length: 600 }, (_, k) => `${k},"${k + 1},5",${note}`);
  const terms = termsOf(sheet(`power,coefficient,note\n${rows.join("\n")}`));
  expect(Object.values(terms)).toEqual(rows.map((_, k) => `${2 * k + 3}/2`));
});

test("--ascending reverses a table without powers, and no other", () => {
  expect(termsOf(sheet("1.25\n-4.5\n0\n2"), { ascending: true })).toEqual(CUBIC);
  expect(termsOf(sheet("k,c\n3,2\n1,-4.5\n0,1.25"), { ascending: true })).toEqual(CUBIC);
});

test.each([
  ['"1,234.5","2,000"', { 1: "2469/2", 0: "2000" }],
  ["1.234,5;2.000", { 1: "2469/2", 0: "2000" }],
  ["1\u00a0234,5;2", { 1: "2469/2", 0: "2" }],
  ['"1,234,567",2', { 1: "1234567", 0: "2" }],
  ["1.234.567;0,5", { 1: "1234567", 0: "1/2" }],
  ["1,125;2,5", { 1: "9/8", 0: "5/2" }],
  ["1.125;2", { 1: "9/8", 0: "2" }],
])("reads the separators in %j by what the table shows", (text, terms) =>
  expect(termsOf(sheet(text))).toEqual(terms),
);

test("--decimal-comma settles 1,125", () => {
  expect(() => read(sheet('"1,125",2'))).toThrow(/"1,125" may be.*--decimal-comma/);
  expect(termsOf(sheet('"1,125",2'), { decimalComma: true })).toEqual({ 1: "9/8", 0: "2" });
});

test.each([
  ["2\n\n-4.5\n1.25", /p\.csv: row 2: it is empty/],
  ['title\ncoefficient\n2\n""\n-4.5', /row 4: it is empty/],
  ["power,coefficient\n3,2\n1,\n0,1.25", /row 3: it is empty/],
  ["re,im\n1,2\n,\n3,4", /row 3: it is empty/],
  ["re,im\n1,2\n3\n3,4", /row 3: it is empty/],
  ["x^2,x,1\n1,2,", /column 3: it is empty/],
  ["power,coefficient\n3,2\n3,1", /row 3: the power 3 is also in row 2/],
  ["power,coefficient\n1.5,2\n0,1", /row 2: a power must be a whole number/],
  ["power,coefficient\n1,-4,5\n0,1", /row 2 has more cells than the header/],
  ["Macht,coefficient\n0.5,2\n1,3", /"Macht", may hold powers/],
  ["3,2\n1,4\n0,1", /label the columns.*--decimal-comma/],
  ["power\n3\n1\n0", /no label "coefficient"/],
  ["1,000,2", /may lie inside a number/],
  ["title\n2,0,-4.5,", /row 2 has an empty cell where the constant term belongs/],
  ["2\t0\t-4.5\t\n", /row 1 has an empty cell where the constant term belongs/],
  ['2\n0\n-4.5\n""\n', /row 4: it is empty/],
  ["#N/A\n1\n2", /row 1/],
  ["NaN\n1\n2", /row 1: .*not a finite number/],
  ["l.5\n1\n2", /row 1/],
  ["1\n2\nTotal", /row 3/],
  ["1\n2024-01-02\n3", /row 2: "2024-01-02" is a date/],
  ["1\n1/2/2024\n3", /is a date/],
  ["1\n(4.5)\n3", /accountant/],
  ["1\n=1+1\n3", /formula/],
  ["1\n50%\n3", /row 2/],
  ["1.5;2,5", /decimal point, but "2,5" has a decimal comma/],
  ["1.125;2,5", /"1.125" may be/],
  ['1\n"2\n3', /quotes/],
  ["power,coefficient\n\n", /no coefficients/],
])("refuses %j and says why", (text, message) => expect(() => read(sheet(text))).toThrow(message));

test.each([
  ["p1,p2,p3\n1,2,3", /read as a title.*--ascending/],
  ["two\n1\n2", /row 1, "two", is read as a title/],
  ["2\n0,5\n1", /row 2 is read as a decimal comma/],
  ["1,125;2", /read with a decimal comma/],
  ["1 2,5", /since spaces separate/],
  ["power,coefficient,error\n1,2,0.1\n0,1,0.1", /column 3, "error", is ignored/],
])("says what it took %j to mean", (text, note) => expect(notesOf(sheet(text))).toMatch(note));
