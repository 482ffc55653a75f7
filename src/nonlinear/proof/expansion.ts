import { unlessUndefined } from "../../formula/arithmetic.js";
import { compile } from "../../formula/compile.js";
import { accurateBall, rangeOfConstant } from "../../formula/constant.js";
import { type Graph, type Term, termsBehind } from "../../formula/graph.js";
import { symbolic } from "../../formula/symbolic.js";
import { type Ball, pointBall } from "../../number/ball.js";
import { ballArithmetic, isSpecial, type Reading } from "../../number/balls/arithmetic.js";
import { bigEnds, doubleEnds, type Ends } from "../../number/balls/ends.js";
import { rangeArithmetic } from "../../number/balls/ranges.js";
import type { BigComplex } from "../../number/big-complex.js";
import { exponentOf, powerOfTwo } from "../../number/double.js";
import { type Magnitude, SLACK } from "../../number/magnitude.js";

/** What the expansions of one search have in common. Accuracies are in bits, relative to a zero. */
export interface Setting {
  readonly graph: Graph;
  readonly isReal: boolean;
  /** The accuracy of a zero that is listed. */
  readonly printed: number;
  /** Zeros that are closer than this are a cluster. */
  readonly finest: number;
  /** The zeros of the formula's linear parts, where it may well have a zero or a kink. */
  readonly landmarks: readonly Term[];
  /** The work so far, in about microseconds. It is counted, not timed, so it is the same anywhere. */
  spent: number;
}

/** What is known of the values of a real function on a stretch of the line. */
export interface Extent {
  readonly isEmpty: boolean;
  readonly isSmooth: boolean;
  /** The sign of every value, or 0. */
  readonly sign: number;
  readonly smallest: Magnitude;
  readonly largest: Magnitude;
}

export const DOUBLES = 53;

/** The least of the precisions in use that has so many bits. There are few, so each is compiled once. */
export function precisionAbove(bits: number): number {
  if (bits <= DOUBLES) return DOUBLES;
  const unit = Math.max(64, powerOfTwo(exponentOf(bits) - 2));
  return Math.max(128, unit * Math.ceil(bits / unit));
}

function endsOf(bits: number): Ends<unknown> {
  return (bits === DOUBLES ? doubleEnds : bigEnds(bits)) as Ends<unknown>;
}

function microsecondsFor(terms: readonly Term[], bits: number, isReal: boolean): number {
  const operation = bits === DOUBLES ? 0.15 : 1.2 + (bits * bits) / 512 / 512 / (isReal ? 8 : 2);
  const weights = termsBehind(terms, ({ isConstant }) => isConstant).map((term) => {
    if (term.kind === "call" && isSpecial(term.name))
      return (term.name === "rgamma" ? 4 + term.order : 4) * Math.min(bits, 512);
    return term.kind === "call" || term.kind === "pow"
      ? (bits === DOUBLES || isReal ? 2 : 4) * Math.sqrt(bits)
      : 1;
  });
  return 4 + operation * weights.reduce((sum, weight) => sum + weight, 0);
}

/** The Taylor coefficients of a term, enclosed in whatever way a proof needs. */
export class Expansion {
  readonly #onBalls: Map<string, (ball: Ball) => Ball[]> = new Map();
  readonly #onStretches: Map<string, (low: BigComplex, high: BigComplex) => Extent[]> = new Map();

  constructor(
    readonly term: Term,
    readonly setting: Setting,
  ) {}

  /**
   * Up to an order, at all points of a ball. Unless the ball is real or cuts are crossed, a bounded
   * first coefficient proves the term analytic there.
   */
  over(ball: Ball, order: number, bits: number, crossesCuts: boolean = false): Ball[] {
    const key = `${order} ${bits} ${crossesCuts}`;
    let evaluate = this.#onBalls.get(key);
    if (evaluate === undefined) {
      const { setting } = this;
      const reading: Reading = crossesCuts
        ? "across cuts"
        : setting.isReal
          ? "continued"
          : "complex";
      const [terms, { format }] = [setting.graph.taylor(this.term, order), endsOf(bits)];
      const [compiled, cost] = [
        compile(terms, ballArithmetic(format, reading), (c) => format.from(accurateBall(c, bits))),
        microsecondsFor(terms, bits, this.setting.isReal),
      ];
      evaluate = (x) => {
        setting.spent += cost;
        return compiled([format.from(x)]).map(format.toBall);
      };
      this.#onBalls.set(key, evaluate);
    }
    return evaluate(ball);
  }

  at(x: BigComplex, order: number, bits: number): Ball[] {
    return this.over(pointBall(x), order, bits);
  }

  /** The same on a stretch of the real line. */
  along(low: BigComplex, high: BigComplex, order: number, bits: number): Extent[] {
    const key = `${order} ${bits}`;
    let evaluate = this.#onStretches.get(key);
    if (evaluate === undefined) {
      const { setting } = this;
      const [terms, ends] = [setting.graph.taylor(this.term, order), endsOf(bits)];
      const ranges = rangeArithmetic(ends);
      const [compiled, cost] = [
        compile(terms, ranges, (c) => rangeOfConstant(ranges, c, bits)),
        (bits === DOUBLES ? 3 : 6) * microsecondsFor(terms, bits, this.setting.isReal),
      ];
      evaluate = (a, b) => {
        setting.spent += cost;
        return compiled([ranges.spanning(pointBall(a), pointBall(b))]).map((range) => {
          const [sign, sizes] = [ranges.signOf(range), [range.low, range.high].map(ends.magnitude)];
          return {
            isEmpty: range === ranges.empty,
            isSmooth: range.isSmooth,
            sign,
            smallest: sign === 0 ? -Infinity : Math.min(...sizes) - SLACK,
            largest: Math.max(...sizes) + SLACK,
          };
        });
      };
      this.#onStretches.set(key, evaluate);
    }
    return evaluate(low, high);
  }

  /** How many of the first coefficients, up to `most`, are exactly zero at an exact point. */
  orderAt(point: Term, most: number): number {
    const { graph } = this.setting;
    for (let count = 1; ; count = Math.min(most, 2 * count)) {
      const terms = graph.taylor(this.term, count - 1);
      this.setting.spent += 4 * microsecondsFor(terms, 128, this.setting.isReal);
      const values = unlessUndefined(() => compile(terms, symbolic(graph))([point]));
      const order = values ? values.findIndex((value) => value !== graph.zero) : 0;
      if (order >= 0 || count === most) return order >= 0 ? order : most;
    }
  }
}
