import { exactValueOf } from "../input/coefficients.js";
import type { Ball } from "../number/ball.js";
import { numerals } from "../number/decimal-text.js";
import { exact } from "../number/exact.js";
import { LOG2_10 } from "../number/magnitude.js";
import { derivative, multiply, ONE, power, sum, X } from "../polynomial/arithmetic.js";
import { isExactRoot } from "../polynomial/exact-root.js";
import { degreeOf, monomial, type Polynomial } from "../polynomial/polynomial.js";
import { quotientOver, ZERO } from "./ball-arithmetic.js";
import { onBudget } from "./budget.js";
import { sharedRoots } from "./common-factor.js";
import { type Fraction, whole } from "./fraction.js";
import {
  degreeIn,
  fromPolynomial,
  minus,
  type Multivariate,
  plus,
  powerIn,
  powerOf,
  times,
} from "./multivariate.js";
import type { RootSet } from "./root-set.js";

export type Sign = -1 | 0 | 1;

/** A rational function of the root. */
type Formula = readonly [numerator: Polynomial, denominator: Polynomial];

const [FIRST, SECOND] = [powerOf(0), powerOf(1)];
const [SUM, DIFFERENCE, PRODUCT] = [plus, minus, times].map((join) => whole(join(FIRST, SECOND)));
const QUOTIENT: Fraction = { numerator: FIRST, denominator: SECOND };

/**
 * A real number that is a rational function of one real root. Its sign and its digits are proven:
 * from the root's disc where that decides, else by an exact test for zero and then smaller discs.
 */
export class Algebraic {
  private ball: Ball | undefined;
  private ballBits: number = 0;
  private knownFormula: Formula | undefined;
  private isZero: boolean | undefined;

  private constructor(
    private readonly roots: RootSet,
    private readonly index: number,
    private readonly origin?: { fraction: Fraction; values: readonly Algebraic[] },
  ) {}

  /** The real root with this index. */
  static root(roots: RootSet, index: number): Algebraic {
    return new Algebraic(roots, index);
  }

  /** A function at values that all come from one root. Its denominator must not be zero there. */
  static at(f: Fraction | Multivariate, values: readonly Algebraic[]): Algebraic {
    const fraction = "numerator" in f ? f : whole(f);
    return new Algebraic(values[0].roots, values[0].index, { fraction, values });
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
    const { centre } = this.accurateTo(1);
    return centre.re > 0n ? 1 : centre.re < 0n ? -1 : 0;
  }

  /** A numeral within a relative 10^-digits. It has two more digits, which absorb the rounding. */
  numeral(digits: number): string {
    return numerals(this.accurateTo((digits + 2.5) * LOG2_10).centre, digits + 2).re;
  }

  private accurateTo(bits: number): Ball {
    for (;;) {
      const ball = this.enclosure();
      if (ball && ball.radius <= ball.centre.magnitude() - bits) return ball;
      if (this.isZero === undefined && !excludesZero(ball)) this.isZero = this.vanishes();
      else this.roots.refine();
    }
  }

  /** Nothing, while the discs are too wide to keep a denominator away from zero. */
  private enclosure(): Ball | undefined {
    if (this.isZero) return ZERO;
    const { bits } = this.roots;
    if (this.ballBits === bits) return this.ball;
    this.ballBits = bits;
    if (!this.origin) return (this.ball = this.roots.disc(this.index));
    const { fraction, values } = this.origin;
    const balls = values.map((value) => value.enclosure());
    return (this.ball = balls.every((ball) => ball !== undefined)
      ? quotientOver(fraction.numerator, fraction.denominator, balls, bits)
      : undefined);
  }

  private vanishes(): boolean {
    const [f] = this.formula();
    if (degreeOf(f) < 0) return true;
    const { polynomial: p, real } = this.roots;
    const { re, radius } = real[this.index];
    if (radius === "0") return isExactRoot(f, exactValueOf(re));
    const simple = sharedRoots(p, derivative(p))?.[1] ?? p;
    const parts = sharedRoots(simple, f);
    if (!parts) return false;
    // The root belongs to just one of two coprime factors, and the other soon shows that it is not 0.
    const root = [Algebraic.root(this.roots, this.index)];
    const [shared, other] = [0, 1].map((k) => Algebraic.at(fromPolynomial(parts[k], 0), root));
    for (; ; this.roots.refine()) {
      if (excludesZero(shared.enclosure())) return false;
      if (excludesZero(other.enclosure())) return true;
    }
  }

  private formula(): Formula {
    if (this.isZero) return [monomial(exact(0n)), ONE];
    if (!this.origin) return [X, ONE];
    const { fraction, values } = this.origin;
    return (this.knownFormula ??= onBudget(() =>
      composed(
        fraction,
        values.map((value) => value.formula()),
      ),
    ));
  }
}

function excludesZero(ball: Ball | undefined): boolean {
  return ball !== undefined && ball.radius < ball.centre.magnitude() - 1;
}

/** Both sides of the fraction are multiplied by the same powers of the values' denominators. */
function composed({ numerator, denominator }: Fraction, values: readonly Formula[]): Formula {
  const degrees = values.map((_, k) => Math.max(degreeIn(numerator, k), degreeIn(denominator, k)));
  const cleared = (f: Multivariate): Polynomial =>
    sum(
      f.map((term) =>
        values.reduce(
          (product, [top, bottom], k) => {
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
