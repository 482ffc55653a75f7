import type { WideArray } from "../number/wide.js";
import { degreeOf, type Polynomial } from "../polynomial/polynomial.js";
import { sampleDense } from "./dense.js";
import type { Rigour, Samples } from "./sample.js";
import { sampleSparse, sparseSteps } from "./sparse.js";

function denseNanoseconds(f: Polynomial, rigour: Rigour): number {
  return degreeOf(f) * (rigour === "proven" ? 4 : 1);
}

function sparseNanoseconds(f: Polynomial): number {
  return 20 * sparseSteps(f);
}

/** The rough time to sample one point. */
export function sampleNanoseconds(f: Polynomial, rigour: Rigour): number {
  return 100 + Math.min(denseNanoseconds(f, rigour), sparseNanoseconds(f));
}

/** f and f' at nonzero points, by the quicker of two ways. */
export function sample(f: Polynomial, points: WideArray, rigour: Rigour): Samples {
  const isSparse = sparseNanoseconds(f) < denseNanoseconds(f, rigour);
  return (isSparse ? sampleSparse : sampleDense)(f, points, rigour);
}
