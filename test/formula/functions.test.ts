import { Complex } from "complex.js";
import { Decimal } from "decimal.js";
import { describe, expect, it } from "vitest";
import { parseExpression } from "../../src/input/expression.js";
import { parseNumber } from "../../src/input/constant.js";
import { unlessUndefined } from "../../src/formula/arithmetic.js";
import { complexBigFloats, realBigFloats } from "../../src/formula/big-floats.js";
import { compile } from "../../src/formula/compile.js";
import { DoubleComplex } from "../../src/formula/double-complex.js";
import { complexDoubles, realDoubles } from "../../src/formula/doubles.js";
import { Graph, termsBehind } from "../../src/formula/graph.js";
import { translate } from "../../src/formula/translate.js";
import { numerals } from "../../src/number/decimal-text.js";

const NAMES = "exp ln sqrt sin cos tan sinh cosh tanh asin acos atan asinh acosh atanh".split(" ");

function read(text: string) {
  const graph = new Graph();
  const f = translate(parseExpression(text), graph, (name) => graph.variable("xy".indexOf(name)));
  return { graph, f };
}

function bigValue(text: string, x: string, arithmetic = complexBigFloats(700)) {
  return compile([read(text).f], arithmetic)([arithmetic.exact(parseNumber(x))])[0];
}

describe("big floats", () => {
  const Oracle = Decimal.clone({ precision: 330 });

  it.each(NAMES)("agree with decimal.js on %s, and on its domain", (name) => {
    for (const x of ["0.3", "-0.77", "1e-40", "2.5", "-31.4"]) {
      const expected = new Oracle(x)[name]();
      const found = unlessUndefined(() => bigValue(`${name}(x)`, x, realBigFloats(700)));
      expect(found === undefined, `${name}(${x})`).toBe(expected.isNaN());
      if (found)
        expect(expected.div(numerals(found, 220).re).sub(1).abs().toNumber()).toBeLessThan(1e-205);
    }
  });

  it.each(NAMES)("take the same branch of %s as complex.js", (name) => {
    const inDoubles = compile([read(`${name}(x)`).f], complexDoubles);
    for (const re of [-2.5, -0.4, 0, 0.6, 3])
      for (const im of [-1.75, -0.001, 0, 0.001, 0.5]) {
        if (name === "ln" && re === 0 && im === 0) continue;
        const found = new Complex(...bigValue(`${name}(x)`, `${re}+${im}i`).toDoubles());
        const [expected] = inDoubles([new DoubleComplex(re, im)]);
        expect(found.sub(expected).abs(), `${re} ${im}`).toBeLessThan(1e-12);
      }
  });

  it.each(["mul", "div"] as const)(
    "%s in doubles as complex.js does, at 0 and infinity too",
    (name) => {
      const numbers = [
        [0, 0],
        [3, 0],
        [1, -7],
        [-5, 2],
        [1e200, 1e200],
        [Infinity, Infinity],
      ];
      for (const [a, b] of numbers)
        for (const [c, d] of numbers) {
          const found = new DoubleComplex(a, b)[name](new DoubleComplex(c, d));
          const expected = new Complex(a, b)[name](c, d);
          expect([found.re + 0, found.im + 0]).toEqual([expected.re + 0, expected.im + 0]);
        }
    },
  );

  it("know pi and e, and reach beyond the range of doubles", () => {
    expect(numerals(bigValue("pi", "0"), 200).re).toBe(Oracle.acos(-1).toSD(200).toString());
    expect(numerals(bigValue("e", "0"), 200).re).toBe(Oracle.exp(1).toSD(200).toString());
    expect(numerals(bigValue("log(exp(x))", "-1e9"), 150).re).toBe("-1000000000");
    expect(numerals(bigValue("x^1.5", "1e400"), 150).re).toBe("1e600");
  });
});

describe("derivatives", () => {
  const others = ["cot", "sec", "csc", "coth", "sech", "csch", "log2", "log10", "abs"];
  const texts = [...NAMES, ...others].map((name) => `${name}(x^2${name === "acosh" ? "+1" : ""})`);

  it.each([...texts, "x^x", "2^x/x^-3", "x^(1/3)"])("of %s match a central difference", (text) => {
    const { graph, f } = read(text);
    const at = compile([f, graph.derivative(f)], realDoubles);
    const difference = (at([0.70001])[0] - at([0.69999])[0]) / 0.00002;
    expect(at([0.7])[1]).toBeCloseTo(difference, 6);
  });

  it("are partial, and plainly zero for an absent variable", () => {
    const { graph, f } = read("x^2 y + sin(y)/y");
    const fx = graph.derivative(f, 0);
    expect(compile([fx, graph.derivative(fx, 1)], realDoubles)([3, 5])).toEqual([30, 6]);
    expect(graph.derivative(f, 2)).toBe(graph.zero);
  });

  it("stay small at a high order", () => {
    const { graph, f } = read("exp(sin(x))/(1+x^2)");
    let derivative = f;
    for (let k = 0; k < 16; k++) derivative = graph.derivative(derivative);
    expect(termsBehind([derivative]).length).toBeLessThan(5000);
  });
});
