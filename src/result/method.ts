/** One line of the catalogue that `rootsweep methods` prints and docs/methods.md is made from. */
export interface MethodEntry {
  /** What `--method` takes. It is unique within its kind. */
  readonly id: string;
  /** Which command runs it: `solve` and `compare`, `root` and `basins`, or `system`. */
  readonly kind: "simultaneous" | "scalar" | "system";
  /** The order of convergence that was measured. */
  readonly order: number;
  /** The order that the source claims, if it claims one. */
  readonly claimedOrder?: number;
  /** One iteration in plain text, a line for each step. */
  readonly formula: string;
  /** Authors and year. */
  readonly source: string;
  /** What a user should know: a misprint that was corrected, a limit on where it applies. */
  readonly note?: string;
}

/** What `compare` asks of a method that follows one point. */
export interface TrialRequest {
  readonly method: string;
  /** One expression, or the equations of a system. */
  readonly equations: readonly string[];
  /** As the user wrote it: "1.5", or "x=2,y=0.5". */
  readonly start: string;
  /** The working precision. */
  readonly digits: number;
  readonly mostIterations?: number;
  readonly multiplicity?: number;
}

/** One run of such a method, as published. */
export interface Trial {
  readonly status: "converged" | "partial";
  readonly reason?: string;
  /** The computed order, if enough iterations were made to tell. */
  readonly order?: number;
  /** Of the function and its derivatives, in all. */
  readonly evaluations?: number;
  /** After each iteration: the point, one element an unknown, and the size of f there. */
  readonly iterates: readonly {
    readonly point: readonly { readonly re: string; readonly im: string }[];
    readonly residual: string;
  }[];
}

/** The single-root methods, or those for systems. Bad input throws an InputError. */
export interface MethodFamily {
  readonly methods: readonly MethodEntry[];
  readonly trial: (request: TrialRequest) => Trial | Promise<Trial>;
}
