import { NotPolynomialError } from "../errors.js";
import { checkLimit, metered, spend } from "../limits.js";
import { type Exact, exact, parseDecimal, reciprocal } from "../number/exact.js";
import { multiplyAll, negate, power, sizeInDigits, sum, X } from "../polynomial/arithmetic.js";
import {
  degreeOf,
  degreeOfProduct,
  type Factor,
  monomial,
  type Polynomial,
  termOf,
} from "../polynomial/polynomial.js";
import { type Expression, parseExpression, parseFunction } from "./expression.js";
import { errorAt, quoted } from "./place.js";
import { IMAGINARY_UNITS, unknownOf } from "./unknown.js";

const MINUS_ONE = monomial(exact(-1n));
const IMAGINARY_UNIT = monomial(exact(0n, 1n));

/** Turns the trees of one text into exact polynomials in its unknown, if it has one. */
class Expander {
  constructor(
    private readonly text: string,
    private readonly unknown: string | undefined,
  ) {}

  /** The factors of an outermost product of powers, constants included. They are not multiplied out. */
  *factors(node: Expression, multiplicity: number): Generator<Factor, void> {
    if (node.kind === "negative") {
      yield { base: MINUS_ONE, multiplicity };
      return yield* this.factors(node.operand, multiplicity);
    }
    if (node.kind === "product") {
      for (const factor of node.factors) yield* this.factors(factor, multiplicity);
      return;
    }
    const exponent = node.kind === "power" ? this.wholeNumber(node.exponent) : 0;
    if (node.kind === "power" && exponent > 0) {
      checkLimit("degree", multiplicity * exponent);
      yield* this.factors(node.base, multiplicity * exponent);
    } else yield { base: this.expand(node), multiplicity };
  }

  /** Adding up a whole text is free: it takes time in proportion to that text. */
  sum(node: Expression): Polynomial {
    const addends: Polynomial[] = [];
    const collect = (term: Expression, isNegative: boolean): void => {
      if (term.kind === "sum") for (const inner of term.terms) collect(inner, isNegative);
      else if (term.kind === "negative") collect(term.operand, !isNegative);
      else addends.push(isNegative ? negate(this.expand(term)) : this.expand(term));
    };
    collect(node, false);
    return addends.length === 1 ? addends[0] : sum(addends);
  }

  private expand(node: Expression): Polynomial {
    switch (node.kind) {
      case "number":
        return monomial(node.value);
      case "name":
        return this.named(node.name, node.at);
      case "sum":
      case "negative": {
        const total = this.sum(node);
        if (total.powers.length > 1) spend(() => sizeInDigits(total));
        return total;
      }
      case "product":
        return multiplyAll(node.factors.map((factor) => this.expand(factor)));
      case "reciprocal":
        return this.inverse(this.expand(node.operand), node.at);
      case "power": {
        const [base, exponent] = [this.expand(node.base), this.wholeNumber(node.exponent)];
        checkLimit(degreeOf(base) > 0 ? "degree" : "exponent", Math.abs(exponent));
        return power(exponent < 0 ? this.inverse(base, node.at) : base, Math.abs(exponent));
      }
      case "call":
        throw this.notPolynomial(node.at, `it has ${node.name}`);
    }
  }

  private named(name: string, at: number): Polynomial {
    if (name === this.unknown) return X;
    if (IMAGINARY_UNITS.includes(name)) return IMAGINARY_UNIT;
    if (name === "pi" || name === "e")
      throw this.notPolynomial(at, `${name} has no exact decimal value`);
    throw errorAt(this.text, at, `expected a number, but found ${quoted(name)}`);
  }

  private inverse(f: Polynomial, at: number): Polynomial {
    if (degreeOf(f) === 0) return monomial(reciprocal(termOf(f, 0)));
    throw degreeOf(f) < 0
      ? errorAt(this.text, at, "this divides by zero")
      : this.notPolynomial(at, "it divides by the unknown");
  }

  private wholeNumber(node: Expression): number {
    const f = this.expand(node);
    const { re, im, denominator } = degreeOf(f) === 0 ? termOf(f, 0) : exact(0n);
    if (degreeOf(f) <= 0 && im === 0n && re % denominator === 0n) return Number(re / denominator);
    throw this.notPolynomial(node.at, "an exponent is not a whole number");
  }

  private notPolynomial(at: number, cause: string): Error {
    if (this.unknown === undefined) {
      const message = `this is not an exact number: ${cause}; write it as a decimal or a fraction`;
      return errorAt(this.text, at, message);
    }
    const remedy = "say where to look, as in --interval -5,5 or --region -5,5,-5,5";
    const message = `this is not an exact polynomial: ${cause}; to find its zeros, ${remedy}`;
    return errorAt(this.text, at, message, NotPolynomialError);
  }
}

/** A polynomial as it was written: a product of powers, some of which may be constants. */
export interface Written {
  readonly factors: readonly Factor[];
  readonly unknown: string;
}

export function readExpression(text: string, note: (note: string) => void): Written {
  const parsed = parseFunction(text);
  const unknown = unknownOf(parsed, text, note) ?? "x";
  const expander = new Expander(text, unknown);
  const factors =
    parsed.body.kind === "sum"
      ? [{ base: expander.sum(parsed.body), multiplicity: 1 }]
      : [...expander.factors(parsed.body, 1)];
  checkLimit("degree", degreeOfProduct(factors.filter(({ base }) => degreeOf(base) > 0)));
  return { factors, unknown };
}

/** A number such as `0.1`, `1/3` or `1.5-2i`. */
export function parseNumber(text: string): Exact {
  const plain = parseDecimal(text);
  if (plain) return plain;
  const f = metered(() => new Expander(text, undefined).sum(parseExpression(text)));
  return degreeOf(f) < 0 ? exact(0n) : termOf(f, 0);
}
