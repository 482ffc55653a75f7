import { BigComplex } from "../../number/big-complex.js";
import { complexBigFloats, realBigFloats } from "../../formula/big-floats.js";
import { type Effort, Evaluator, vanishes } from "../../formula/evaluator.js";
import { derivativesOf, type Formula } from "../../formula/formula.js";
import type { Smooth } from "../methods/step.js";

/** What cancellation may cost, beyond that which a multiple zero brings. */
const SPARE_BITS = 1024;

/** The effort for a point that is known to `bits`, near a zero of multiplicity m at most. */
export function effortFor(wanted: number, bits: number, m: number): Effort {
  return { wanted, least: bits + wanted + 32, most: (m + 1) * bits + wanted + SPARE_BITS };
}

/** A formula in big floats, as the methods for one root see it. */
export class Precise {
  readonly value: Evaluator;
  readonly #jet: Evaluator;

  constructor(
    formula: Formula,
    private readonly isReal: boolean,
  ) {
    this.value = new Evaluator([formula.f], isReal);
    this.#jet = new Evaluator(derivativesOf(formula, 2), isReal);
  }

  /** The function at one precision. */
  smooth(bits: number): Smooth<BigComplex> {
    return {
      arithmetic: (this.isReal ? realBigFloats : complexBigFloats)(bits),
      at: (x) => {
        const values = this.#jet.at(x, bits) ?? this.value.at(x, bits);
        return (order) => {
          const found = values?.at(order);
          return found && vanishes(found) ? BigComplex.ZERO.at(bits) : found?.centre.at(bits);
        };
      },
    };
  }
}
