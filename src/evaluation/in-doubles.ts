import type { WideArray } from "../number/wide.js";
import { medianRadius, polygonOf, significantPowers } from "../polynomial/newton-polygon.js";
import { degreeOf, type Polynomial } from "../polynomial/polynomial.js";
import { sampleInCells } from "./cells/sample.js";
import { sampleDense } from "./dense.js";
import { NEGLIGIBLE, type Rigour, type Samples } from "./sample.js";
import { sampleSparse, sparseSteps } from "./sparse.js";

function denseNanoseconds(terms: number, rigour: Rigour): number {
  return terms * (rigour === "proven" ? 4 : 1);
}

function sparseNanoseconds(f: Polynomial): number {
  return 20 * sparseSteps(f);
}

/** The rough time to sample one point. */
export function sampleNanoseconds(f: Polynomial, rigour: Rigour): number {
  return 100 + Math.min(denseNanoseconds(degreeOf(f), rigour), sparseNanoseconds(f));
}

/** f and f' at nonzero points, by the quicker of two ways. */
export function sample(f: Polynomial, points: WideArray, rigour: Rigour): Samples {
  const isSparse = sparseNanoseconds(f) < denseNanoseconds(degreeOf(f), rigour);
  return (isSparse ? sampleSparse : sampleDense)(f, points, rigour);
}

/** Below this, the time that cells save in a solve is less than it takes to compile their code. */
const CELLS_PAY_FROM = 3000;

/** Where fewer terms than this matter at a point, a cell would be little shorter. */
const FEWEST_TERMS = 1500;

/** Whether many points are sampled sooner in cells than one by one. */
export function suitsCells(f: Polynomial): boolean {
  if (sampleNanoseconds(f, "rough") < CELLS_PAY_FROM) return false;
  const [low, high] = significantPowers(polygonOf(f), medianRadius(polygonOf(f)), NEGLIGIBLE.rough);
  const each = denseNanoseconds(high - low, "rough");
  return each >= FEWEST_TERMS && each * degreeOf(f) >= CELLS_PAY_FROM * CELLS_PAY_FROM;
}

/** The same for one part of many, which together go round all the roots. */
export function sampleSome(f: Polynomial, points: WideArray, rigour: Rigour): Samples {
  return (suitsCells(f) ? sampleInCells : sample)(f, points, rigour);
}
