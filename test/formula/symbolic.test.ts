import { describe, expect, it } from "vitest";
import { readConstant, readFormula } from "../../src/formula/formula.js";

const isZero = (text: string) => {
  const term = readConstant(text, "it");
  return term.kind === "exact" && term.value.re === 0n && term.value.im === 0n;
};

describe("exact values", () => {
  it.each([
    "sin(pi)",
    "cos(7pi/3) - 1/2",
    "tan(-pi) + sin(-pi/6) + 0.5",
    "exp(i pi) + 1",
    "cosh(i pi/2)",
    "(sqrt(2) + 1)(sqrt(2) - 1) - 1",
    "sqrt(-9/4) - 1.5i",
    "cbrt(-8) + 27^(1/3) - 1",
    "log(e) - 1",
    "4 atan(1) - acos(-1)",
    "gamma(5) - 24",
    "(1 + log(3))^2 - log(3)^2 - 2 log(3) - 1",
    "abs(1 - pi) + 1 - max(3, pi)",
  ])("show that %s is zero", (text) => expect(isZero(text)).toBe(true));

  it.each(["sin(pi + 1e-900)", "1 - tanh(400)", "sqrt(2) - 1.4142135623730950488", "sin(pi/6)"])(
    "do not take %s for zero",
    (text) => expect(isZero(text)).toBe(false),
  );

  it.each(["1/sin(pi)", "tan(pi/2)", "gamma(-1)", "1/(sin(1)^2 + cos(1)^2 - 1)", "log(1 - 1)"])(
    "are not given for %s",
    (text) => expect(() => readConstant(text, "it")).toThrow(/undefined/),
  );
});

describe("the names of functions", () => {
  const shape = (text: string) => readFormula(text).f;

  it.each([
    ["np.arctan(x) - np.exp(-x) math.pi", "atan(x) - exp(-x) pi"],
    ["Sqrt[x] + ArcSinh[Pi x] + BesselJ[0, x]", "sqrt(x) + asinh(pi x) + besselj(0, x)"],
    ["Math.E^x + \\arccos(x) + artanh(x)", "e^x + acos(x) + atanh(x)"],
    ["gamma (1 - gamma)", "x (1 - x)"],
  ])("reads %s", (text, plain) => expect(shape(text)).toEqual(shape(plain)));

  it.each([
    ["sinn(x) - 1", /no function "sinn"; the nearest is "sin"/],
    ["x - np.expp(x)", /no function "expp"; the nearest is "exp"/],
    ["besel(0, x)", /no function "besel"; the nearest is "besselj"/],
    ["Sqr[x]", /no function "Sqr"; the nearest is "sqrt"/],
    ["besselj(0.5, x)", /whole order/],
    ["max(x)", /two or more/],
    ["sin(1,5 x)", /one argument/],
  ])("refuses %s", (text, message) => expect(() => readFormula(text)).toThrow(message));
});
