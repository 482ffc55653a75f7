// A polynomial of low degree that stands for f in one cell of the plane. See "In cells" in
// docs/guarantee.md.
import { BigComplex } from "../../number/big-complex.js";
import { exp2, exponentOf, powerOfTwo } from "../../number/double.js";
import { DoubleDouble, ROW } from "../../number/double-double.js";
import type { Magnitude } from "../../number/magnitude.js";
import { largestTerm, polygonOf, significantPowers } from "../../polynomial/newton-polygon.js";
import { degreeOf, type Polynomial } from "../../polynomial/polynomial.js";
import { copyOfPowerRows } from "../double-coefficients.js";
import { NEGLIGIBLE } from "../sample.js";

/**
 * With z = factor x^spacing, a constant times f(x) / x^lowest is Σ c_j z^j, within
 * Σ d_j |z|^j. Row j holds c_j as a double-double, its modulus, and its doubt d_j.
 */
export interface Local {
  readonly rows: Float64Array;
  readonly lowest: number;
  readonly spacing: number;
  readonly factor: DoubleDouble;
  /** The modulus of x at which |z| is 1. */
  readonly centre: Magnitude;
}

export const MODULUS = 4;
export const DOUBT = 5;

/** Coefficients are scaled to 1 at most. Smaller ones than this count as doubt, as underflows do. */
const LEAST_EXPONENT = -600;
export const LEAST_DOUBT: number = powerOfTwo(LEAST_EXPONENT + 2);

/** The moduli within `reach` of `centre`. */
export interface Annulus {
  readonly centre: Magnitude;
  readonly reach: Magnitude;
}

/** Bounds hold this share of its reach beyond a cell, for rounding and for Cauchy's estimate. */
export const MARGIN: number = 1 / 32;

function edgesOf({ centre, reach }: Annulus): [inner: Magnitude, outer: Magnitude] {
  return [centre - (1 + MARGIN) * reach, centre + (1 + MARGIN) * reach];
}

/** The powers that matter somewhere in an annulus. */
export function powersIn(f: Polynomial, annulus: Annulus): [low: number, high: number] {
  const [inner, outer] = edgesOf(annulus);
  return [
    significantPowers(polygonOf(f), inner, NEGLIGIBLE.proven)[0],
    significantPowers(polygonOf(f), outer, NEGLIGIBLE.proven)[1],
  ];
}

/** Whether the terms that matter in an annulus, taken at its centre, fit one scale of doubles. */
export function fitsDoubles(f: Polynomial, annulus: Annulus): boolean {
  const { centre } = annulus;
  const [[inner, outer], [low, high]] = [edgesOf(annulus), powersIn(f, annulus)];
  const least = Math.min(
    largestTerm(polygonOf(f), inner) + low * (centre - inner),
    largestTerm(polygonOf(f), outer) + high * (centre - outer),
  );
  return largestTerm(polygonOf(f), centre) - least < 250;
}

/** The terms of f that matter in an annulus. */
export function localOf(f: Polynomial, annulus: Annulus): Local {
  const [low, high] = powersIn(f, annulus);
  const rows = copyOfPowerRows(f, low, high);
  const { step, inverse } = stretchBy(annulus.centre);
  const peak = Math.ceil(largestTerm(polygonOf(f), annulus.centre) - low * annulus.centre);
  const leftOut = 2 * degreeOf(f) * powerOfTwo(-NEGLIGIBLE.proven);
  power.set(1, 0, 0, 0, -peak);
  for (let at = 0; at < rows.length; at += ROW, power.multiply(step)) {
    if (rows[at + MODULUS] > 0) store(term.setRow(rows, at).multiply(power), rows, at);
    rows[at + DOUBT] = LEAST_DOUBT + rows[at + MODULUS] * (scalingError(at) + leftOut);
  }
  return { rows, lowest: low, spacing: 1, factor: inverse, centre: annulus.centre };
}

const [term, power] = [new DoubleDouble(), new DoubleDouble()];

/** About 2^size, and its inverse. */
function stretchBy(size: Magnitude): { step: DoubleDouble; inverse: DoubleDouble } {
  const exact = BigComplex.polar(size, 0);
  return {
    step: new DoubleDouble().setBig(exact),
    inverse: new DoubleDouble().setBig(exact.at(120).inverse()),
  };
}

/** The relative error of the row at `at`, from rounding it and multiplying it by a power. */
function scalingError(at: number): number {
  return (at / ROW + 2) * powerOfTwo(-99);
}

function store(value: DoubleDouble, rows: Float64Array, at: number): void {
  const scale = value.exponent < LEAST_EXPONENT ? 0 : powerOfTwo(value.exponent);
  value.writeRow(rows, at);
  for (let part = at; part < at + DOUBT; part++) rows[part] *= scale;
}

/** The exponent of the largest term where |z| = 2^size, among rows that are `stride` apart. */
function peakOf(rows: Float64Array, size: Magnitude, stride: number): Magnitude {
  let peak = -Infinity;
  for (let j = 0; ROW * j < rows.length; j += stride)
    peak = Math.max(peak, exponentOf(rows[ROW * j + MODULUS] + rows[ROW * j + DOUBT]) + j * size);
  return peak;
}

/** Rows this many bits below the largest term, in sum, turn into doubt. */
const TRIMMED_BITS = 84;

/** Only the rows that matter in a thinner annulus. */
export function trimmed(local: Local, annulus: Annulus): Local {
  const { rows, lowest, spacing, factor, centre } = local;
  const [inner, outer] = edgesOf(annulus).map((edge) => spacing * (edge - centre));
  const last = rows.length / ROW - 1;
  const low = negligibleEnd(rows, inner, 0, last);
  const high = negligibleEnd(rows, outer, last, low.kept);
  if (low.kept === 0 && high.kept === last) return local;
  const kept = rows.slice(ROW * low.kept, ROW * (high.kept + 1));
  kept[DOUBT] += low.doubt;
  kept[kept.length - ROW + DOUBT] += high.doubt;
  return { rows: kept, lowest: lowest + spacing * low.kept, spacing, factor, centre };
}

/**
 * The first row to keep, going from one end towards `limit`, where |z| = 2^size. The doubt stands for
 * the rows before it, at that modulus and wherever they matter less.
 */
function negligibleEnd(
  rows: Float64Array,
  size: Magnitude,
  end: number,
  limit: number,
): { kept: number; doubt: number } {
  // A peak that is missed only keeps more rows.
  const allowed = peakOf(rows, size, 7 + 2 * Math.floor(rows.length / 8192)) - TRIMMED_BITS;
  const step = limit < end ? -1 : 1;
  const ratio = exp2(-step * size);
  // Made before the loop: V8 would leave its optimised code at each call, to make it after.
  const found = { kept: end, doubt: 0 };
  for (; found.kept !== limit; found.kept += step) {
    const more = found.doubt + rows[ROW * found.kept + MODULUS] + rows[ROW * found.kept + DOUBT];
    if (exponentOf(more) + found.kept * size > allowed) break;
    found.doubt = more * ratio;
  }
  return found;
}

/** The same in a variable whose modulus is 1 at another centre. */
export function recentred(local: Local, centre: Magnitude): Local {
  const size = local.spacing * (centre - local.centre);
  const { step, inverse } = stretchBy(size);
  const [from, rows] = [local.rows, new Float64Array(local.rows.length)];
  power.set(1, 0, 0, 0, -Math.ceil(peakOf(from, size, 1)) - 1);
  for (let at = 0; at < rows.length; at += ROW, power.multiply(step)) {
    if (from[at + MODULUS] > 0)
      store(
        term.set(from[at], from[at + 1], from[at + 2], from[at + 3], 0).multiply(power),
        rows,
        at,
      );
    const doubt = from[at + DOUBT] * power.re * powerOfTwo(power.exponent);
    rows[at + DOUBT] = LEAST_DOUBT + doubt + rows[at + MODULUS] * scalingError(at);
  }
  const { lowest, spacing, factor } = local;
  return { rows, lowest, spacing, factor: inverse.multiply(factor), centre };
}
