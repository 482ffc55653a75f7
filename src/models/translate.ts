import { InputError } from "../errors.js";
import type { Expression } from "../input/expression.js";
import { errorAt, quoted, within } from "../input/place.js";
import { type Exact, exact, lowestTerms, reciprocal } from "../number/exact.js";
import { abs, bitLength, gcd } from "../number/integer.js";
import { BeyondAlgebra, MOST_DEGREE, onBudget } from "../algebra/budget.js";
import {
  constantOf,
  type Fraction,
  fractionOf,
  negativeOf,
  productOf,
  sumOf,
  whole,
} from "../algebra/fraction.js";
import {
  isConstant,
  keyOf,
  type Multivariate,
  powerIn,
  powerOf,
  raised,
  UNIT,
} from "../algebra/multivariate.js";
import type { Range } from "./model.js";
import type { Formula, ParsedVariable } from "./parse-model.js";
import { operandsOf } from "./trees.js";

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

/** A formula that means nothing, whichever way it is solved. */
class Meaningless extends InputError {}

interface Options {
  /** If given, an irrational c^(p/q) is written as common^(p/q) (c/common)^(p/q). */
  readonly common?: Exact;
  /** Variables that stand for their initial values. */
  readonly constants?: readonly ParsedVariable[];
  /** Whether each part that is not rational becomes one more unknown. */
  readonly isOpaque?: boolean;
}

/** Turns expressions into rational functions of the unknowns, and then of the radicals that it meets. */
export class Translator {
  readonly radicals: Radical[] = [];
  /** Every divisor, as it was written. */
  readonly divisors: Multivariate[] = [];
  /** The part that each further unknown stands for, where that is allowed. */
  readonly opaque = new Map<string, Expression>();
  private text: string = "";

  constructor(
    private readonly unknowns: readonly Unknown[],
    private readonly parameters: ReadonlyMap<string, Exact>,
    private readonly options: Options = {},
  ) {}

  translate(formula: Formula): Fraction {
    return this.reading(formula, () => this.fraction(formula.tree));
  }

  /** Fractions whose sum it is, so that the term of a reaction can be told in each rate that has it. */
  terms(formula: Formula): Fraction[] {
    return this.reading(formula, () => this.addends(formula.tree));
  }

  private reading<Result>({ label, text }: Formula, read: () => Result): Result {
    const outer = this.text;
    this.text = text;
    const result = within(
      () => label,
      () => onBudget(read),
    );
    this.text = outer;
    return result;
  }

  private addends(node: Expression): Fraction[] {
    if (node.kind === "sum") return node.terms.flatMap((term) => this.addends(term));
    if (node.kind === "negative") return this.addends(node.operand).map(negativeOf);
    if (node.kind !== "product") return [this.fraction(node)];
    const combined = (terms: Fraction[]): Fraction[] =>
      terms.length > 1 && terms.every(({ denominator }) => isConstant(denominator))
        ? [terms.reduce(sumOf)]
        : terms;
    return node.factors
      .map((factor) => combined(this.addends(factor)))
      .reduce((left, right) => left.flatMap((a) => right.map((b) => productOf(a, b))));
  }

  private fraction(node: Expression): Fraction {
    switch (node.kind) {
      case "number":
        return fractionOf(node.value);
      case "name": {
        const initial = this.options.constants?.find(({ name }) => name === node.name)?.initial;
        if (initial) return this.translate(initial);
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
        return this.powerOf(this.fraction(node.base), this.fraction(node.exponent), node);
      case "call": {
        const operands = operandsOf(node).map((operand) => this.fraction(operand));
        if (node.name === "sqrt")
          return this.powerOf(operands[0], fractionOf(exact(1n, 0n, 2n)), node);
        const value = exactCall(node.name, operands.map(constantOf));
        return value ? fractionOf(value) : this.irrational(node.name, operands, node);
      }
    }
  }

  private powerOf(base: Fraction, exponent: Fraction, node: Expression): Fraction {
    const { at } = node;
    const [fixedBase, value] = [constantOf(base), constantOf(exponent)];
    const isOne = fixedBase !== undefined && fixedBase.re === fixedBase.denominator;
    if (isOne || (fixedBase?.re === 0n && value && value.re > 0n)) return base;
    if (!value)
      return this.irrational(
        "an exponent that is no fixed rational number",
        [base, exponent],
        node,
      );
    if (!this.options.isOpaque) return this.power(base, value, at);
    const isRational = value.denominator === 1n && abs(value.re) <= MOST_DEGREE;
    if (isRational) return this.power(base, value, at);
    const q = Number(value.denominator);
    const isPerfect =
      fixedBase &&
      fixedBase.re > 0n &&
      q <= MOST_DEGREE &&
      [fixedBase.re, fixedBase.denominator].every((n) => wholeRoot(n, q));
    return isPerfect ? this.power(base, value, at) : this.irrational("^", [base, exponent], node);
  }

  private irrational(operation: string, operands: readonly Fraction[], node: Expression): Fraction {
    if (!this.options.isOpaque)
      throw errorAt(
        this.text,
        node.at,
        `with ${operation}, this is not rational in fractional powers`,
        BeyondAlgebra,
      );
    const key = [
      operation,
      ...operands.flatMap((f) => [keyOf(f.numerator), keyOf(f.denominator)]),
    ].join("|");
    if (!this.opaque.has(key)) this.opaque.set(key, node);
    return whole(powerOf(this.unknowns.length + [...this.opaque.keys()].indexOf(key)));
  }

  private inverse({ numerator, denominator }: Fraction, at: number): Fraction {
    if (numerator.length === 0) throw errorAt(this.text, at, "this divides by zero", Meaningless);
    if (!isConstant(numerator)) this.divisors.push(numerator);
    return { numerator: denominator, denominator: numerator };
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
      errorAt(
        this.text,
        at,
        `the rate is not rational in fractional powers: ${why}`,
        BeyondAlgebra,
      );
    if (base.numerator.length > 1 || base.denominator.length > 1)
      throw notRational("this takes a root of a sum, where only a product may stand");
    const [top, bottom] = [base.numerator[0], base.denominator[0]];
    const coefficient = exact(top.coefficient, 0n, bottom.coefficient);
    if (coefficient.re < 0n)
      throw errorAt(this.text, at, "this takes a root of a negative number", Meaningless);
    let result = this.constantRoot(coefficient, p, q, at, this.options.common);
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
      BeyondAlgebra,
    );
  }
}

/** The value of a function at constants, where that is plainly rational. */
function exactCall(name: string, [x, y]: readonly (Exact | undefined)[]): Exact | undefined {
  if (!x) return undefined;
  if (name === "abs") return exact(abs(x.re), 0n, x.denominator);
  if (y && (name === "min" || name === "max"))
    return x.re * y.denominator < y.re * x.denominator === (name === "min") ? x : y;
  if (x.re === 0n && /^(exp|cosh?)$/.test(name)) return exact(1n);
  if (x.re === 0n && /^a?(sin|tan)h?$/.test(name)) return x;
  return x.re === x.denominator && /^(ln|log\d*)$/.test(name) ? exact(0n) : undefined;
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
