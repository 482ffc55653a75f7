// Roots that close in on a point by a fixed ratio have no edge to zoom in on, and a chain of points
// crawls into them by under a bit a round. One point can go far faster, and find them a centre.
import { evaluateRelative, peakAt } from "../../evaluation/evaluate.js";
import { relativeTaylor, taylorPolygon } from "../../evaluation/taylor.js";
import type { Work } from "../../execution/task.js";
import { BigComplex } from "../../number/big-complex.js";
import { log2 } from "../../number/double.js";
import type { Magnitude } from "../../number/magnitude.js";
import { derivative } from "../../polynomial/arithmetic.js";
import { edgeRadius } from "../../polynomial/newton-polygon.js";
import { degreeOf, type Polynomial } from "../../polynomial/polynomial.js";
import type { CloseUp, Cluster } from "../../sweeps/zoom.js";

/** A point, the size of the step to it, and the bits that f loses to cancellation there. */
interface Depth {
  readonly x: BigComplex;
  readonly step: Magnitude;
  readonly cancelled: number;
}

const STEP_BITS = 40;
/** A descent that ends fewer bits than this below the cluster's extent is not worth fresh points. */
const LEAST_GAIN = 8;

/**
 * Schröder's (1870) iteration x - N/N′, with N = f/f′. It takes the m roots further in for one
 * root of multiplicity 1/N′, and gains about log2(m) bits a step, until few roots are left.
 */
function* deepest(f: Polynomial, { centre, extent }: Cluster): Work<Depth | undefined> {
  const derivatives = [f, derivative(f), derivative(derivative(f))];
  let depth: Depth | undefined;
  let [x, last] = [centre.add(BigComplex.polar(extent, 0.23)), extent + 2];
  for (let k = 0; k < 4 * degreeOf(f); k++) {
    yield;
    const request = { x, bits: STEP_BITS, cancelled: 1.25 * (depth?.cancelled ?? 0) };
    const [value, slope, bend] = derivatives.map((g) =>
      evaluateRelative(g, [request])[0].centre.rounded(53).at(64),
    );
    if (value.isZero || slope.isZero) break;
    depth = { x, step: last, cancelled: Math.max(0, peakAt(f, x) - value.magnitude()) };
    const newton = value.div(slope);
    const overMultiplicity = BigComplex.ONE.sub(newton.mul(bend).div(slope));
    if (overMultiplicity.isZero || overMultiplicity.magnitude() > -1) break;
    const step = newton.div(overMultiplicity).rounded(STEP_BITS);
    if (step.magnitude() > last) break;
    [x, last] = [x.at(Infinity).sub(step.at(Infinity)), step.magnitude()];
  }
  return depth;
}

/** A close-up from deep inside a cluster; undefined if it has no such place. */
export function* descendInto(f: Polynomial, cluster: Cluster): Work<CloseUp | undefined> {
  const { count, extent } = cluster;
  const depth = yield* deepest(f, cluster);
  if (!depth || depth.step > extent - LEAST_GAIN) return undefined;
  const { x, cancelled, step } = depth;
  const bits = Math.ceil(cancelled + count * log2(degreeOf(f))) + 64;
  const polygon = taylorPolygon(relativeTaylor(f, x, count, bits), x);
  const holdsAll = edgeRadius(polygon, polygon.powers.length - 2) < extent + log2(2 * count);
  return holdsAll ? { centre: x, polygon, finest: step } : undefined;
}
