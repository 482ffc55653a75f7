// Series for Σ 1/(x - x_j) about the centre c of a disc, scaled by its radius r (Greengard and Rokhlin
// 1987). Far from the disc it is Σ M_k r^k/(x - c)^(k+1), with moments M_k = Σ ((x_j - c)/r)^k.
// Inside a disc, distant points add up to the local series Σ L_k ((x - c)/r)^k.

export interface Disc {
  readonly re: number;
  readonly im: number;
  readonly radius: number;
}

/** How many moments are kept. A sum may use fewer. */
export const MOST_TERMS = 20;

/** Doubles in a series: the real and the imaginary part of each term. */
export const SERIES: number = 2 * MOST_TERMS;

/** C(k + l, k), at k MOST_TERMS + l. */
const binomials = new Float64Array(MOST_TERMS * MOST_TERMS).fill(1);
for (let at = MOST_TERMS; at < binomials.length; at++) {
  if (at % MOST_TERMS > 0) binomials[at] = binomials[at - 1] + binomials[at - MOST_TERMS];
}

const scaled = new Float64Array(SERIES);

/** Stores term k of a series times (re + im i)^k. */
function scaleTerms(
  from: Float64Array,
  to: Float64Array,
  terms: number,
  re: number,
  im: number,
): void {
  for (let at = 0, powerRe = 1, powerIm = 0; at < 2 * terms; at += 2) {
    const termRe = from[at];
    to[at] = termRe * powerRe - from[at + 1] * powerIm;
    to[at + 1] = termRe * powerIm + from[at + 1] * powerRe;
    const nextRe = powerRe * re - powerIm * im;
    powerIm = powerRe * im + powerIm * re;
    powerRe = nextRe;
  }
}

function addMultiple(series: Float64Array, to: number, from: number, re: number, im: number): void {
  series[to] += series[from] * re - series[from + 1] * im;
  series[to + 1] += series[from] * im + series[from + 1] * re;
}

/** Adds the moments of points, given as re and im by turns. */
export function addMomentsOfPoints(points: Float64Array, disc: Disc, moments: Float64Array): void {
  const over = 1 / disc.radius;
  for (let i = 0; i < points.length; i += 2) {
    const re = (points[i] - disc.re) * over;
    const im = (points[i + 1] - disc.im) * over;
    for (let at = 0, powerRe = 1, powerIm = 0; at < SERIES; at += 2) {
      moments[at] += powerRe;
      moments[at + 1] += powerIm;
      const nextRe = powerRe * re - powerIm * im;
      powerIm = powerRe * im + powerIm * re;
      powerRe = nextRe;
    }
  }
}

/** Adds the moments of a part to those of the whole. */
export function addMomentsOfPart(
  part: Disc,
  own: Float64Array,
  whole: Disc,
  moments: Float64Array,
): void {
  scaleTerms(own, scaled, MOST_TERMS, part.radius / whole.radius, 0);
  const re = (part.re - whole.re) / whole.radius;
  const im = (part.im - whole.im) / whole.radius;
  for (let start = 2; start < SERIES; start += 2) {
    for (let k = SERIES - 2; k >= start; k -= 2) addMultiple(scaled, k, k - 2, re, im);
  }
  for (let k = 0; k < SERIES; k++) moments[k] += scaled[k];
}

/** Adds the points of a distant disc to the local series of `target`. */
export function addDistant(
  source: Disc,
  moments: Float64Array,
  target: Disc,
  local: Float64Array,
  terms: number,
): void {
  const dRe = target.re - source.re;
  const dIm = target.im - source.im;
  const overRe = dRe / (dRe * dRe + dIm * dIm);
  const overIm = -dIm / (dRe * dRe + dIm * dIm);
  scaleTerms(moments, scaled, terms, source.radius * overRe, source.radius * overIm);
  // At a single point, only the constant term counts.
  const wanted = target.radius > 0 ? terms : 1;
  for (let l = 0, factorRe = overRe, factorIm = overIm; l < wanted; l++) {
    let re = 0;
    let im = 0;
    for (let k = 0; k < terms - l; k++) {
      re += binomials[l * MOST_TERMS + k] * scaled[2 * k];
      im += binomials[l * MOST_TERMS + k] * scaled[2 * k + 1];
    }
    local[2 * l] += re * factorRe - im * factorIm;
    local[2 * l + 1] += re * factorIm + im * factorRe;
    const nextRe = -target.radius * (factorRe * overRe - factorIm * overIm);
    factorIm = -target.radius * (factorRe * overIm + factorIm * overRe);
    factorRe = nextRe;
  }
}

/** Turns the local series of a whole into one about a part of it. */
export function recentre(whole: Disc, part: Disc, local: Float64Array, terms: number): void {
  const re = (part.re - whole.re) / whole.radius;
  const im = (part.im - whole.im) / whole.radius;
  const passes = part.radius > 0 ? terms - 1 : 1;
  for (let start = 0; start < 2 * passes; start += 2) {
    for (let k = 2 * terms - 4; k >= start; k -= 2) addMultiple(local, k, k + 2, re, im);
  }
  if (part.radius > 0) scaleTerms(local, local, terms, part.radius / whole.radius, 0);
}
