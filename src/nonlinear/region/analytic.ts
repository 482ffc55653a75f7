import type { BigComplex } from "../../number/big-complex.js";
import type { Magnitude } from "../../number/magnitude.js";
import type { Zero } from "../precise.js";

/**
 * log f, on any branch and within `tolerance`, at the share `start + offset` of an edge. The sum
 * is left to the sampler, since it may not fit a double. There is none at a zero or a singularity.
 */
export type Sampler = (
  start: number,
  offset: number,
  tolerance: number,
) => { readonly re: number; readonly im: number } | undefined;

/** A function, as the search of a region sees it. */
export interface Analytic {
  /** Otherwise a negative count betrays a singularity. */
  readonly mayHavePoles: boolean;
  /** A box this many bits smaller than its distance from the origin is not worth cutting. */
  readonly resolution: number;
  readonly logAlong: (from: BigComplex, to: BigComplex) => Sampler;
  /** The m-fold zero within `reach` of a guess, unless what lies there is a cluster. */
  readonly polish: (guess: BigComplex, m: number, reach: Magnitude) => Zero | undefined;
}
