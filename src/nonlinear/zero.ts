import type { BigComplex } from "../number/big-complex.js";
import type { Magnitude } from "../number/magnitude.js";

/** So many zeros, within `radius` of a point. For a JavaScript function that is only an estimate. */
export interface Zero {
  readonly point: BigComplex;
  readonly radius: Magnitude;
  readonly multiplicity: number;
  /** It is proven that no other zero lies this near. */
  readonly room?: Magnitude;
  /** They are not proven to coincide. */
  readonly isCluster?: boolean;
  readonly isReal?: boolean;
}
