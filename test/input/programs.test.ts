import { expect, test } from "vitest";
import { readWith } from "../../src/input/reader.js";
import { CUBIC, notesOf, read, termsOf } from "./reading.js";

test.each([
  ["sum(x^k/k!, k, 0, 3)", { 0: "1", 1: "1", 2: "1/2", 3: "1/6" }],
  ["sum(binomial(3, i) x^i, i, 0, 3)", { 0: "1", 1: "3", 2: "3", 3: "1" }],
  ["Sum[k x^k, {k, 2}]", { 1: "1", 2: "2" }],
  ["Sum(x**k, (k, 1, 2))", { 1: "1", 2: "1" }],
  ["prod(x - k, k, 1, 3)", { 0: "-6", 1: "11", 2: "-6", 3: "1" }],
  ["x + sum(x, k, 1, 0) + prod(x, k, 1, 0)", { 0: "1", 1: "1" }],
  ["sum(prod(x - j, j, 1, k), k, 1, 2)", { 0: "1", 1: "-2", 2: "1" }],
  ["p(0) = 1; p(n) = x*p(n-1)^2 + 1; p(2)", { 0: "1", 1: "1", 2: "2", 3: "1" }],
  ["F(0) = 0\nF(1) = 1\nF(n+2) = x F(n+1)\n  + F(n)\nF(4)", { 1: "2", 3: "1" }],
  ["T(0, t) = 1; T(1, t) = t; T(n, t) = 2t T(n-1, t) - T(n-2, t); T(2, x^2)", { 0: "-1", 4: "2" }],
  ["c = -1; f(z) = z^2 + c; f(f(x)) = x", { 1: "-1", 2: "-2", 4: "1" }],
  ["a(0) = 0; a(n) = b(n-1) + 1; b(n) = a(n); x - a(5000)", { 0: "-5000", 1: "1" }],
  ["a = 2; p(x) = x^2 - a", { 0: "-2", 2: "1" }],
  ["LegendreP[2, x] + chebyshevT(2, 3)", { 0: "33/2", 2: "3/2" }],
])("multiplies out %j", (text, terms) => expect(termsOf(text)).toEqual(terms));

test.each([
  ["chebyshevT", "x", "2x B(n-1) - B(n-2)"],
  ["chebyshevU", "2x", "2x B(n-1) - B(n-2)"],
  ["legendreP", "x", "((2n-1) x B(n-1) - (n-1) B(n-2))/n"],
  ["hermiteH", "2x", "2x B(n-1) - 2(n-1) B(n-2)"],
  ["hermiteHe", "x", "x B(n-1) - (n-1) B(n-2)"],
  ["laguerreL", "1 - x", "((2n-1-x) B(n-1) - (n-1) B(n-2))/n"],
])("%s obeys its recurrence", (name, first, rule) => {
  for (const n of [1, 2, 7, 12])
    expect(termsOf(`${name}(${n}, x)`)).toEqual(
      termsOf(`B(0) = 1; B(1) = ${first}; B(n) = ${rule}; B(${n})`),
    );
});

test("reads a series from index 0, on any domain, from a list or a table", () => {
  expect(termsOf("1.25, -3, 0, 0.5", { basis: "chebyshev" })).toEqual(CUBIC);
  expect(termsOf("k,c\n3,0.8\n0,1.25\n1,-3.3", { basis: "legendre" })).toEqual(CUBIC);
  expect(termsOf([1.25, -0.25, -1.75, -1.25], { basis: "bernstein" })).toEqual(CUBIC);
  expect(termsOf([1, 0, 0], { basis: "bernstein", domain: [2, 4] })).toEqual({
    0: "4",
    1: "-2",
    2: "1/4",
  });
  expect(termsOf([0, 1], { basis: "chebyshev", domain: "0,4" })).toEqual({ 0: "-1", 1: "1/2" });
});

test("gives other names their values, in an expression or a list", () => {
  expect(termsOf("a x^3 - gamma (x) + 1.25", { set: { a: 2, gamma: "9/2" } })).toEqual(CUBIC);
  expect(termsOf("2, 0, -k, 1.25", { set: { k: 4.5 } })).toEqual(CUBIC);
});

test("a program is short plain data, whatever its degree", () => {
  const { program } = readWith("p(0) = 1; p(n) = x*p(n-1)^2 + 1; p(20)", {});
  expect(program.length).toBeLessThan(70);
  expect(structuredClone(program)).toEqual(program);
});

test("says that a definition is not used", () =>
  expect(notesOf("a = 2; x - 1")).toMatch(/"a" is defined, but is not used/));

test.each([
  ["p(n) = x*p(n-1); p(3)", /p has no base case/],
  ["p(0) = 1; p(n) = x*p(n-2); p(3)", /p\(-1\) has no base case/],
  ["p(0) = 1; p(n) = x*p(n-1); p(1/2)", /has no base case/],
  ["p(0) = 1; p(n) = x*p(n); p(3)", /circular/],
  ["a = b + 1; b = a; x - a", /circular/],
  ["p(0) = x; p(n) = 1 + 1/p(n-1); p(3)", /recurrence cannot divide by the unknown/],
  ["p(0) = 1; p(0) = 2; p(0) x", /defined twice/],
  ["p(0) = 1; p(n) = x*p(n-1)", /only defines p; end with what to solve/],
  ["p(0) = 1; p(n) = x*p(n-1); p(1, 2)", /p takes 1 operand/],
  ["p(0) = 1; p(n) = x*p(n-1)^2 + 1; p(100)", /the degree is above/],
  ["p(0) = 1; p(n) = x + p(n-1); p(10^9)", /steps in sums, products and recurrences is above/],
  ["sum(x^k, k, 0, 10^12)", /steps in sums/],
  ["legendreP(10^9, x)", /the degree is above/],
  ["x - (10^9)!", /cost of expanding/],
  ["sum(x^k, k, 0)", /write this as sum\(term, k, first, last\)/],
  ["legendreP(1/2, x)", /needs a whole number/],
  ["legendreP(2, 1/x)", /cannot divide by the unknown/],
])("refuses %j and says why", (text, message) => expect(() => read(text)).toThrow(message));

test.each([
  ["1, 2", { basis: "fourier" }, /basis must be one of/],
  ["1, 2", { domain: "0,1" }, /give its --basis too/],
  ["1, 2", { basis: "legendre", domain: "1,1" }, /ends of the domain are equal/],
  ["x - 1", { basis: "legendre" }, /for a list or a table/],
  ["Chebyshev([1, 2])", { basis: "legendre" }, /has the chebyshev basis/],
])("refuses %j with %j", (text, options, message) =>
  expect(() => read(text, options as never)).toThrow(message),
);
