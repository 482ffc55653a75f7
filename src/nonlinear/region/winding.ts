// The argument principle, proven. The edge of a box is covered by discs, on each of which the function
// stays within 60° of one value. Neighbours share a point, so their values are less than a half turn
// apart, and the turns between them add up to the winding number.
import { type Ball, hasBits, smallestIn } from "../../number/ball.js";
import { BigComplex } from "../../number/big-complex.js";
import { log2 } from "../../number/double.js";
import { SLACK } from "../../number/magnitude.js";
import { type Box, cornersOf } from "../box.js";
import { DOUBLES, type Expansion, precisionAbove } from "../proof/expansion.js";
import { depthOf, disc, examine } from "../proof/taylor.js";

/** As shares of an edge. They are powers of two, so every point along it is exact. */
const [LONGEST, SHORTEST] = [1 / 2, 2 ** -36];

/** In about microseconds. A box whose edge takes longer is cut instead. */
export const MOST_WORK = 1.5e5;

/** The number of zeros of an analytic function in a box, or why it was not found. */
export function zerosIn(f: Expansion, box: Box): number | "zero on the edge" | "too long" {
  const corners = cornersOf(box);
  const limit = f.setting.spent + MOST_WORK;
  const values: number[] = [];
  let [bits, order, pieces] = [DOUBLES, 0, 0];

  function valueOn(centre: BigComplex, radius: number): Ball | "too wide" | "noise" {
    const least = precisionAbove(Math.max(bits, centre.isZero ? 0 : depthOf(centre, radius) + 12));
    // What one piece needed, the next is likely to. Now and then, less is tried.
    const isFresh = pieces % 8 === 7;
    if (order === 0 || isFresh) {
      const [plain] = f.over({ centre, radius }, 0, least);
      if (hasBits(plain, 1 / 4) && !plain.centre.isZero) {
        order = 0;
        return plain;
      }
      if (plain.radius === Infinity && least > DOUBLES) return "too wide";
    }
    const examined = examine(f, disc(f, centre, radius), 0, {
      bits: least,
      order: Math.max(2, isFresh ? order / 2 : order),
    });
    bits = examined.bits === least && pieces % 16 === 15 ? least / 2 : examined.bits;
    if (examined.dominant) order = examined.order ?? 0;
    if (examined.dominant) return examined.value;
    return examined.value.radius < Infinity && smallestIn(examined.value) === -Infinity
      ? "noise"
      : "too wide";
  }

  for (const [k, from] of corners.entries()) {
    const edge = corners[(k + 1) % 4].sub(from);
    const size = edge.magnitude() + SLACK;
    for (let [done, length, successes] = [0, LONGEST, 0]; done < 1; pieces++) {
      if (f.setting.spent > limit && pieces > 256) return "too long";
      const centre = from.add(edge.mul(BigComplex.fromDoubles(done + length / 2)));
      const value = valueOn(centre, size + log2(length / 2));
      if (value === "noise" || (value === "too wide" && length <= SHORTEST))
        return "zero on the edge";
      if (value === "too wide") [length, successes] = [length / 2, 0];
      else {
        values.push(value.centre.turns());
        done += length;
        if (++successes >= 2) [length, successes] = [2 * length, 0];
        while (done < 1 && done + length > 1) length /= 2;
      }
    }
  }
  // Each step differs from the change of the argument by whole turns, and the steps add up to 0.
  return values.reduce(
    (count, turns, k) => count - Math.round(turns - (values.at(k - 1) as number)),
    0,
  );
}
