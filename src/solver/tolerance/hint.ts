import { driveSync } from "../../execution/drive.js";
import { digitsOf } from "../../number/exact.js";
import { abs } from "../../number/integer.js";
import { LOG2_10 } from "../../number/magnitude.js";
import { largest } from "../../number/order.js";
import {
  degreeOf,
  isTermwise,
  type Polynomial,
  type Product,
  withPowers,
} from "../../polynomial/polynomial.js";
import type { RootDocument } from "../../result/document.js";
import { dataOf } from "./data.js";
import { groupsOf } from "./groups.js";
import { pointOf } from "./roots.js";

/** The search for rings takes quadratic time, and a hint must not slow a solve. */
const MOST_DEGREE = 200;
const MOST_DIGITS = 1000;

/** How many digits the coefficients seem to have been rounded to, if they look rounded. */
function digitsKept(f: Polynomial): number | undefined {
  if (isTermwise(f)) return undefined;
  const { re, im, denominator } = f;
  const parts = [...re, ...im];
  if (parts.some((part) => digitsOf(part) > MOST_DIGITS) || digitsOf(denominator) > MOST_DIGITS)
    return undefined;
  if (!/^10*$/.test(String(denominator))) return undefined;
  const numerals = parts.map((part) => String(abs(part)));
  const digits = largest(numerals.map((numeral) => numeral.search(/[1-9]0*$/) + 1));
  const areLargeDoubles =
    digits >= 15 && digits <= 17 && numerals.some(({ length }) => length > 21);
  if (denominator === 1n ? !areLargeDoubles : digits < 6) return undefined;
  // Up to 21 digits are taken for doubles that were printed generously.
  return digits > 21 ? digits : Math.min(digits, 16);
}

/** A line for the user, if the coefficients look rounded and that could have split a multiple root. */
export function toleranceHint(
  product: Product,
  roots: readonly RootDocument[],
): string | undefined {
  if (product.length !== 1 || roots.length < 2) return undefined;
  const [{ base: f }] = product;
  const isComplete = roots.length === degreeOf(f) - Math.max(0, f.powers[0] - 1);
  const digits = isComplete && degreeOf(f) <= MOST_DEGREE ? digitsKept(f) : undefined;
  if (digits === undefined || roots.every(({ radius }) => radius === "0")) return undefined;
  const data = dataOf(
    withPowers(f, (power) => power - f.powers[0]),
    (1 - digits) * LOG2_10,
  );
  const points = roots.map(pointOf).filter(({ z }) => !z.isZero);
  const sizes = driveSync(groupsOf(points, data)).map((group) => group.points.length);
  if (sizes.length === 0) return undefined;
  return `${largest(sizes)} close roots may be a multiple root that rounding has split; if the coefficients are rounded, try --tolerance 1e-${digits - 1}`;
}
