import type { WideArray } from "../number/wide.js";
import { degreeOf, type Polynomial } from "../polynomial/polynomial.js";
import { sampleDense } from "./dense.js";
import type { Rigour, Samples } from "./sample.js";
import { sampleSparse, sparseSteps } from "./sparse.js";

function denseNanoseconds(terms: number, rigour: Rigour): number {
  return terms * (rigour === "proven" ? 4 : 1);
}

function sparseNanoseconds(f: Polynomial): number {
  return 20 * sparseSteps(f);
}

/** The rough time to sample one point, at which this many terms matter. */
export function sampleNanoseconds(
  f: Polynomial,
  rigour: Rigour,
  terms: number = degreeOf(f),
): number {
  return 100 + Math.min(denseNanoseconds(terms, rigour), sparseNanoseconds(f));
}

/** f and f' at nonzero points, by the quicker of two ways. */
export function sample(f: Polynomial, points: WideArray, rigour: Rigour): Samples {
  const isSparse = sparseNanoseconds(f) < denseNanoseconds(degreeOf(f), rigour);
  return (isSparse ? sampleSparse : sampleDense)(f, points, rigour);
}
