import { NotPolynomialError } from "../errors.js";
import { checkLimit, spend } from "../limits.js";
import { exact } from "../number/exact.js";
import { sizeInDigits, X } from "../polynomial/arithmetic.js";
import { degreeOf, monomial } from "../polynomial/polynomial.js";
import { choose, risingProduct } from "../polynomial/series.js";
import type { Expression } from "./expression.js";
import { type BuiltIn, builtInNamed, FAMILIES } from "./named.js";
import { errorAt, quoted } from "./place.js";
import { Recurrences, type Scope, whole, wholeNumberIn } from "./recurrences.js";
import type { Statements } from "./statements.js";
import { isKnown, type Steps, type Value } from "./steps.js";
import { IMAGINARY_UNITS } from "./unknown.js";

const IMAGINARY_UNIT = monomial(exact(0n, 1n));
const OUTERMOST: Scope = { values: new Map(), isInRecurrence: false };
const NO_DEFINITIONS: Statements["definitions"] = new Map();

/** What the names of a text stand for. */
export interface Meanings {
  readonly unknown?: string;
  /** These take the place of definitions. */
  readonly given?: ReadonlyMap<string, Value>;
  readonly definitions?: Statements["definitions"];
}

/** Turns the trees of one text into steps of a program in its unknown, if it has one. */
export class Compiler {
  /** Whether the unknown was raised to a negative power, as in a filter's z^-1. */
  hasNegativePowers: boolean = false;
  private recurrences: Recurrences | undefined;
  private turns: number = 0;

  constructor(
    private readonly text: string,
    private readonly steps: Steps,
    private readonly meanings: Meanings,
  ) {}

  /** Adding up a whole text is free: it takes time in proportion to that text. */
  sum(node: Expression, scope: Scope = OUTERMOST): Value {
    const addends: Value[] = [];
    const collect = (term: Expression, isNegative: boolean): void => {
      if (term.kind === "sum") for (const inner of term.terms) collect(inner, isNegative);
      else if (term.kind === "negative") collect(term.operand, !isNegative);
      else if (isNegative) addends.push(this.steps.negative(this.valueOf(term, scope)));
      else addends.push(this.valueOf(term, scope));
    };
    collect(node, false);
    return this.steps.sum(addends);
  }

  private valueOf(node: Expression, scope: Scope): Value {
    const { steps } = this;
    switch (node.kind) {
      case "number":
        return monomial(node.value);
      case "name":
        return this.named(node, scope);
      case "sum":
      case "negative":
        return charged(this.sum(node, scope));
      case "product":
        return steps.product(node.factors.map((factor) => this.valueOf(factor, scope)));
      case "reciprocal":
        return this.inverse(this.valueOf(node.operand, scope), node.at, scope);
      case "power":
        return this.power(node, scope);
      case "call": {
        const trees = node.other ? [node.operand, node.other] : [node.operand];
        const operands = trees.map((tree) => this.valueOf(tree, scope));
        if (operands.some((operand) => steps.hasUnknown(operand)))
          throw this.notPolynomial(node.at, `it has ${node.name}`);
        return steps.constant(node.name, operands);
      }
    }
  }

  private power(node: Expression & { kind: "power" }, scope: Scope): Value {
    const { steps } = this;
    const [base, exponent] = [this.valueOf(node.base, scope), this.valueOf(node.exponent, scope)];
    const k = wholeNumberIn(exponent);
    if (k === undefined) {
      if (steps.hasUnknown(base) || steps.hasUnknown(exponent))
        throw this.notPolynomial(node.exponent.at, "an exponent is not a whole number");
      return steps.constant("power", [base, exponent]);
    }
    this.hasNegativePowers ||= k < 0 && base === X;
    return steps.power(k < 0 ? this.inverse(base, node.at, scope) : base, Math.abs(k));
  }

  private inverse(value: Value, at: number, { isInRecurrence }: Scope): Value {
    if (isKnown(value) && degreeOf(value) < 0) throw errorAt(this.text, at, "this divides by zero");
    if (isInRecurrence && this.steps.hasUnknown(value))
      throw errorAt(
        this.text,
        at,
        "a recurrence cannot divide by the unknown; give its numerator and its denominator a recurrence each",
      );
    return this.steps.reciprocal(value);
  }

  private named({ name, operands, at }: Expression & { kind: "name" }, scope: Scope): Value {
    const { unknown, given, definitions = NO_DEFINITIONS } = this.meanings;
    const value = operands ? undefined : (scope.values.get(name) ?? given?.get(name));
    if (value !== undefined) return value;
    if (name === unknown && !operands) return X;
    if (definitions.has(name)) {
      const valueOf = (node: Expression, inner: Scope): Value => this.valueOf(node, inner);
      this.recurrences ??= new Recurrences(this.text, definitions, this.steps, valueOf);
      return this.recurrences.use(name, operands?.map((node) => valueOf(node, scope)) ?? [], at);
    }
    const builtIn = builtInNamed(name);
    if (builtIn && operands) return this.applied(builtIn, operands, at, scope);
    if (name === "i" || IMAGINARY_UNITS.includes(name)) return IMAGINARY_UNIT;
    if (name === "pi") return this.steps.constant("pi", []);
    if (name === "e") return this.steps.constant("exp", [whole(1)]);
    throw errorAt(this.text, at, `expected a number, but found ${quoted(name)}`);
  }

  private applied(name: BuiltIn, operands: readonly Expression[], at: number, scope: Scope): Value {
    const expect = (count: number, example: string): void => {
      if (operands.length !== count)
        throw errorAt(this.text, at, `write this as ${name}(${example})`);
    };
    const wholeAt = (k: number, least: number): number => {
      const n = wholeNumberIn(this.valueOf(operands[k], scope));
      if (n !== undefined && n >= least) return n;
      const wanted = `a whole number${least === 0 ? " of at least 0" : ""}`;
      throw errorAt(this.text, operands[k].at, `${name} needs ${wanted} here`);
    };
    if (name === "sum" || name === "prod") {
      const index = operands.at(1);
      expect(index?.kind === "name" ? 4 : 0, "term, k, first, last");
      const [first, last] = [wholeAt(2, -Infinity), wholeAt(3, -Infinity)];
      const count = Math.max(0, last - first + 1);
      checkLimit("steps", Math.max(Math.abs(first), (this.turns += count)));
      const values = Array.from({ length: count }, (_, k) => {
        const inner = new Map(scope.values).set((index as { name: string }).name, whole(first + k));
        return this.valueOf(operands[0], { ...scope, values: inner });
      });
      return name === "sum" ? charged(this.steps.sum(values)) : this.steps.product(values);
    }
    expect(
      name === "factorial" ? 1 : 2,
      name === "binomial" ? "n, k" : name === "factorial" ? "n" : "n, x",
    );
    const n = wholeAt(0, 0);
    if (name === "factorial" || name === "binomial") {
      spend(() => n * Math.log10(n + 1));
      if (name === "factorial") return whole(risingProduct(1, n));
      const k = wholeAt(1, -Infinity);
      return whole(k < 0 || k > n ? 0n : choose(n, Math.min(k, n - k)));
    }
    checkLimit("degree", n);
    const series = { basis: FAMILIES[name], coefficients: monomial(exact(1n), n), last: n };
    return this.steps.series(series, this.valueOf(operands[1], scope));
  }

  private notPolynomial(at: number, cause: string): Error {
    const remedy = "say where to look, as in --interval -5,5 or --region -5,5,-5,5";
    const message = `this is not a polynomial: ${cause}; to find its zeros, ${remedy}`;
    return errorAt(this.text, at, message, NotPolynomialError);
  }
}

function charged(total: Value): Value {
  if (isKnown(total) && total.powers.length > 1) spend(() => sizeInDigits(total));
  return total;
}
