// Newton's corrections in multiprecision anywhere in a ring, from one FFT: Gaussian gridding (Dutt and
// Rokhlin 1993; Greengard and Lee 2004), taken off the circle. A point costs about one product for each bit.
//
// With x = ρ ω^j e^s, v = -i g s and q = e^-α, the sum S = Σ_m q^(m²) G_(j+m) e^(mv) is f(x) times a
// factor that Newton's correction does not depend on. B is x f′(x) / N times the same factor.
import { type Ball, divideBalls, multiplyBalls, pointBall } from "../../number/ball.js";
import { exp } from "../../number/balls/exponential.js";
import { BigComplex } from "../../number/big-complex.js";
import { log2, modulus } from "../../number/double.js";
import { type Magnitude, SLACK } from "../../number/magnitude.js";
import { degreeOf, isReal, type Polynomial } from "../../polynomial/polynomial.js";
import { peakAt } from "../evaluate.js";
import { type Address, bytesOf, FixedPoint, type Memory, unitOf } from "./fixed-point.js";
import { alphaOf, errorsOf, MOST_OFFSET, offsetBound, type Shape } from "./shape.js";
import { constantBits, GridValues, numbersInGrid, withPi } from "./values.js";

const I = BigComplex.of(0n, 1n);

/** After this many terms, the tail of log(1 + z) is under ε. */
export function logarithmTerms(shape: Shape): number {
  return Math.ceil(unitOf(shape.limbs) / log2(offsetBound(shape)));
}

/** After this many, so is that of e^v, for |v| <= 1. */
export function exponentialTerms({ limbs }: Shape): number {
  let terms = 1;
  for (let size = 1; size > unitOf(limbs); size -= log2(terms)) terms++;
  return terms;
}

export function bytesFor(shape: Shape): number {
  const tables = shape.reach + logarithmTerms(shape) + exponentialTerms(shape);
  return bytesOf(shape.limbs, numbersInGrid(shape) + tables + 32);
}

const SCRATCH = [
  "z",
  "s",
  "v",
  "square",
  "forward",
  "back",
  "term",
  "sum",
  "moment",
  "S",
  "B",
] as const;

export class Grid {
  private readonly numbers: FixedPoint;
  private readonly values: GridValues;
  private readonly errors: ReturnType<typeof errorsOf>;
  private readonly isReal: boolean;
  /** q^(m²), and the coefficients of log(1 + z)/z in z, and of cosh v and sinh(v)/v in v². */
  private readonly tables: Record<"window" | "logarithm" | "even" | "odd", Address[]>;
  /** -1, -i g, c/N, i/2π, and ∓ i g/N for the sums ahead and behind. */
  private readonly constants: Record<
    "minusOne" | "turn" | "middle" | "drift" | "ahead" | "behind",
    Address
  >;
  private readonly scratch: Record<(typeof SCRATCH)[number], Address>;

  /** The memory must have `bytesFor(shape)`. */
  constructor(
    private readonly f: Polynomial,
    readonly shape: Shape,
    memory: Memory,
  ) {
    const numbers = (this.numbers = new FixedPoint(memory, shape.limbs));
    this.values = new GridValues(f, shape, numbers);
    this.errors = errorsOf(shape, degreeOf(f));
    this.isReal = isReal(f);
    const { size, sharpness, middle, reach } = shape;
    const [bits, one] = [constantBits(shape), BigComplex.ONE.at(constantBits(shape))];
    const q = withPi(bits, (F, pi) => exp(F, F.mul(pi, F.number(-sharpness / size))));
    const table = (
      length: number,
      next: (last: BigComplex, k: number) => BigComplex,
    ): Address[] => {
      let value = one;
      return Array.from({ length }, (_, k) =>
        numbers.constant(k === 0 ? one : (value = next(value, k))),
      );
    };
    const [squared, factorials] = [
      q.mul(q),
      table(exponentialTerms(shape), (last, k) => last.div(k)),
    ];
    let ratio = q.inverse();
    this.tables = {
      window: table(reach + 1, (last) => last.mul((ratio = ratio.mul(squared)))),
      logarithm: table(logarithmTerms(shape), (_, k) => one.div(k % 2 === 0 ? k + 1 : -k - 1)),
      even: factorials.filter((_, k) => k % 2 === 0),
      odd: factorials.filter((_, k) => k % 2 === 1),
    };
    this.constants = {
      minusOne: numbers.constant(one.neg()),
      turn: numbers.constant(I.mul(-sharpness)),
      middle: numbers.constant(one.mul(middle / size)),
      drift: numbers.constant(withPi(bits, (F, pi) => F.div(F.timesI(F.number(0.5)), pi))),
      ahead: numbers.constant(I.mul(-sharpness / size)),
      behind: numbers.constant(I.mul(sharpness / size)),
    };
    this.scratch = Object.fromEntries(
      SCRATCH.map((name) => [name, numbers.take()]),
    ) as Grid["scratch"];
  }

  /** Newton's correction, its centre rounded well within `error`. There is none outside the ring, or if f′ may be 0. */
  correction(x: BigComplex, error: Magnitude): Ball | undefined {
    const sums = this.sumsAt(x);
    if (!sums) return undefined;
    const [value, slope] = sums;
    const scaled = pointBall(x.timesPowerOfTwo(-Math.round(log2(this.shape.size))));
    const size = scaled.centre.magnitude() + value.centre.magnitude() - slope.centre.magnitude();
    const bits = size - error > 22 && size < Infinity ? Math.ceil(size - error) + 10 : 32;
    const quotient = divideBalls(value, slope, bits);
    if (!quotient) return undefined;
    const { centre, radius } = multiplyBalls(quotient, scaled, bits);
    return { centre: this.isReal && x.im === 0n ? centre.realPart() : centre, radius };
  }

  /** S and B. */
  sumsAt(x: BigComplex): [value: Ball, slope: Ball] | undefined {
    const { numbers, shape, values, constants } = this;
    const { v, forward, back, term, S, B } = this.scratch;
    const size = x.magnitude();
    const j = Math.round(shape.size * x.turns());
    if (!(Math.abs(size - shape.radius) < 1) || !this.place(x, j)) return undefined;
    values.weighted(S, j, this.tables.window[0]);
    numbers.clear(B);
    this.addSide(j, 1, forward, constants.ahead);
    this.addSide(j, -1, back, constants.behind);
    numbers.multiplyAdd(term, v, constants.drift, constants.middle, shape.slopeLimbs);
    numbers.multiplyAdd(B, term, S, B, shape.slopeLimbs);
    const errors = this.errors(peakAt(this.f, x) - shape.middle * size - values.scale);
    return [
      { centre: numbers.read(S), radius: errors[0] + SLACK },
      { centre: numbers.read(B, shape.slopeLimbs), radius: errors[1] + SLACK },
    ];
  }

  /** Works out v, and e^v and e^-v. False unless x is as near to grid point j as the bounds assume. */
  private place(x: BigComplex, j: number): boolean {
    const { numbers, shape, tables, constants } = this;
    const { z, s, v, square, forward, back } = this.scratch;
    this.values.turned(z, x, j, constants.minusOne);
    if (!(modulus(numbers.rough(z, 0), numbers.rough(z, 1)) < offsetBound(shape))) return false;
    numbers.multiplyAdd(s, numbers.horner(s, tables.logarithm, z), z);
    numbers.multiplyAdd(v, s, constants.turn);
    const [along, off] = ([0, 1] as const).map(
      (part) => Math.abs(numbers.rough(v, part)) / (2 * alphaOf(shape)),
    );
    if (!(along < MOST_OFFSET - 0.001 && off < shape.height - 0.001)) return false;
    numbers.multiplyAdd(square, v, v);
    numbers.horner(forward, tables.even, square);
    numbers.multiplyAdd(back, numbers.horner(back, tables.odd, square), v);
    numbers.kernels.fixedSumAndDifference(shape.limbs, forward, back);
    return true;
  }

  /** Adds the terms on one side of j to S, and the same times `weight` |m| to B. */
  private addSide(j: number, direction: number, power: Address, weight: Address): void {
    const { numbers, values } = this;
    const { reach, slopeLimbs } = this.shape;
    const { term, sum, moment, S, B } = this.scratch;
    numbers.clear(sum);
    numbers.clear(moment);
    for (let m = reach; m >= 1; m--) {
      values.weighted(term, j + direction * m, this.tables.window[m]);
      numbers.multiplyAdd(sum, sum, power, term);
      numbers.multiplyAdd(moment, moment, power, sum, slopeLimbs);
    }
    numbers.multiplyAdd(S, sum, power, S);
    numbers.multiplyAdd(moment, moment, power, 0, slopeLimbs);
    numbers.multiplyAdd(B, moment, weight, B, slopeLimbs);
  }
}
