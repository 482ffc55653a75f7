import type { BigComplex } from "../../number/big-complex.js";
import type { Magnitude } from "../../number/magnitude.js";
import type { Zero } from "../zero.js";

/** log f, on any branch, at a share of an edge. There is none at a zero or a singularity. */
export type Sampler = (share: number) => { readonly re: number; readonly im: number } | undefined;

/** A function, as the search by moments sees it. */
export interface Analytic {
  readonly logAlong: (from: BigComplex, to: BigComplex) => Sampler;
  /** The m-fold zero within `reach` of a guess, unless what lies there is a cluster. */
  readonly polish: (guess: BigComplex, m: number, reach: Magnitude) => Zero | undefined;
}
