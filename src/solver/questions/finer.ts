// Shrinks the disc of one proven root, and leaves all the others as they are.
import { preciseCorrections } from "../../evaluation/newton.js";
import { type Ball, largestIn } from "../../number/ball.js";
import { BigComplex } from "../../number/big-complex.js";
import { log2 } from "../../number/double.js";
import { LOG2_10, plus, SLACK } from "../../number/magnitude.js";
import { degreeOf, type Polynomial } from "../../polynomial/polynomial.js";
import { centreOf, type Disc } from "./edge.js";

/** A ball that holds a printed disc. */
export function ballOfDisc(disc: Disc): Ball {
  const bits = 64 + 4 * Math.max(disc.re.length, disc.im.length);
  const centre = BigComplex.fromExact(centreOf(disc), bits).at(Infinity);
  const [mantissa, exponent = 0] = disc.radius.split("e").map(Number);
  return {
    centre,
    radius: plus(log2(mantissa) + exponent * LOG2_10, centre.magnitude() + 6 - bits) + SLACK,
  };
}

const NEWTON_STEPS = 5;

/**
 * Ever smaller balls round a printed root, if it is a simple root of f. Some root is within n |N| of
 * a point, and no other root is within 50 radii of a printed one.
 */
export function* finerBalls(f: Polynomial, root: Disc): Generator<Ball, void> {
  const { centre, radius } = ballOfDisc(root);
  const size = centre.magnitude();
  for (let [x, expected, k] = [centre, radius, 0]; k < NEWTON_STEPS; k++) {
    const error = 2 * expected - size - 8;
    const [{ step }] = preciseCorrections(f, [{ x, expected, error, cancelled: 0 }]);
    if (step === undefined || largestIn(step) > radius + 3) return;
    const reach = largestIn(step) + log2(degreeOf(f)) + SLACK;
    if (plus(reach, x.sub(centre).magnitude()) < radius + 5) yield { centre: x, radius: reach };
    x = x.sub(step.centre).rounded(Math.ceil(size - error) + 8);
    expected = error + 16;
  }
}
