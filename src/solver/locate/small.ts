import { U } from "../../evaluation/sample.js";
import { LEAST_POINT, MOST_POINT, type SmallPolynomial } from "../../evaluation/small.js";
import { log2, modulus } from "../../number/double.js";
import { ROW } from "../../number/double-double.js";
import { setWide } from "../../number/wide.js";
import { edgeRadius, upperHull } from "../../polynomial/newton-polygon.js";
import type { Iteration } from "./aberth.js";
import { startingIterates } from "./start.js";
import type { Iterates } from "../iterates.js";

const MOST_SWEEPS = 60;
/** The proof squares the error that is left, so a point need not be right to the last bit. */
const CONVERGED = 4096 * U;

/**
 * Aberth's method for a small polynomial, where describing a sweep would cost many times more than
 * doing it. Each new point is used at once. Undefined if a point leaves the moderate range.
 */
export function locateSmall(
  rows: SmallPolynomial,
  show: (iterates: Iterates) => void,
  swept: Iteration["swept"],
): Iterates | undefined {
  const [powers, sizes]: number[][] = [[], []];
  for (let at = 0; at < rows.length; at += ROW) {
    if (rows[at + 4] === 0) continue;
    powers.push(at / ROW);
    sizes.push(log2(rows[at + 4]));
  }
  const polygon = upperHull(powers, sizes);
  if (Math.max(-edgeRadius(polygon, 0), edgeRadius(polygon, polygon.powers.length - 2)) > 36)
    return undefined;
  const iterates = startingIterates(polygon, { paired: false });
  const { points, errors } = iterates;
  show(iterates);

  // Bit i is set while point i is moving.
  let moving = (1 << errors.length) - 1;
  for (let sweep = 0; moving !== 0 && sweep < MOST_SWEEPS; sweep++) {
    let longest = 0;
    let count = 0;
    for (let i = 0; i < errors.length; i++) {
      if ((moving & (1 << i)) === 0) continue;
      const step = advance(rows, iterates, i);
      const size = modulus(points[3 * i], points[3 * i + 1]);
      if (!(size > LEAST_POINT && size < MOST_POINT)) return undefined;
      longest = Math.max(longest, step);
      if (errors[i] < Infinity || step === 0) moving ^= 1 << i;
      else count++;
    }
    swept(log2(longest), count);
  }
  for (let i = 0; i < errors.length; i++) setWide(points, i, points[3 * i], points[3 * i + 1], 0);
  return iterates;
}

/** Moves point i, and returns how far. Its error is set once it can do no better. */
function advance(rows: SmallPolynomial, { points, errors }: Iterates, i: number): number {
  const xRe = points[3 * i];
  const xIm = points[3 * i + 1];
  const x = modulus(xRe, xIm);
  let [re, im, slopeRe, slopeIm, size] = [0, 0, 0, 0, 0];
  for (let at = rows.length - ROW; at >= 0; at -= ROW) {
    const nextSlopeRe = slopeRe * xRe - slopeIm * xIm + re;
    slopeIm = slopeRe * xIm + slopeIm * xRe + im;
    slopeRe = nextSlopeRe;
    const nextRe = re * xRe - im * xIm + rows[at];
    im = re * xIm + im * xRe + rows[at + 1];
    re = nextRe;
    size = size * x + rows[at + 4];
  }
  const noise = (4 * U * size) / modulus(slopeRe, slopeIm);
  if (modulus(re, im) <= 4 * U * size) {
    errors[i] = log2(noise);
    return 0;
  }

  let [sumRe, sumIm, nearest] = [0, 0, x * x];
  for (let at = 0; at < points.length; at += 3) {
    if (at === 3 * i) continue;
    const dRe = xRe - points[at];
    const dIm = xIm - points[at + 1];
    const norm = dRe * dRe + dIm * dIm;
    sumRe += dRe / norm;
    sumIm -= dIm / norm;
    nearest = Math.min(nearest, norm);
  }
  const dRe = slopeRe - (re * sumRe - im * sumIm);
  const dIm = slopeIm - (re * sumIm + im * sumRe);
  const stepRe = (re * dRe + im * dIm) / (dRe * dRe + dIm * dIm);
  const stepIm = (im * dRe - re * dIm) / (dRe * dRe + dIm * dIm);
  points[3 * i] -= stepRe;
  points[3 * i + 1] -= stepIm;
  const step = modulus(stepRe, stepIm);
  if (step * step < CONVERGED * x * Math.sqrt(nearest))
    errors[i] = log2(Math.max(noise, CONVERGED * x));
  return step;
}
