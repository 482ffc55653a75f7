import type { Expression } from "../input/expression.js";
import { errorAt, quoted } from "../input/place.js";
import { type Exact, exact, lowestTerms, reciprocal } from "../number/exact.js";
import { abs, bitLength, gcd } from "../number/integer.js";
import { MOST_DEGREE } from "../algebra/budget.js";
import {
  type Fraction,
  fractionOf,
  negativeOf,
  productOf,
  sumOf,
  whole,
} from "../algebra/fraction.js";
import {
  isConstant,
  type Multivariate,
  powerIn,
  powerOf,
  raised,
  UNIT,
} from "../algebra/multivariate.js";
import type { Range } from "./model.js";

const MOST_BITS = 4_000_000;

/** A quantity that is solved for. It equals scale t^root, and the polynomials are in t. */
export interface Unknown {
  readonly name: string;
  readonly range: Range;
  readonly scale: Exact;
  readonly root: number;
}

/** The irrational number radicand^(1/root), for a radicand above 1. */
export interface Radical {
  readonly radicand: Exact;
  readonly root: number;
}

/** The translation must start again, with the root of this unknown multiplied by `factor`. */
export class NeedsRoot extends Error {
  constructor(
    readonly unknown: number,
    readonly factor: number,
  ) {
    super();
  }
}

export function valueOf({ scale, root }: Unknown, index: number): Fraction {
  return productOf(fractionOf(scale), whole(powerOf(index, root)));
}

/** Turns expressions into rational functions of the unknowns, and then of the radicals that it meets. */
export class Translator {
  readonly radicals: Radical[] = [];
  /** Every divisor, as it was written. */
  readonly divisors: Multivariate[] = [];
  private text: string = "";

  constructor(
    private readonly unknowns: readonly Unknown[],
    private readonly parameters: ReadonlyMap<string, Exact>,
    /** If given, an irrational c^(p/q) is written as common^(p/q) (c/common)^(p/q). */
    private readonly common?: Exact,
  ) {}

  translate(text: string, tree: Expression): Fraction {
    this.text = text;
    return this.fraction(tree);
  }

  private fraction(node: Expression): Fraction {
    switch (node.kind) {
      case "number":
        return fractionOf(node.value);
      case "name": {
        const index = this.unknowns.findIndex(({ name }) => name === node.name);
        const value = this.parameters.get(node.name);
        return index < 0 && value ? fractionOf(value) : valueOf(this.unknowns[index], index);
      }
      case "sum":
        return node.terms.map((term) => this.fraction(term)).reduce(sumOf);
      case "product":
        return node.factors.map((factor) => this.fraction(factor)).reduce(productOf);
      case "negative":
        return negativeOf(this.fraction(node.operand));
      case "reciprocal":
        return this.inverse(this.fraction(node.operand), node.at);
      case "power":
        return this.power(this.fraction(node.base), this.exponent(node.exponent), node.at);
      case "call":
        // No other function gets past the check of a model.
        return this.power(this.fraction(node.operand), exact(1n, 0n, 2n), node.at);
    }
  }

  private inverse({ numerator, denominator }: Fraction, at: number): Fraction {
    if (numerator.length === 0) throw errorAt(this.text, at, "this divides by zero");
    if (!isConstant(numerator)) this.divisors.push(numerator);
    return { numerator: denominator, denominator: numerator };
  }

  private exponent(node: Expression): Exact {
    const { numerator, denominator } = this.fraction(node);
    if (isConstant(numerator) && isConstant(denominator))
      return lowestTerms(exact(numerator.at(0)?.coefficient ?? 0n, 0n, denominator[0].coefficient));
    throw errorAt(this.text, node.at, "an exponent must be a fixed rational number");
  }

  private power(base: Fraction, exponent: Exact, at: number): Fraction {
    const [p, q] = [Number(abs(exponent.re)), Number(exponent.denominator)];
    if (Math.max(p, q) > MOST_DEGREE) throw this.tooHigh(at);
    const { numerator, denominator } = q === 1 ? base : this.root(base, p, q, at);
    const whole = q === 1 ? p : 1;
    for (const { powers, coefficient } of [...numerator, ...denominator]) {
      if (whole * Math.max(...powers) > MOST_DEGREE || whole * bitLength(coefficient) > MOST_BITS)
        throw this.tooHigh(at);
    }
    const result = { numerator: raised(numerator, whole), denominator: raised(denominator, whole) };
    return exponent.re < 0n ? this.inverse(result, at) : result;
  }

  /** base^(p/q), for a base that is a single term over another. */
  private root(base: Fraction, p: number, q: number, at: number): Fraction {
    if (base.numerator.length === 0) return base;
    const notRational = (why: string): Error =>
      errorAt(this.text, at, `the rate is not rational in fractional powers: ${why}`);
    if (base.numerator.length > 1 || base.denominator.length > 1)
      throw notRational("this takes a root of a sum, where only a product may stand");
    const [top, bottom] = [base.numerator[0], base.denominator[0]];
    const coefficient = exact(top.coefficient, 0n, bottom.coefficient);
    if (coefficient.re < 0n) throw notRational("this takes a root of a negative number");
    let result = this.constantRoot(coefficient, p, q, at, this.common);
    for (let k = 0; k < Math.max(top.powers.length, bottom.powers.length); k++) {
      const power = powerIn(top, k) - powerIn(bottom, k);
      if (power === 0) continue;
      const unknown = this.unknowns.at(k);
      if (!unknown) throw notRational("this takes a root of an irrational number");
      if (unknown.range === "real")
        throw notRational(`this takes a root of ${quoted(unknown.name)}, which may be negative`);
      const factor = q / Number(gcd(BigInt(power), BigInt(q)));
      if (unknown.root * factor > MOST_DEGREE) throw this.tooHigh(at);
      if (factor > 1) throw new NeedsRoot(k, factor);
      result = productOf(result, signedPower(k, (power / q) * p));
    }
    return result;
  }

  private constantRoot(c: Exact, p: number, q: number, at: number, common?: Exact): Fraction {
    const [top, bottom] = [c.re, c.denominator].map((n) => wholeRoot(n, q));
    if (top !== undefined && bottom !== undefined)
      return this.power(fractionOf(exact(top, 0n, bottom)), exact(BigInt(p)), at);
    if (common) {
      const rest = lowestTerms(exact(c.re * common.denominator, 0n, c.denominator * common.re));
      return productOf(this.constantRoot(common, p, q, at), this.constantRoot(rest, p, q, at));
    }
    const isLarge = c.re > c.denominator;
    const radicand = isLarge ? c : reciprocal(c);
    const isSame = ({ radicand: other, root }: Radical): boolean =>
      root === q && other.re === radicand.re && other.denominator === radicand.denominator;
    if (!this.radicals.some(isSame)) this.radicals.push({ radicand, root: q });
    return signedPower(this.unknowns.length + this.radicals.findIndex(isSame), isLarge ? p : -p);
  }

  private tooHigh(at: number): Error {
    const most = MOST_DEGREE.toLocaleString("en-US");
    return errorAt(
      this.text,
      at,
      `this power needs a degree above ${most}, or too many digits; exponents are never rounded, so give a smaller or shorter one`,
    );
  }
}

function signedPower(unknown: number, power: number): Fraction {
  if (power >= 0) return whole(powerOf(unknown, power));
  return { numerator: UNIT, denominator: powerOf(unknown, -power) };
}

/** The q-th root of n >= 1 if it is a whole number, by Newton's method from above. */
function wholeRoot(n: bigint, q: number): bigint | undefined {
  const k = BigInt(q);
  for (let x = 1n << BigInt(Math.ceil(bitLength(n) / q)); ;) {
    const next = ((k - 1n) * x + n / x ** (k - 1n)) / k;
    if (next >= x) return x ** k === n ? x : undefined;
    x = next;
  }
}
