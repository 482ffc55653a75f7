import { checkLimit } from "../limits.js";
import { type Exact, exact, lowestTerms, parseDecimal, reciprocal } from "../number/exact.js";
import { multiplyAll, negate, power, sum, X } from "../polynomial/arithmetic.js";
import {
  degreeOf,
  degreeOfProduct,
  type Factor,
  monomial,
  type Polynomial,
  termOf,
} from "../polynomial/polynomial.js";
import { type Expression, parseExpression } from "./expression.js";
import { errorAt, quoted } from "./place.js";

/** Turns the trees of one text into exact polynomials in its one unknown. */
class Expander {
  unknown: string | undefined;

  constructor(
    private readonly text: string,
    private readonly allowsUnknown: boolean,
  ) {}

  /** The factors of an outermost product of powers, constants included. They are not multiplied out. */
  factors(node: Expression, multiplicity: number): Factor[] {
    if (node.kind === "negative") return this.factors(node.operand, multiplicity);
    if (node.kind === "product")
      return node.factors.flatMap((factor) => this.factors(factor, multiplicity));
    const exponent = node.kind === "power" ? this.wholeNumber(node.exponent) : 0;
    if (node.kind === "power" && exponent > 0)
      return this.factors(node.base, multiplicity * exponent);
    return [{ base: this.expand(node), multiplicity }];
  }

  expand(node: Expression): Polynomial {
    switch (node.kind) {
      case "number":
        return monomial(node.value);
      case "name":
        return this.theUnknown(node.name, node.at);
      case "sum":
        return sum(node.terms.map((term) => this.expand(term)));
      case "product":
        return multiplyAll(node.factors.map((factor) => this.expand(factor)));
      case "negative":
        return negate(this.expand(node.operand));
      case "reciprocal":
        return this.inverse(this.expand(node.operand), node.at);
      case "power": {
        const [base, exponent] = [this.expand(node.base), this.wholeNumber(node.exponent)];
        checkLimit(degreeOf(base) > 0 ? "degree" : "exponent", Math.abs(exponent));
        return power(exponent < 0 ? this.inverse(base, node.at) : base, Math.abs(exponent));
      }
      case "call":
        throw errorAt(
          this.text,
          node.at,
          `${node.name} has no place in a polynomial with exact coefficients`,
        );
    }
  }

  private theUnknown(name: string, at: number): Polynomial {
    if (!this.allowsUnknown)
      throw errorAt(this.text, at, `expected a number, but found ${quoted(name)}`);
    this.unknown ??= name;
    if (name === this.unknown) return X;
    throw errorAt(
      this.text,
      at,
      `there are two unknowns, ${quoted(this.unknown)} and ${quoted(name)}; give one of them a value`,
    );
  }

  private inverse(f: Polynomial, at: number): Polynomial {
    if (degreeOf(f) === 0) return monomial(reciprocal(termOf(f, 0)));
    const problem =
      degreeOf(f) < 0
        ? "this divides by zero"
        : "a polynomial cannot divide by its unknown; multiply through first";
    throw errorAt(this.text, at, problem);
  }

  private wholeNumber(node: Expression): number {
    const f = this.expand(node);
    const value = degreeOf(f) === 0 ? lowestTerms(termOf(f, 0)) : exact(0n);
    if (degreeOf(f) <= 0 && value.im === 0n && value.denominator === 1n) return Number(value.re);
    throw errorAt(this.text, node.at, "in a polynomial, an exponent must be a whole number");
  }
}

/** The factors of an expression, some of which may be constants. */
export function factorsOfExpression(text: string): Factor[] {
  const factors = new Expander(text, true).factors(parseExpression(text), 1);
  checkLimit("degree", degreeOfProduct(factors.filter(({ base }) => degreeOf(base) > 0)));
  return factors;
}

/** A number such as `0.1`, `1/3` or `1.5-2i`. */
export function parseNumber(text: string): Exact {
  const plain = parseDecimal(text);
  if (plain) return plain;
  const f = new Expander(text, false).expand(parseExpression(text));
  return degreeOf(f) < 0 ? exact(0n) : termOf(f, 0);
}
