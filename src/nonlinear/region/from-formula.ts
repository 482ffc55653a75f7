import { Complex } from "complex.js";
import { BigComplex } from "../../number/big-complex.js";
import { complexBigFloats } from "../../formula/big-floats.js";
import { compile } from "../../formula/compile.js";
import { complexDoubles } from "../../formula/doubles.js";
import type { Formula } from "../../formula/formula.js";
import { hasBits, tracked } from "../../formula/tracked.js";
import { effortFor, Precise, radiusOf } from "../precise.js";
import type { Analytic } from "./analytic.js";

/** A sample may cost as much precision as one beside a zero of this multiplicity. */
const USUAL_MULTIPLICITY = 16;

/** A formula without poles. It is sampled in doubles, and in big floats where those fall short. */
export function analyticFormula(formula: Formula, resolution: number): Analytic {
  const inDoubles = compile([formula.f], tracked(complexDoubles));
  const precise = new Precise(formula, complexBigFloats);
  return {
    mayHavePoles: false,
    resolution: resolution + 16,

    logAlong(from, to) {
      const edge = to.sub(from);
      const [origin, direction] = [from, edge].map((z) => new Complex(...z.toDoubles()));
      const size = Math.max(from.magnitude(), to.magnitude());
      const error = Math.max(-1022, size - 51);
      const depth = Math.max(0, size - edge.magnitude(), -size);
      const most = effortFor(64, depth + 48, USUAL_MULTIPLICITY).most;
      return (start, offset, tolerance) => {
        const wanted = -Math.log2(tolerance);
        const value = origin.add(direction.mul(start + offset));
        const [quick] = inDoubles([{ value, size: Math.log2(value.abs()), error }]);
        if (hasBits(quick, wanted)) return { re: quick.size * Math.LN2, im: quick.value.arg() };

        const x = from.add(edge.mul(BigComplex.fromDoubles(start).add(offset)));
        const slow = precise.value.accurately(x, { wanted, least: 128, most }).values?.[0];
        if (slow === undefined || slow.value.isZero || !hasBits(slow, wanted)) return undefined;
        const [re, im, exponent] = slow.value.toScaledDoubles();
        return { re: Math.log(Math.hypot(re, im)) + exponent * Math.LN2, im: Math.atan2(im, re) };
      };
    },

    polish(guess, m, reach) {
      // Among close neighbours, a zero needs more bits than the resolution to stand alone.
      const bits = Math.max(resolution, Math.ceil(guess.magnitude() - reach) + 24);
      const point = precise.polish(guess, m, reach, bits);
      if (point === undefined || point.sub(guess).magnitude() > reach) return undefined;
      const radius = radiusOf(point, bits, reach);
      const order = precise.orderAt(point, radius, m);
      const isWhole = typeof order === "number" && Math.abs(order - m) < 2 ** -10;
      return isWhole ? { point, radius, multiplicity: m } : undefined;
    },
  };
}
