/** One distinct root. The closed disc of `radius` round `re + im i` holds it, if that was proven. */
export interface RootDocument {
  readonly re: string;
  readonly im: string;
  readonly multiplicity: number;
  /** "0" for an exact root, and "Infinity" where no bound was proven. An estimate if `converged`. */
  readonly radius: string;
  /** Proven real. */
  readonly real: boolean;
  /** The disc holds `multiplicity` roots, which are not proven to coincide, nor to be real. */
  readonly cluster?: true;
  /** With the option `polar`. The angle is in radians. */
  readonly modulus?: string;
  readonly angle?: string;
}

export interface Stats {
  /** The methods that ran, in order. */
  readonly methods: readonly string[];
  readonly sweeps: number;
  readonly executor: string;
  readonly workers: number;
  readonly seconds: number;
}

/** For `stats`, to the microsecond, from a reading of `performance.now`. */
export function secondsSince(started: number): number {
  return Math.round(1000 * (performance.now() - started)) / 1e6;
}

/** Inside is the open left half-plane, or the open unit disc. The counts include multiplicity. */
export interface Stability {
  /** `marginal` if none is outside, and those on the edge are simple. */
  readonly verdict: "stable" | "marginal" | "unstable";
  readonly inside: number;
  readonly on: number;
  readonly outside: number;
}

/** The roots at one value of a scanned parameter. */
export interface LocusPoint extends Pick<SolutionDocument, "stability" | "roots" | "poles"> {
  readonly parameters: Readonly<Record<string, string>>;
  /** Why there is no list of roots at this value, such as that the polynomial is zero. */
  readonly problem?: string;
}

/** A value at which the verdict changes. If the two sides agree, it differs at that value alone. */
export interface Crossing {
  readonly value: string;
  readonly before: Stability["verdict"];
  readonly after: Stability["verdict"];
}

export type Status = "certified" | "converged" | "partial";

export const FORMAT_VERSION = 1;

/** A result as it is printed and stored. */
export interface SolutionDocument {
  readonly formatVersion: typeof FORMAT_VERSION;
  readonly status: Status;
  /** Why a `partial` solve stopped. */
  readonly reason?: string;
  readonly degree: number;
  readonly digits: number;
  /** The relative error that the coefficients were said to have. */
  readonly tolerance?: number;
  /** With a tolerance: the largest relative change of a coefficient that gives these roots. */
  readonly backwardError?: string;
  /** With a tolerance: the largest relative move of a root for each unit of such change. */
  readonly condition?: string;
  /** Of the poles if there are any, and otherwise of the roots. */
  readonly stability?: Stability;
  readonly roots: readonly RootDocument[];
  /** For an input that divides by the unknown, after cancelling. */
  readonly poles?: readonly RootDocument[];
  /** In a scan, the roots are in `points`, and `roots` is empty. */
  readonly scanned?: readonly { parameter: string; steps: number; scale: "linear" | "log" }[];
  readonly points?: readonly LocusPoint[];
  readonly crossings?: readonly Crossing[];
  readonly stats: Stats;
}
