import { InputError, NotPolynomialError } from "../errors.js";
import { checkLimit, foresee, spend } from "../limits.js";
import { reciprocal } from "../number/exact.js";
import { expand, multiply, sizeInDigits, sum, X } from "./arithmetic.js";
import {
  degreeOf,
  type Factor,
  monomial,
  numeratorsOf,
  perPolynomial,
  type Polynomial,
  termOf,
} from "./polynomial.js";
import type { Program, Step } from "./program.js";
import { type Ring, secularIn } from "./ring.js";
import { composed, inPowers } from "./series.js";

/** A rational function as two products of powers. Constants stand above. Nothing has been cancelled. */
export interface Ratio {
  readonly above: readonly Factor[];
  readonly below: readonly Factor[];
}

export function ratioOf(base: Polynomial): Ratio {
  return { above: [{ base, multiplicity: 1 }], below: [] };
}

/** Multiplies out the sums and series of a program. Its outermost product of powers stays as it is. */
export function expandProgram(program: Program): Ratio {
  const values: Ratio[] = [];
  for (const step of program) values.push(valueOf(step, values));
  return values[values.length - 1];
}

const POLYNOMIALS: Ring<Polynomial> = { terms: (f) => f, add: (a, b) => sum([a, b]), multiply };

function valueOf(step: Step, values: readonly Ratio[]): Ratio {
  switch (step.kind) {
    case "terms":
      return ratioOf(step.terms);
    case "sum":
      return sumOf(step.operands.map((index) => values[index]));
    case "product":
      return {
        above: gathered(step.operands.flatMap((index) => values[index].above)),
        below: gathered(step.operands.flatMap((index) => values[index].below)),
      };
    case "power": {
      const { above, below } = values[step.operand];
      return { above: raised(above, step.exponent), below: raised(below, step.exponent) };
    }
    case "reciprocal":
      return inverseOf(values[step.operand]);
    case "constant":
      throw new NotPolynomialError(
        `this needs exact coefficients, and ${step.name === "power" ? "a fractional power" : step.name} has no exact decimal value`,
      );
    case "series": {
      const { above, below } = values[step.operand];
      if (below.length > 0)
        throw new InputError("the argument of a named polynomial cannot divide by the unknown");
      return ratioOf(composed(inPowers(step.series), expand(above)));
    }
    case "secular": {
      const digits = step.fractions.reduce((total, [, shift]) => total + sizeInDigits(shift), 0);
      foresee(() => step.fractions.length * digits);
      return ratioOf(secularIn(POLYNOMIALS, step.fractions, expand(values[step.operand].above)));
    }
  }
}

/** What it costs to carry a factor from one step to the next, in digits computed. */
const DIGITS_PER_FACTOR = 10;

/** Each base once, where it is the same object or has the same key. */
function gathered(
  factors: readonly Factor[],
  keyOf: (base: Polynomial) => unknown = (base) => base,
): Factor[] {
  spend(() => DIGITS_PER_FACTOR * factors.length);
  const byKey = new Map<unknown, Factor>();
  for (const { base, multiplicity: own } of factors) {
    const multiplicity = own + (byKey.get(keyOf(base))?.multiplicity ?? 0);
    checkLimit("degree", multiplicity);
    byKey.set(keyOf(base), { base, multiplicity });
  }
  return [...byKey.values()];
}

function raised(factors: readonly Factor[], k: number): Factor[] {
  return gathered(
    factors.map(({ base, multiplicity }) => ({ base, multiplicity: multiplicity * k })),
  );
}

function inverseOf(ratio: Ratio): Ratio {
  const [above, below]: Factor[][] = [[...ratio.below], []];
  for (const { base, multiplicity } of ratio.above) {
    if (degreeOf(base) < 0) throw new InputError("this divides by zero");
    if (base.powers.length > 1) below.push({ base, multiplicity });
    else {
      above.unshift({ base: monomial(reciprocal(termOf(base, 0))), multiplicity });
      if (degreeOf(base) > 0) below.push({ base: X, multiplicity: multiplicity * degreeOf(base) });
    }
  }
  return { above, below };
}

const contentsOf = perPolynomial((f) => {
  const { powers, re, im, denominator } = numeratorsOf(f);
  return [...powers, ...re, ...im, denominator].map((n) => n.toString(32)).join();
});

/** By halves, over the least common multiple of the divisors as they are written. */
function sumOf(addends: readonly Ratio[]): Ratio {
  if (addends.length === 1) return addends[0];
  if (addends.every(({ below }) => below.length === 0))
    return ratioOf(chargedSum(addends.map(({ above }) => expand(above))));
  const half = addends.length >> 1;
  const halves = [sumOf(addends.slice(0, half)), sumOf(addends.slice(half))];
  const [first, second] = halves.map(({ below }) => gathered(below, contentsOf));
  const [forFirst, forSecond] = [beyond(second, first), beyond(first, second)];
  const numerator = chargedSum([
    expand([...halves[0].above, ...forFirst]),
    expand([...halves[1].above, ...forSecond]),
  ]);
  return { ...ratioOf(numerator), below: gathered([...first, ...forFirst], contentsOf) };
}

/** The powers of some factors that others lack. */
function beyond(factors: readonly Factor[], others: readonly Factor[]): Factor[] {
  const held = new Map(others.map(({ base, multiplicity }) => [contentsOf(base), multiplicity]));
  return factors
    .map(({ base, multiplicity }) => ({
      base,
      multiplicity: multiplicity - (held.get(contentsOf(base)) ?? 0),
    }))
    .filter(({ multiplicity }) => multiplicity > 0);
}

/** Adding digits is some 10 times quicker than the products that the limit counts. */
function chargedSum(addends: readonly Polynomial[]): Polynomial {
  spend(() => addends.reduce((size, f) => size + sizeInDigits(f), 0) / 10);
  return sum(addends);
}
