// Series for Σ 1/(x - x_j) about a node's centre c, scaled by its radius r (Greengard and Rokhlin
// 1987). Far from the node it is Σ M_k r^k/(x - c)^(k+1), with moments M_k = Σ ((x_j - c)/r)^k.
// Inside a node, distant points add up to the local series Σ L_k ((x - c)/r)^k.
import type { PointTree } from "./point-tree.js";

/** An error in the sums only slows the iteration, and at second order, so a few terms do. */
const TERMS = 8;

/** Doubles in a series: the real and the imaginary part of each term. */
export const SERIES = 2 * TERMS;

/** C(k + l, k), at k TERMS + l. */
const binomials = new Float64Array(TERMS * TERMS).fill(1);
for (let at = TERMS; at < binomials.length; at++) {
  if (at % TERMS > 0) binomials[at] = binomials[at - 1] + binomials[at - TERMS];
}

const scaled = new Float64Array(SERIES);

/** Multiplies term k of a series by (re + im i)^k. */
function scaleTerms(series: Float64Array, re: number, im: number): void {
  for (let at = 0, powerRe = 1, powerIm = 0; at < SERIES; at += 2) {
    const termRe = series[at];
    series[at] = termRe * powerRe - series[at + 1] * powerIm;
    series[at + 1] = termRe * powerIm + series[at + 1] * powerRe;
    const nextRe = powerRe * re - powerIm * im;
    powerIm = powerRe * im + powerIm * re;
    powerRe = nextRe;
  }
}

function addMultiple(series: Float64Array, to: number, from: number, re: number, im: number): void {
  series[to] += series[from] * re - series[from + 1] * im;
  series[to + 1] += series[from] * im + series[from + 1] * re;
}

/** The moments of every node. */
export function momentsOf(tree: PointTree): Float64Array {
  const { centreRe, centreIm, radius, leaves } = tree;
  const moments = new Float64Array(SERIES * 2 * leaves);
  for (let node = 2 * leaves - 1; node > 1; node--) {
    const at = SERIES * node;
    if (node >= leaves) addMomentsOfPoints(tree, node, moments);
    const parent = node >> 1;
    for (let k = 0; k < SERIES; k++) scaled[k] = moments[at + k];
    scaleTerms(scaled, radius[node] / radius[parent], 0);
    const re = (centreRe[node] - centreRe[parent]) / radius[parent];
    const im = (centreIm[node] - centreIm[parent]) / radius[parent];
    for (let start = 2; start < SERIES; start += 2) {
      for (let k = SERIES - 2; k >= start; k -= 2) addMultiple(scaled, k, k - 2, re, im);
    }
    for (let k = 0; k < SERIES; k++) moments[SERIES * parent + k] += scaled[k];
  }
  return moments;
}

function addMomentsOfPoints(tree: PointTree, node: number, moments: Float64Array): void {
  for (let i = tree.from[node]; i < tree.to[node]; i++) {
    const re = (tree.re[i] - tree.centreRe[node]) / tree.radius[node];
    const im = (tree.im[i] - tree.centreIm[node]) / tree.radius[node];
    for (let at = SERIES * node, powerRe = 1, powerIm = 0; at < SERIES * (node + 1); at += 2) {
      moments[at] += powerRe;
      moments[at + 1] += powerIm;
      const nextRe = powerRe * re - powerIm * im;
      powerIm = powerRe * im + powerIm * re;
      powerRe = nextRe;
    }
  }
}

/** Adds the points of a distant node to the local series of `node`. */
export function addDistant(
  tree: PointTree,
  moments: Float64Array,
  source: number,
  node: number,
  local: Float64Array,
): void {
  const dRe = tree.centreRe[node] - tree.centreRe[source];
  const dIm = tree.centreIm[node] - tree.centreIm[source];
  const overRe = dRe / (dRe * dRe + dIm * dIm);
  const overIm = -dIm / (dRe * dRe + dIm * dIm);
  for (let k = 0; k < SERIES; k++) scaled[k] = moments[SERIES * source + k];
  scaleTerms(scaled, tree.radius[source] * overRe, tree.radius[source] * overIm);
  for (let l = 0, factorRe = overRe, factorIm = overIm; l < TERMS; l++) {
    let re = 0;
    let im = 0;
    for (let k = 0; k < TERMS; k++) {
      re += binomials[l * TERMS + k] * scaled[2 * k];
      im += binomials[l * TERMS + k] * scaled[2 * k + 1];
    }
    local[2 * l] += re * factorRe - im * factorIm;
    local[2 * l + 1] += re * factorIm + im * factorRe;
    const nextRe = -tree.radius[node] * (factorRe * overRe - factorIm * overIm);
    factorIm = -tree.radius[node] * (factorRe * overIm + factorIm * overRe);
    factorRe = nextRe;
  }
}

/** Turns the local series of a node's parent into one about the node. */
export function recentre(
  { centreRe, centreIm, radius }: PointTree,
  node: number,
  local: Float64Array,
): void {
  const parent = node >> 1;
  const re = (centreRe[node] - centreRe[parent]) / radius[parent];
  const im = (centreIm[node] - centreIm[parent]) / radius[parent];
  for (let start = 0; start < SERIES - 2; start += 2) {
    for (let k = SERIES - 4; k >= start; k -= 2) addMultiple(local, k, k + 2, re, im);
  }
  scaleTerms(local, radius[node] / radius[parent], 0);
}

/** Adds the local series of a node, at its point i, to out[at] + out[at + 1] i. */
export function addLocal(
  tree: PointTree,
  node: number,
  local: Float64Array,
  i: number,
  out: Float64Array,
  at: number,
): void {
  const zRe = (tree.re[i] - tree.centreRe[node]) / tree.radius[node];
  const zIm = (tree.im[i] - tree.centreIm[node]) / tree.radius[node];
  let re = 0;
  let im = 0;
  for (let k = SERIES - 2; k >= 0; k -= 2) {
    const nextRe = re * zRe - im * zIm + local[k];
    im = re * zIm + im * zRe + local[k + 1];
    re = nextRe;
  }
  out[at] += re;
  out[at + 1] += im;
}
