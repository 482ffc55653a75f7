import { BigComplex } from "../../number/big-complex.js";
import { compare } from "../box.js";
import { realBigFloats } from "../../formula/big-floats.js";
import { Evaluator, vanishes } from "../../formula/evaluator.js";
import { derivativesOf, type Formula } from "../../formula/formula.js";
import { effortFor, SHARPER } from "../precise.js";

/** A point, with the sign and Newton's step of one derivative there. The sign is 0 at a zero. */
interface Knot {
  readonly x: BigComplex;
  readonly sign: number;
  readonly step?: BigComplex;
}

/** Enough halvings to cross the whole range of doubles. */
const SPARE_STEPS = 2200;

/** Finds the zeros in a piece where some derivative has none, in big floats. */
export class Rolle {
  readonly #evaluators: Evaluator[] = [];
  readonly #bits: number;

  constructor(
    private readonly formula: Formula,
    resolution: number,
  ) {
    this.#bits = resolution + SHARPER;
  }

  /**
   * The zeros of each derivative cut [a, b] into stretches on which the one before it is monotone.
   * A change of sign over a stretch proves a zero, and a multiple zero is one of the cuts.
   * Throws a RangeError if it cannot tell.
   */
  zerosIn(a: BigComplex, b: BigComplex, bound: number): BigComplex[] {
    let zeros: BigComplex[] = [];
    for (let order = bound - 1; order >= 0; order--) {
      const cuts = [...new Set([a, ...zeros, b])];
      const knots = cuts.map((x) => this.#knot(x, order, bound));
      zeros = knots.flatMap((knot, k) => {
        if (knot.sign === 0) return [knot.x];
        return knots[k + 1]?.sign === -knot.sign
          ? [this.#between(knot, knots[k + 1], order, bound)]
          : [];
      });
    }
    return zeros;
  }

  #knot(x: BigComplex, order: number, bound: number, slack: number = 8): Knot {
    const evaluator = (this.#evaluators[order] ??= new Evaluator(
      derivativesOf(this.formula, order + 1).slice(order),
      realBigFloats,
    ));
    const { values } = evaluator.accurately(x, effortFor(this.#bits / 2, this.#bits, bound));
    if (values === undefined) throw new RangeError("undefined");
    const [value, slope] = values;
    const step = vanishes(slope) ? undefined : value.value.div(slope.value);
    const isZero =
      vanishes(value) || (step && step.magnitude() < x.magnitude() - this.#bits + slack);
    return { x, sign: isZero ? 0 : compare(value.value, BigComplex.ZERO), step };
  }

  /** Newton's method from the nearer end, with a bisection whenever it leaves the bracket or dawdles. */
  #between(low: Knot, high: Knot, order: number, bound: number): BigComplex {
    const lengthOf = ({ step }: Knot): number => step?.magnitude() ?? Infinity;
    for (let k = 0, longest = Infinity; k < 2 * this.#bits + SPARE_STEPS; k++) {
      const from = lengthOf(low) < lengthOf(high) ? low : high;
      const target = from.step && from.x.sub(from.step).rounded(this.#bits + 8);
      const isGood =
        target &&
        lengthOf(from) < longest &&
        compare(low.x, target) < 0 &&
        compare(target, high.x) < 0;
      longest = isGood ? lengthOf(from) - 1 : Infinity;
      const x = isGood
        ? target
        : low.x
            .add(high.x)
            .timesPowerOfTwo(-1)
            .rounded(this.#bits + 8);
      const knot = this.#knot(x, order, bound, 0);
      if (knot.sign === 0) return x;
      if (knot.sign === low.sign) low = knot;
      else high = knot;
    }
    throw new RangeError("no convergence");
  }
}
