// Arithmetic that writes a program. What costs no more than its text, such as a sum of terms, is done at once.
import { checkLimit } from "../limits.js";
import { exact, reciprocal } from "../number/exact.js";
import { expand, multiplyAll, negate, ONE, power, sum, X } from "../polynomial/arithmetic.js";
import { expandProgram } from "../polynomial/expand-program.js";
import { degreeOf, monomial, type Polynomial, termOf } from "../polynomial/polynomial.js";
import { degreeOfStep, type Program, programUpTo, type Step } from "../polynomial/program.js";
import type { Fraction } from "../polynomial/ring.js";
import type { Series } from "../polynomial/series.js";

/** Terms that are known outright, or the index of a step. */
export type Value = Polynomial | number;

type SeriesStep = Extract<Step, { kind: "series" }>;

const MINUS_ONE = monomial(exact(-1n));

/** A higher power of a term such as 2x stays a power, so that its coefficient is never computed. */
const MOST_FOLDED_EXPONENT = 64;

export function isKnown(value: Value): value is Polynomial {
  return typeof value !== "number";
}

export function isNumber(value: Value): value is Polynomial {
  return isKnown(value) && degreeOf(value) <= 0;
}

export class Steps {
  private readonly steps: Step[] = [];
  private readonly degrees: number[] = [];
  /** Short terms and operations by their contents, so that each is one step however often it is written. */
  private readonly shared = new Map<string, number>();

  programOf(value: Value): Program {
    return isKnown(value) ? [{ kind: "terms", terms: value }] : programUpTo(this.steps, value);
  }

  hasUnknown(value: Value): boolean {
    return (isKnown(value) ? degreeOf(value) : this.degrees[value]) > 0;
  }

  indexOf(value: Value): number {
    if (!isKnown(value)) return value;
    const step: Step = { kind: "terms", terms: value };
    if (value.powers.length > 2) return this.add(step);
    const parts = value.powers.map((k, t) => {
      const { re, im, denominator } = termOf(value, t);
      return [k, re, im, denominator].map((n) => n.toString(32));
    });
    return this.once(parts.join(), step);
  }

  sum(addends: readonly Value[]): Value {
    if (addends.length === 1) return addends[0];
    if (addends.every(isKnown)) return sum(addends);
    const known = sum(addends.filter(isKnown));
    const others = addends.filter((value) => typeof value === "number");
    const series = others.map((index) => this.seriesAt(index));
    const [first] = series;
    const isAlike = (step: SeriesStep | undefined): step is SeriesStep =>
      step?.operand === first?.operand && step?.series.basis === first?.series.basis;
    if (first && isNumber(known) && series.every(isAlike))
      return this.withCoefficients(
        first,
        sum([known, ...series.map((s) => s.series.coefficients)]),
      );
    const operands = degreeOf(known) < 0 ? others : [...others, this.indexOf(known)];
    return operands.length === 1 ? operands[0] : this.operation({ kind: "sum", operands });
  }

  negative(value: Value): Value {
    return isKnown(value) ? negate(value) : this.product([MINUS_ONE, value]);
  }

  product(factors: readonly Value[]): Value {
    const isTerm = (value: Value): value is Polynomial =>
      isKnown(value) && value.powers.length <= 1;
    const terms = factors.filter(isTerm);
    const others: Value[] = factors.filter((value): boolean => !isTerm(value));
    const term = multiplyAll(terms);
    if (others.length === 0) return term;
    const series = others.length === 1 && isNumber(term) && this.seriesAt(others[0]);
    if (series)
      return this.withCoefficients(series, multiplyAll([term, series.series.coefficients]));
    if (others.length === 1 && isKnown(others[0])) return multiplyAll([...terms, others[0]]);
    const operands = (terms.length > 0 ? [term, ...others] : others).map((f) => this.indexOf(f));
    return operands.length === 1 ? operands[0] : this.operation({ kind: "product", operands });
  }

  /** For a whole exponent of at least 0. */
  power(base: Value, exponent: number): Value {
    checkLimit(this.hasUnknown(base) ? "degree" : "exponent", exponent);
    if (exponent <= 1) return exponent === 1 ? base : monomial(exact(1n));
    if (isKnown(base) && base.powers.length <= 1) {
      const isCheap = isNumber(base) || exponent <= MOST_FOLDED_EXPONENT || isMonic(base);
      if (isCheap) return power(base, exponent);
    }
    return this.operation({ kind: "power", operand: this.indexOf(base), exponent });
  }

  /** Of a value that is not the number 0. */
  reciprocal(value: Value): Value {
    if (isNumber(value)) return monomial(reciprocal(termOf(value, 0)));
    return this.operation({ kind: "reciprocal", operand: this.indexOf(value) });
  }

  series(series: Series, argument: Value): Value {
    const index = this.add({ kind: "series", series, operand: this.indexOf(argument) });
    return isNumber(argument) ? expand(expandProgram(this.programOf(index)).above) : index;
  }

  /** The polynomial whose roots solve 1 + Σ fractions = 0. */
  secular(fractions: readonly Fraction[]): Value {
    if (fractions.length === 0) return ONE;
    return this.add({ kind: "secular", fractions, operand: this.indexOf(X) });
  }

  constant(name: string, values: readonly Value[]): Value {
    const operands = values.map((value) => this.indexOf(value));
    return this.operation({ kind: "constant", name, operands });
  }

  /** Series add by their coefficients, unless the members depend on the last index. */
  private seriesAt(value: Value): SeriesStep | undefined {
    const step = isKnown(value) ? undefined : this.steps[value];
    return step?.kind === "series" && step.series.basis !== "bernstein" ? step : undefined;
  }

  private withCoefficients(step: SeriesStep, coefficients: Polynomial): Value {
    const last = degreeOf(coefficients);
    if (last <= 0) return coefficients;
    return this.add({ ...step, series: { basis: step.series.basis, coefficients, last } });
  }

  private operation(step: Step): number {
    return this.once(JSON.stringify(step), step);
  }

  private once(key: string, step: Step): number {
    const index = this.shared.get(key) ?? this.add(step);
    this.shared.set(key, index);
    return index;
  }

  private add(step: Step): number {
    const degree = degreeOfStep(step, this.degrees);
    checkLimit("degree", degree);
    checkLimit("steps", this.steps.length / 8);
    this.degrees.push(degree);
    return this.steps.push(step) - 1;
  }
}

function isMonic(term: Polynomial): boolean {
  const { re, im, denominator } = termOf(term, 0);
  return re === denominator && im === 0n;
}
