import { BigComplex } from "../../number/big-complex.js";
import { log2 } from "../../number/double.js";
import type { Magnitude } from "../../number/magnitude.js";
import { ascendingOrder } from "../../number/order.js";
import { type Data, scaleAt } from "./data.js";
import { derivativeOf, valueAt } from "./dense.js";
import type { Fit } from "./fit.js";
import { type Point, productOfDistances } from "./roots.js";

/** A simple root that is no more sensitive than this is not worth a solve with the Jacobian. */
const WELL_CONDITIONED: Magnitude = 10;

/**
 * To first order, the most that a root moves, relatively, for each unit of relative change in the
 * coefficients, when the multiplicities are kept (Zeng 2005, §3.4).
 */
export function conditionOf(
  x: Point,
  points: readonly Point[],
  data: Data,
  fit: Fit | undefined,
): Magnitude {
  const modulus = x.z.magnitude();
  const slope =
    data.coefficients[data.coefficients.length - 1].magnitude() + productOfDistances(x, points);
  const free = x.multiplicity === 1 ? scaleAt(data, modulus) - slope - modulus : Infinity;
  if (fit === undefined || free <= WELL_CONDITIONED) return free;
  // Changes of 1 in n + 1 coefficients have a 2-norm of √(n + 1).
  return Math.min(free, sensitivityOf(x, fit) + log2(data.coefficients.length) / 2 - modulus);
}

function sensitivityOf(
  { z, multiplicity }: Point,
  { multiple, cofactor, jacobian }: Fit,
): Magnitude {
  if (multiplicity > 1) {
    const [own] = ascendingOrder(multiple.map((root) => root.z.sub(z).magnitude()));
    const others = new Array<BigComplex>(cofactor.length + own).fill(BigComplex.ZERO);
    return jacobian.sensitivity([...others, BigComplex.ONE]);
  }
  // A root of q moves by δq(z) / q'(z).
  const powers = [BigComplex.ONE.at(multiple[0].z.bits)];
  while (powers.length < cofactor.length) powers.push(powers[powers.length - 1].mul(z));
  return jacobian.sensitivity(powers) - valueAt(derivativeOf(cofactor), z).magnitude();
}
