import { type Ball, smallestIn } from "../../number/ball.js";
import type { Arithmetic } from "../../number/balls/arithmetic.js";
import { type Exact, exact } from "../../number/exact.js";
import type { Sign } from "../../algebra/algebraic.js";
import type { Ring } from "../../algebra/matrix.js";
import type { Real } from "../eigenvalues.js";

/** A sign was asked of a ball that holds 0, and is not exactly 0. More bits may tell. */
export class TooWide extends Error {}

/** A real number that is known only as a ball. */
export class Enclosed implements Real<Enclosed> {
  constructor(
    private readonly balls: Arithmetic<Ball>,
    private readonly ball: Ball,
  ) {}

  static ring(balls: Arithmetic<Ball>): Ring<Enclosed> {
    return {
      one: new Enclosed(balls, balls.exact(exact(1n))),
      negative: (a) => a.neg(),
      dot: (pairs) => pairs.map(([a, b]) => a.mul(b)).reduce((sum, product) => sum.add(product)),
    };
  }

  get isZero(): boolean {
    return this.ball.centre.isZero && this.ball.radius === -Infinity;
  }

  add(other: Enclosed): Enclosed {
    return new Enclosed(this.balls, this.balls.add(this.ball, other.ball));
  }

  mul(other: Enclosed): Enclosed {
    return new Enclosed(this.balls, this.balls.mul(this.ball, other.ball));
  }

  div(other: Enclosed): Enclosed {
    return new Enclosed(this.balls, this.balls.div(this.ball, other.ball));
  }

  neg(): Enclosed {
    return new Enclosed(this.balls, this.balls.neg(this.ball));
  }

  times(factor: number | Exact): Enclosed {
    const value = typeof factor === "number" ? exact(BigInt(factor)) : factor;
    return this.mul(new Enclosed(this.balls, this.balls.exact(value)));
  }

  sign(): Sign {
    if (this.isZero) return 0;
    if (smallestIn(this.ball) === -Infinity) throw new TooWide();
    return this.ball.centre.re > 0n ? 1 : -1;
  }
}
