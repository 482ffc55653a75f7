import { exp2 } from "../double.js";
import { despiteLoss, MOST_LOST } from "./cancellation.js";
import type { BallFunction } from "./elementary.js";
import { constant, exp, pi, sqrt } from "./exponential.js";
import type { Format } from "./format.js";

const rootOfPi = constant((F) => sqrt(F, pi(F)));

/** 2/√π Σ (-z²)^k z / (k! (2k+1)). From k = 2|z|² on the terms halve, so the last bounds the tail. */
const powerSeries: BallFunction = (F, z) => {
  const ratio = F.neg(F.mul(z, z));
  const [halving, negligible] = [2 * exp2(F.largest(ratio)), Math.min(0, F.largest(z)) - F.bits];
  let [sum, term] = [z, z];
  for (let k = 1; k <= halving || F.largest(term) > negligible; k++) {
    term = F.div(F.mul(term, ratio), F.number(k));
    sum = F.add(sum, F.div(term, F.number(2 * k + 1)));
  }
  return F.div(F.scaled(F.widened(sum, F.largest(term), F.isReal(z)), 1), rootOfPi(F));
};

/**
 * erfc z = e^(-z²)/(z√π) Σ (1/2)_k (-z²)^-k, for Re z >= 0. Integration by parts leaves a multiple of
 * ∫ e^-w w^(-k-1/2) dw from z². On the path that leaves the real axis at right angles |e^-w| is
 * constant, which bounds the remainder by 2|z|² times the first term left out, for k >= 2.
 */
const asymptoticSeries: BallFunction = (F, z) => {
  const square = F.mul(z, z);
  const [ratio, size] = [F.div(F.number(-0.5), square), F.largest(square)];
  let [sum, term] = [F.number(1), ratio];
  for (let k = 1; k < 2 || (k < exp2(size) && F.largest(term) + size > -F.bits); k++) {
    sum = F.add(sum, term);
    term = F.mul(F.mul(term, ratio), F.number(2 * k + 1));
  }
  const whole = F.widened(sum, F.largest(term) + size + 1, F.isReal(z));
  return F.div(F.mul(exp(F, F.neg(square)), whole), F.mul(z, rootOfPi(F)));
};

function atPoint<B>(F: Format<B>, z: B, isComplement: boolean): B {
  if (F.side(z) < 0) {
    const mirrored = atPoint(F, F.neg(z), isComplement);
    return isComplement ? F.sub(F.number(2), mirrored) : F.neg(mirrored);
  }
  // The terms of the one series rise to e^(|z|²), and those of the other fall to e^(-|z|²).
  const span = exp2(2 * F.largest(z)) * Math.LOG2E;
  if (span > F.bits + 16) {
    const tail = despiteLoss(F, z, Math.min(2 * F.largest(z), F.bits), asymptoticSeries);
    return isComplement ? tail : F.sub(F.number(1), tail);
  }
  if (span > MOST_LOST) return F.unbounded;
  if (!isComplement) return despiteLoss(F, z, span, powerSeries);
  return despiteLoss(F, z, 2 * span, (G, w) => G.sub(G.number(1), powerSeries(G, w)));
}

function overBall(isComplement: boolean): BallFunction {
  return (F, z) => {
    const radius = F.radius(z);
    if (radius === Infinity) return F.unbounded;
    // The slope is 2/√π e^(-z²), and 2/√π < 2^(1/4).
    const change =
      radius === -Infinity ? radius : radius + F.largest(exp(F, F.neg(F.mul(z, z)))) + 1 / 4;
    return F.widened(atPoint(F, F.centre(z), isComplement), change, F.isReal(z));
  };
}

export const erf: BallFunction = overBall(false);
export const erfc: BallFunction = overBall(true);
