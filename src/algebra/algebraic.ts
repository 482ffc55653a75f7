import { type Ball, hasBits, pointBall, smallestIn } from "../number/ball.js";
import { BigComplex } from "../number/big-complex.js";
import { numerals } from "../number/decimal-text.js";
import { type Exact, exact } from "../number/exact.js";
import { LOG2_10 } from "../number/magnitude.js";
import { multiply, ONE, power, sum, X } from "../polynomial/arithmetic.js";
import { degreeOf, monomial, type Polynomial } from "../polynomial/polynomial.js";
import { onBudget } from "./budget.js";
import { sharedRoots } from "./common-factor.js";
import { type Fraction, fractionOf, productOf, whole } from "./fraction.js";
import {
  degreeIn,
  fromPolynomial,
  minus,
  type Multivariate,
  opposite,
  plus,
  powerIn,
  powerOf,
  times,
} from "./multivariate.js";
import { type Formula, reducedModulo } from "./remainder.js";
import type { RootSet } from "./root-set.js";
import { valueIn } from "./values.js";

export type Sign = -1 | 0 | 1;

const [FIRST, SECOND] = [powerOf(0), powerOf(1)];
const [SUM, DIFFERENCE, PRODUCT] = [plus, minus, times].map((join) => whole(join(FIRST, SECOND)));
const QUOTIENT: Fraction = { numerator: FIRST, denominator: SECOND };
const NEGATIVE = whole(opposite(FIRST));
const ZERO = pointBall(BigComplex.ZERO);
const DOTS: Fraction[] = [];

/** Each step of a long computation may lose this many bits, and smaller discs cost less than algebra. */
const BITS_A_STEP = 24;

/**
 * A real number that is a rational function of one real root. Its sign and its digits are proven:
 * from the root's disc where that decides, else by an exact test for zero and then smaller discs.
 */
export class Algebraic {
  private known: { readonly ball: Ball; readonly bits: number } | undefined;
  private knownFormula: Formula | undefined;
  private isZero: boolean | undefined;
  /** The longest chain of functions that leads here from the root. */
  private readonly depth: number;

  private constructor(
    private readonly roots: RootSet,
    private readonly index: number,
    private readonly origin?: { fraction: Fraction; values: readonly Algebraic[] },
  ) {
    this.depth = origin
      ? 1 + origin.values.reduce((most, { depth }) => Math.max(most, depth), 0)
      : 0;
  }

  /** The real root with this index. */
  static root(roots: RootSet, index: number): Algebraic {
    return new Algebraic(roots, index);
  }

  /** A function at values that all come from one root. Its denominator must not be zero there. */
  static at(f: Fraction | Multivariate, values: readonly Algebraic[]): Algebraic {
    const fraction = "numerator" in f ? f : whole(f);
    const [{ roots, index }] = values;
    // A value that f does not involve must cost nothing, and the root stands in for it.
    const isUsed = (k: number): boolean =>
      degreeIn(fraction.numerator, k) + degreeIn(fraction.denominator, k) > 0;
    const used = values.map((value, k) =>
      value.origin && !isUsed(k) ? Algebraic.root(roots, index) : value,
    );
    return new Algebraic(roots, index, { fraction, values: used });
  }

  /** Σ a b over some pairs. */
  static dot(pairs: readonly (readonly [Algebraic, Algebraic])[]): Algebraic {
    const fraction = (DOTS[pairs.length] ??= whole(
      pairs.map((_, k) => times(powerOf(2 * k), powerOf(2 * k + 1))).reduce(plus),
    ));
    return new Algebraic(pairs[0][0].roots, pairs[0][0].index, { fraction, values: pairs.flat() });
  }

  neg(): Algebraic {
    return Algebraic.at(NEGATIVE, [this]);
  }

  times(factor: number | Exact): Algebraic {
    const value = typeof factor === "number" ? exact(BigInt(factor)) : factor;
    return Algebraic.at(productOf(fractionOf(value), whole(FIRST)), [this]);
  }

  add(other: Algebraic): Algebraic {
    return Algebraic.at(SUM, [this, other]);
  }

  sub(other: Algebraic): Algebraic {
    return Algebraic.at(DIFFERENCE, [this, other]);
  }

  mul(other: Algebraic): Algebraic {
    return Algebraic.at(PRODUCT, [this, other]);
  }

  div(other: Algebraic): Algebraic {
    return Algebraic.at(QUOTIENT, [this, other]);
  }

  sign(): Sign {
    if (!this.origin) {
      // A root is printed to a relative accuracy, and so with its own sign.
      const { re } = this.roots.real[this.index];
      return re === "0" ? 0 : re.startsWith("-") ? -1 : 1;
    }
    const { centre } = this.ball(1);
    return centre.re > 0n ? 1 : centre.re < 0n ? -1 : 0;
  }

  /** A numeral within a relative 10^-digits. It has two more digits, which absorb the rounding. */
  numeral(digits: number): string {
    return numerals(this.ball((digits + 2.5) * LOG2_10).centre, digits + 2).re;
  }

  /** A ball with so many correct bits. That of 0 is exact. */
  ball(bits: number): Ball {
    for (;;) {
      const ball = this.enclosure();
      if (hasBits(ball, bits)) return ball;
      const isSuspect =
        this.isZero === undefined &&
        !excludesZero(ball) &&
        this.roots.bits >= BITS_A_STEP * this.depth;
      if (isSuspect) this.isZero = this.vanishes();
      else this.roots.refine();
    }
  }

  /** It is unbounded while the discs are too wide to keep a denominator away from zero. */
  private enclosure(): Ball {
    if (this.isZero) return ZERO;
    const { roots, origin } = this;
    if (this.known?.bits === roots.bits) return this.known.ball;
    const ball = origin
      ? valueIn(
          roots.balls,
          origin.fraction,
          origin.values.map((value) => value.enclosure()),
        )
      : roots.disc(this.index);
    this.known = { ball, bits: roots.bits };
    return ball;
  }

  private vanishes(): boolean {
    const { roots, index } = this;
    const factor = roots.factorOf(index);
    const [f] = onBudget(() => this.formula(factor));
    if (degreeOf(f) < 0) return true;
    const parts = sharedRoots(factor, f);
    if (!parts) return false;
    // The root belongs to just one of two coprime factors, and the other soon shows that it is not 0.
    const root = [Algebraic.root(roots, index)];
    const sides = [0, 1].map((k) => Algebraic.at(fromPolynomial(parts[k], 0), root));
    for (; ; roots.refine()) {
      const other = sides.findIndex((side) => excludesZero(side.enclosure()));
      if (other < 0) continue;
      roots.narrow(index, parts[1 - other]);
      return other === 1;
    }
  }

  /** A formula that holds at the root, whose `factor` keeps the degrees down. */
  private formula(factor: Polynomial): Formula {
    if (this.isZero) return [monomial(exact(0n)), ONE];
    const { origin } = this;
    this.knownFormula ??= origin
      ? composed(
          origin.fraction,
          origin.values.map((value) => value.formula(factor)),
        )
      : [X, ONE];
    return (this.knownFormula = reducedModulo(this.knownFormula, factor));
  }
}

function excludesZero(ball: Ball): boolean {
  return smallestIn(ball) > -Infinity;
}

/** Both sides of the fraction are multiplied by the same powers of the values' denominators. */
function composed({ numerator, denominator }: Fraction, values: readonly Formula[]): Formula {
  const degrees = values.map((_, k) => Math.max(degreeIn(numerator, k), degreeIn(denominator, k)));
  const cleared = (f: Multivariate): Polynomial =>
    sum(
      f.map((term) =>
        values.reduce(
          (product, [top, bottom], k) => {
            if (degrees[k] === 0) return product;
            const exponent = powerIn(term, k);
            return multiply(
              product,
              multiply(power(top, exponent), power(bottom, degrees[k] - exponent)),
            );
          },
          monomial(exact(term.coefficient)),
        ),
      ),
    );
  return [cleared(numerator), cleared(denominator)];
}
