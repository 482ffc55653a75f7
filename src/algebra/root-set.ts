import { driveSync } from "../execution/drive.js";
import { Stopped, type Work } from "../execution/task.js";
import { exactValueOf } from "../input/coefficients.js";
import { abs } from "../number/integer.js";
import type { Ball } from "../number/ball.js";
import { type Arithmetic, bigBalls } from "../number/balls/arithmetic.js";
import { bigFormat } from "../number/balls/big.js";
import { valueOfNumeral } from "../number/decimal-text.js";
import { log2 } from "../number/double.js";
import { type Exact, exact, sumOf, timesPowerOfTen } from "../number/exact.js";
import { LOG2_10, SLACK } from "../number/magnitude.js";
import { derivative } from "../polynomial/arithmetic.js";
import { isExactRoot } from "../polynomial/exact-root.js";
import { degreeOf, fromNumerators, type Polynomial } from "../polynomial/polynomial.js";
import type { RootDocument } from "../result/document.js";
import { bitsForDigits } from "../certificate/print.js";
import { solveProduct } from "../solver/solve-product.js";
import { sharedRoots } from "./common-factor.js";

/** What is computed from a root seldom loses more digits than these, or more bits to rounding. */
const SPARE_DIGITS = 3;
const SPARE_BITS = 32;

const arithmetics = new Map<number, Arithmetic<Ball>>();

/** The roots of a real polynomial, with proven discs round the real ones that shrink on demand. */
export class RootSet {
  readonly roots: readonly RootDocument[];
  /** In ascending order, so an index names the same root at every precision. */
  real: readonly RootDocument[];
  private digits: number;
  private simple: Polynomial | undefined;
  private readonly factors = new Map<number, Polynomial>();

  constructor(
    readonly polynomial: Polynomial,
    digits: number,
    solved?: readonly RootDocument[],
  ) {
    this.digits = digits + SPARE_DIGITS;
    this.roots = solved ?? driveSync(certifiedRoots(polynomial, this.digits, false));
    this.real = this.roots.filter((root) => root.real);
  }

  /** As the constructor, but as work that can be spread and stopped. */
  static *of(polynomial: Polynomial, digits: number): Work<RootSet> {
    return new RootSet(
      polynomial,
      digits,
      yield* certifiedRoots(polynomial, digits + SPARE_DIGITS, false),
    );
  }

  /** A square-free factor of the polynomial that a real root belongs to: the smallest known so far. */
  factorOf(index: number): Polynomial {
    let factor = this.factors.get(index);
    if (!factor) {
      const { polynomial: p } = this;
      this.simple ??= this.roots.every(({ multiplicity }) => multiplicity === 1)
        ? p
        : (sharedRoots(p, derivative(p))?.[1] ?? p);
      factor = this.simple;
    }
    if (degreeOf(factor) === 1) return factor;
    const root = this.fractionAt(index, factor);
    if (!root) return factor;
    return this.narrow(index, fromNumerators([0, 1], [-root.re, root.denominator], [0n, 0n]));
  }

  /** A real root as a fraction, if it is the simplest one in its disc. `factor` must have that root. */
  fractionAt(index: number, factor: Polynomial = this.polynomial): Exact | undefined {
    const guess = simplestNear(this.real[index]);
    return isExactRoot(factor, guess) ? guess : undefined;
  }

  /** A fraction in each stretch of the line that the real roots leave, in ascending order. */
  fractionsBetween(): Exact[] {
    // Printed roots are far nearer to the true ones than to each other.
    const roots = this.real.map(({ re }) => exactValueOf(re));
    if (roots.length === 0) return [exact(1n)];
    const beyond = ({ re, denominator }: Exact, side: bigint): Exact =>
      exact(re + side * (denominator + abs(re)), 0n, denominator);
    const middles = roots.slice(1).map((next, k) => {
      const { re, denominator } = sumOf(roots[k], next);
      return exact(re, 0n, 2n * denominator);
    });
    return [beyond(roots[0], -1n), ...middles, beyond(roots[roots.length - 1], 1n)];
  }

  narrow(index: number, factor: Polynomial): Polynomial {
    this.factors.set(index, factor);
    return factor;
  }

  /** The working precision that suits the present discs. */
  get bits(): number {
    return bitsForDigits(this.digits) + SPARE_BITS;
  }

  refine(): void {
    this.digits = Math.max(2 * this.digits, 30);
    this.real = driveSync(certifiedRoots(this.polynomial, this.digits, true));
  }

  get balls(): Arithmetic<Ball> {
    const { bits } = this;
    if (!arithmetics.has(bits)) arithmetics.set(bits, bigBalls(bits));
    return arithmetics.get(bits) as Arithmetic<Ball>;
  }

  disc(index: number): Ball {
    const { re, radius } = this.real[index];
    const { units, place } = valueOfNumeral(re);
    const [mantissa, exponent = "0"] = radius.split("e");
    const size = log2(Number(mantissa)) + Number(exponent) * LOG2_10;
    return bigFormat(this.bits).widened(
      this.balls.exact(timesPowerOfTen(units, 0n, place)),
      size + SLACK,
      true,
    );
  }
}

function* certifiedRoots(
  polynomial: Polynomial,
  digits: number,
  real: boolean,
): Work<readonly RootDocument[]> {
  if (degreeOf(polynomial) === 0) return [];
  const { status, reason, roots } = yield* solveProduct([{ base: polynomial, multiplicity: 1 }], {
    digits,
    real,
  });
  if (status !== "certified") throw new Stopped(reason);
  return roots;
}

/** The first convergent of a root's continued fraction that lies in its disc, which holds no other root. */
function simplestNear({ re, radius }: RootDocument): Exact {
  const [x, r] = [exactValueOf(re), exactValueOf(radius)];
  let [a, b, p, q, lastP, lastQ] = [abs(x.re), x.denominator, 1n, 0n, 0n, 1n];
  // b / (q x.denominator) is the distance from p / q to |x|.
  do {
    const whole = a / b;
    [a, b, p, q, lastP, lastQ] = [b, a - whole * b, whole * p + lastP, whole * q + lastQ, p, q];
  } while (b * r.denominator > r.re * q * x.denominator);
  return exact(x.re < 0n ? -p : p, 0n, q);
}
