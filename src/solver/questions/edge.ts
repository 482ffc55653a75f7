// The edge of a half-plane or a disc, and which side of it a root's disc lies on.
import { compareNumerals, valueOfNumeral } from "../../number/decimal-text.js";
import { BigComplex } from "../../number/big-complex.js";
import { modulus } from "../../number/double.js";
import {
  type Exact,
  exact,
  fromParts,
  negated,
  sumOf,
  timesPowerOfTen,
} from "../../number/exact.js";
import type { RootDocument } from "../../result/document.js";

export interface Circle {
  readonly centre: Exact;
  /** Real and positive. */
  readonly radius: Exact;
}

/** Inside the imaginary axis is to its left. */
export type Edge = Circle | "axis";

export type Side = "inside" | "on" | "outside";

export const UNIT_CIRCLE: Circle = { centre: exact(0n), radius: exact(1n) };

export type Disc = Pick<RootDocument, "re" | "im" | "radius">;

function valueOf(numeral: string): Exact {
  const { units, place } = valueOfNumeral(numeral);
  return timesPowerOfTen(units, 0n, place);
}

export function centreOf({ re, im }: Disc): Exact {
  return fromParts(valueOf(re), valueOf(im));
}

export function meetsRealAxis({ im, radius }: Disc): boolean {
  return radius === "Infinity" || compareNumerals(im.replace("-", ""), radius) <= 0;
}

/** The sign of |z| - length, for a length of at least 0. */
function compareModulus(z: Exact, length: Exact): number {
  const square = (z.re * z.re + z.im * z.im) * length.denominator ** 2n;
  return Math.sign(Number(square - (length.re * z.denominator) ** 2n));
}

/** Gives the side of a disc; undefined if it meets the edge, unless it is one point. */
export function sideFinder(edge: Edge): (disc: Disc) => Side | undefined {
  const meeting = ({ radius }: Disc): Side | undefined => (radius === "0" ? "on" : undefined);
  if (edge === "axis") {
    return (disc) => {
      const isLeft = disc.re.startsWith("-");
      if (compareNumerals(disc.re.slice(isLeft ? 1 : 0), disc.radius) <= 0) return meeting(disc);
      return isLeft ? "inside" : "outside";
    };
  }
  const [[x, y], [length]] = [edge.centre, edge.radius].map((z) =>
    BigComplex.fromExact(z, 64).toDoubles(),
  );
  const reach = modulus(x, y) + length;
  const fitsDoubles = length > 1e-100 && reach < 1e100;
  return (disc) => {
    const distance = modulus(Number(disc.re) - x, Number(disc.im) - y);
    // The roundings come to a few units of 2^-53 of these sizes.
    const margin = 2 * Number(disc.radius) + 1e-14 * (distance + reach);
    if (fitsDoubles && Math.abs(distance - length) > margin)
      return distance < length ? "inside" : "outside";
    const [offset, radius] = [sumOf(centreOf(disc), negated(edge.centre)), valueOf(disc.radius)];
    if (compareModulus(offset, sumOf(edge.radius, radius)) > 0) return "outside";
    const inner = sumOf(edge.radius, negated(radius));
    return inner.re > 0n && compareModulus(offset, inner) < 0 ? "inside" : meeting(disc);
  };
}
