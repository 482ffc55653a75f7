import { BigComplex } from "../number/big-complex.js";
import type { Magnitude } from "../number/magnitude.js";
import { type Effort, Evaluator, type Field, vanishes } from "../formula/evaluator.js";
import { derivativesOf, type Formula } from "../formula/formula.js";
import { hasBits } from "../formula/tracked.js";
import { choiceFrom } from "./methods/choice.js";
import { type Smooth, Stepper } from "./methods/step.js";

/** A zero. Within `radius` of the point, nothing more can be told about it. */
export interface Zero {
  readonly point: BigComplex;
  readonly radius: Magnitude;
  readonly multiplicity: number;
}

/** A point is located this many bits more closely than its radius. */
export const SHARPER = 32;

/** What cancellation may cost, beyond that which a multiple zero brings. */
const SPARE_BITS = 1024;

const MOST_POLISHING_STEPS = 200;
const PREDICTOR = choiceFrom({ method: "wum-predictor" });

/** The effort for a point that is known to `bits`, near a zero of multiplicity m at most. */
export function effortFor(wanted: number, bits: number, m: number): Effort {
  return { wanted, least: bits + wanted + 32, most: (m + 1) * bits + wanted + SPARE_BITS };
}

/** A formula in big floats, with what it takes to pin down one of its zeros. */
export class Precise {
  readonly value: Evaluator;
  readonly #jet: Evaluator;

  constructor(
    formula: Formula,
    private readonly field: Field,
  ) {
    this.value = new Evaluator([formula.f], field);
    this.#jet = new Evaluator(derivativesOf(formula, 2), field);
  }

  /** The function at one precision. */
  smooth(bits: number): Smooth<BigComplex> {
    return {
      arithmetic: this.field(bits),
      at: (x) => {
        const values = this.#jet.at(x, bits) ?? this.value.at(x, bits);
        return (order) => {
          const found = values?.at(order);
          return found && vanishes(found) ? BigComplex.ZERO.at(bits) : found?.value;
        };
      },
    };
  }

  vanishesAt(x: BigComplex, effort: Effort): boolean {
    const { values } = this.value.accurately(x, effort);
    return values !== undefined && vanishes(values[0]);
  }

  /**
   * Where the `wum` predictor leads from a guess, to `resolution` bits, if it stays within `reach`
   * and keeps contracting. That may be a pole or the middle of a cluster: `orderAt` tells.
   */
  polish(
    guess: BigComplex,
    m: number,
    reach: Magnitude,
    resolution: number,
  ): BigComplex | undefined {
    const bits = resolution + SHARPER;
    // No relative test is ever met on the way to the origin.
    if (guess.magnitude() < reach && this.vanishesAt(BigComplex.ZERO, effortFor(8, bits, m)))
      return BigComplex.ZERO;
    // Each step gives four times the bits, so all but the last can do with a quarter of them.
    const coarse = Math.ceil(resolution / 4) + 16;
    const start =
      coarse > Math.max(0, guess.magnitude() - reach) + 128
        ? this.polish(guess, m, reach, coarse)
        : guess;
    if (start === undefined) return undefined;
    let [x, longest] = [start.rounded(bits + 8), reach];
    for (let k = 0; k < MOST_POLISHING_STEPS; k++) {
      const { values, bits: working } = this.value.accurately(x, effortFor(bits / 2, bits, m));
      if (values === undefined) return undefined;
      if (vanishes(values[0])) return x;
      const next = new Stepper(PREDICTOR, this.smooth(working)).step(x.at(working));
      if (typeof next === "string") return undefined;
      const step = next.sub(x).magnitude();
      x = next.rounded(bits + 8);
      if (step <= x.magnitude() - bits) return x;
      if (step > longest) return undefined;
      longest = step - 1;
    }
    return undefined;
  }

  /**
   * The p with f ~ c (x - point)^p, as seen from a distance d; nothing, if f is not like a power
   * there. Both d f'/f and -d² (f'/f)' tend to p, and the square of one over the other is
   * Lagouanelle's estimate. Neither depends on the scale of f or of x.
   */
  orderAt(
    point: BigComplex,
    distance: Magnitude,
    expected: number,
  ): number | "undefined" | "unclear" {
    const bits = Math.max(0, point.magnitude() - distance) + SHARPER;
    const effort = effortFor(
      SHARPER,
      point.isZero ? Math.abs(distance) + SHARPER : bits,
      expected + 16,
    );
    // On the real line, the domain may lie to one side only.
    for (const side of [1n, -1n]) {
      const d = BigComplex.of(side, 0n, Math.floor(distance));
      const { values } = this.#jet.accurately(point.at(Infinity).add(d), effort);
      if (values === undefined) continue;
      if (values[0].value.isZero || !hasBits(values[0], SHARPER)) return "unclear";
      const [f, df, d2f] = values.map(({ value }) => value);
      const first = df.div(f).mul(d);
      const second = first.mul(first).sub(d2f.div(f).mul(d).mul(d));
      const agree = second.sub(first).magnitude() < Math.max(0, first.magnitude()) - 7;
      if (!agree || first.imaginaryPart().magnitude() > -7) return "unclear";
      return first.magnitude() < -7 ? 0 : first.toDoubles()[0];
    }
    return "undefined";
  }
}

/** The radius of a point that is known to `resolution` bits. The origin is measured against `scale`. */
export function radiusOf(point: BigComplex, resolution: number, scale: Magnitude): Magnitude {
  return Math.floor(point.isZero ? Math.min(0, scale) : point.magnitude()) - resolution;
}

/** The point without a part that is too small to be told from zero. */
export function tidied(point: BigComplex, radius: Magnitude): BigComplex {
  const [re, im] = [point.realPart(), point.imaginaryPart()];
  if (im.magnitude() < radius) return re.magnitude() < radius ? BigComplex.ZERO : re;
  return re.magnitude() < radius ? point.sub(re) : point;
}
