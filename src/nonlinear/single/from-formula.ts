import { BigComplex } from "../../number/big-complex.js";
import { LOG2_10, type Magnitude } from "../../number/magnitude.js";
import { unlessUndefined } from "../../formula/arithmetic.js";
import { checkAnalytic, type Formula, resolutionFor } from "../../formula/formula.js";
import { hasImaginaryConstant } from "../../formula/translate.js";
import type { Choice } from "../methods/choice.js";
import { methodNamed } from "../methods/list.js";
import { type Smooth, Stepper } from "../methods/step.js";
import { type Box, boxRound, holds } from "../box.js";
import { vanishesAt } from "../proof/close-in.js";
import { Subject } from "../proof/subject.js";
import { nearestZero, sharpened } from "./confirm.js";
import { effortFor, Precise } from "./precise.js";
import { computedOrder, type Contraction } from "../../number/convergence.js";
import type { Confirmed, Equation } from "./equation.js";

/** Precision is raised for cancellation at a root of up to this multiplicity, or the one given. */
const USUAL_MULTIPLICITY = 8;

/** The order is measured from errors of 2^-40 and 2^-80, where the next term no longer shows. */
const PROBES = [40, 80];

/** Schröder's step |f f'/(f'² - f f'')|, the distance to a root of any multiplicity, or Newton's if that is longer. */
function distanceToRoot(x: BigComplex, { at }: Smooth<BigComplex>): number {
  const jet = at(x);
  const [f, df, d2f] = [jet(0), jet(1), jet(2)];
  if (f?.isZero) return -Infinity;
  if (!(f && df && d2f)) return Infinity;
  const distance = unlessUndefined(() => {
    const N = f.div(df);
    return N.magnitude() - Math.min(0, BigComplex.ONE.sub(N.mul(d2f).div(df)).magnitude());
  });
  return distance ?? Infinity;
}

/** A real formula from a real start stays on the real line. */
export function equationOfFormula(
  formula: Formula,
  start: BigComplex,
  digits: number,
  choice: Choice,
  wantsProof: boolean,
): Equation<BigComplex> {
  const isReal = start.im === 0n && !hasImaginaryConstant([formula.f]);
  if (!isReal) checkAnalytic(formula);
  const precise = new Precise(formula, isReal);
  const resolution = resolutionFor(formula, digits);
  const tolerance = -digits * LOG2_10 - 1;
  const scale = start.isZero ? 0 : Math.min(0, start.magnitude());
  const m = Math.max(choice.m, USUAL_MULTIPLICITY);

  const subject = new Subject(formula, isReal, digits);
  /** A box in which no root could be confirmed is not searched again. */
  let barren: Box | undefined;

  function confirm(x: BigComplex, smooth: Smooth<BigComplex>): Confirmed | undefined {
    const [estimate, size] = [distanceToRoot(x, smooth), x.magnitude()];
    const nearsOrigin = x.isZero
      ? estimate === -Infinity
      : size < scale + tolerance && estimate > size - 1;
    if (!(estimate <= size + tolerance || nearsOrigin) || (barren && holds(barren, x)))
      return undefined;
    if (
      nearsOrigin &&
      !vanishesAt(subject.expansionOf(formula.f), BigComplex.ZERO, 0) &&
      precise.value.at(BigComplex.ZERO, resolution)
    )
      return undefined;
    const box = nearsOrigin
      ? boxRound(BigComplex.ZERO, scale + tolerance)
      : boxRound(x, size + tolerance + 1);
    const confirmed = nearestZero(subject, box, nearsOrigin ? BigComplex.ZERO : x, wantsProof);
    if (confirmed === undefined) barren = box;
    return confirmed;
  }

  /** How far from a root the function keeps the shape that it has there. */
  function reachOf(root: BigComplex, multiplicity: number): Magnitude {
    const jet = precise.smooth(2 * resolution).at(root);
    const [df, d2f] = [jet(1), jet(2)];
    if (multiplicity === 1 && df && d2f && !df.isZero && !d2f.isZero)
      return df.magnitude() - d2f.magnitude();
    return root.isZero ? scale : root.magnitude();
  }

  /** One step from an error of 2^-k. A run itself is too short to show a high order. */
  function probe(confirmed: Confirmed): Contraction[] {
    const { root, multiplicity } = confirmed;
    const size = Math.floor(Math.min(0, reachOf(root, multiplicity)));
    const above = Math.ceil(Math.max(0, root.magnitude() - size));
    const bits = (methodNamed(choice.id).order + 8) * Math.max(...PROBES) + above;
    const closer = sharpened(subject, confirmed, bits);
    return PROBES.map((k) => {
      const x = closer.at(Infinity).add(BigComplex.of(1n, 0n, size - k));
      const working = precise.value.accurately(x, effortFor(bits, k + above, m)).bits;
      const next = new Stepper(choice, precise.smooth(working)).step(x.at(working));
      const error = typeof next === "string" ? NaN : next.sub(closer).magnitude();
      return [size - k, error > size + above - bits + 32 ? error : NaN];
    });
  }

  return {
    start,
    big: (x) => x,
    near: (given) => {
      const x = given.rounded(resolution);
      const { bits } = precise.value.accurately(x, effortFor(resolution, resolution, m));
      return { x: x.at(bits), smooth: precise.smooth(bits) };
    },
    confirm,
    order: (confirmed) => {
      const [first, second] = probe(confirmed);
      return computedOrder(first, second);
    },
  };
}
