/** One distinct root. The closed disc of `radius` round `re + im i` holds it, if that was proven. */
export interface RootDocument {
  readonly re: string;
  readonly im: string;
  readonly multiplicity: number;
  /** "0" for an exact root, and "Infinity" where no bound was proven. */
  readonly radius: string;
  /** Proven real. */
  readonly real: boolean;
}

export interface Stats {
  /** The methods that ran, in order. */
  readonly methods: readonly string[];
  readonly sweeps: number;
  readonly executor: string;
  readonly workers: number;
  readonly seconds: number;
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
  readonly roots: readonly RootDocument[];
  readonly stats: Stats;
}
