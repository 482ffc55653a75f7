import { driveSync } from "../execution/drive.js";
import { type Ball, divideBalls } from "../number/ball.js";
import { valueOfNumeral } from "../number/decimal-text.js";
import { log2 } from "../number/double.js";
import { timesPowerOfTen } from "../number/exact.js";
import { LOG2_10, plus, SLACK } from "../number/magnitude.js";
import { degreeOf, type Polynomial } from "../polynomial/polynomial.js";
import type { RootDocument } from "../result/document.js";
import { bitsForDigits } from "../certificate/print.js";
import { solveProduct } from "../solver/solve-product.js";
import { exactBall } from "./ball-arithmetic.js";

/** What is computed from a root seldom loses more digits than these, or more bits to rounding. */
const SPARE_DIGITS = 3;
const SPARE_BITS = 32;

/** The roots of a real polynomial, with proven discs round the real ones that shrink on demand. */
export class RootSet {
  readonly roots: readonly RootDocument[];
  /** In ascending order, so an index names the same root at every precision. */
  real: readonly RootDocument[];
  private digits: number;

  constructor(
    readonly polynomial: Polynomial,
    digits: number,
  ) {
    this.digits = digits + SPARE_DIGITS;
    this.roots = this.solve(false);
    this.real = this.roots.filter((root) => root.real);
  }

  /** The working precision that suits the present discs. */
  get bits(): number {
    return bitsForDigits(this.digits) + SPARE_BITS;
  }

  refine(): void {
    this.digits = Math.max(2 * this.digits, 30);
    this.real = this.solve(true);
  }

  disc(index: number): Ball | undefined {
    const { re, radius } = this.real[index];
    const { units, place } = valueOfNumeral(re);
    const value = timesPowerOfTen(units, 0n, place);
    const ball = divideBalls(exactBall(value.re), exactBall(value.denominator), this.bits);
    const [mantissa, exponent = "0"] = radius.split("e");
    const size = log2(Number(mantissa)) + Number(exponent) * LOG2_10;
    return ball && { centre: ball.centre, radius: plus(ball.radius, size) + SLACK };
  }

  private solve(real: boolean): readonly RootDocument[] {
    if (degreeOf(this.polynomial) === 0) return [];
    const product = [{ base: this.polynomial, multiplicity: 1 }];
    const { status, reason, roots } = driveSync(
      solveProduct(product, { digits: this.digits, real }),
    );
    if (status !== "certified") throw new Error(`the roots could not be proven: ${reason}`);
    return roots;
  }
}
