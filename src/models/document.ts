import type { FORMAT_VERSION } from "../result/document.js";
import type { Exclusion } from "../algebra/system.js";

/** From the real parts of the Jacobian's eigenvalues: all negative, all positive, mixed, or one zero. */
export type Stability = "stable" | "unstable" | "saddle" | "degenerate";

/** Decimal numerals, by name. */
export type Values = Readonly<Record<string, string>>;

export interface Equilibrium {
  /** Every variable and output. "0" is exact. */
  readonly state: Values;
  /** Null for a multiple state whose multiplicity the elimination did not keep. */
  readonly multiplicity: number | null;
  /** Null in a model without dynamics. */
  readonly stability: Stability | null;
}

/** A root that is not a state. */
export interface SetAside {
  readonly reason: Exclusion;
  /** The unknown of the polynomial that it is a root of. */
  readonly of: string;
  readonly re: string;
  readonly im: string;
  readonly multiplicity: number;
}

export interface Heading {
  readonly formatVersion: typeof FORMAT_VERSION;
  readonly status: "certified" | "partial";
  /** Why it is `partial`. */
  readonly reason?: string;
  readonly model: string;
  readonly digits: number;
  /** Those that are not scanned. */
  readonly parameters: Values;
  /** The names in each state, in order. */
  readonly variables: readonly string[];
  readonly principal: string;
  readonly units: Readonly<Record<string, string>>;
  /** Of variables and outputs, such as the names of species. */
  readonly meanings?: Readonly<Record<string, string>>;
  /** The ranges that were asked for. */
  readonly within?: Ranges;
  readonly notes?: readonly string[];
}

/** A low end and a high one, by name. Null is infinite. */
export type Ranges = Readonly<Record<string, readonly [string | null, string | null]>>;

/** A combination of the variables that keeps its initial value. */
export interface Conserved {
  /** Such as "C + E". */
  readonly law: string;
  readonly coefficients: Values;
  readonly total: string;
}

/** Infinitely many states. */
export interface Continuum {
  /** One of them. */
  readonly through: Values;
}

export interface Equilibria extends Heading {
  readonly conserved?: readonly Conserved[];
  /** If there are any, `equilibria` has the isolated states, and the status is `partial`. */
  readonly continua?: readonly Continuum[];
  /** After a search in boxes, the ranges that it covered. */
  readonly searched?: Ranges;
  /** Of the polynomial that was solved, once the cancelled poles are divided out. */
  readonly degree: number;
  readonly equilibria: readonly Equilibrium[];
  /** How many roots are not states, counted with multiplicity. */
  readonly setAside: Readonly<Record<Exclusion, number>>;
  /** Those roots, if `all` was asked for. */
  readonly others?: readonly SetAside[];
}

export interface ScanPoint {
  /** Those that are scanned. */
  readonly parameters: Values;
  readonly equilibria: readonly Equilibrium[];
  /** If the model has conservation laws. */
  readonly conserved?: readonly Conserved[];
  /** Why not every state is listed here, such as a continuum of them. */
  readonly problem?: string;
}

/** A value of the first scanned parameter at which states meet. */
export interface Meeting {
  readonly value: string;
  /** That parameter, and the second of a scan in two. */
  readonly parameters: Values;
  readonly state: Values;
}

/** The state at which a pair of eigenvalues crosses, and its branch's stability just below and just above. */
export interface HopfPoint extends Meeting {
  readonly before: Stability | null;
  readonly after: Stability | null;
}

/** A change in the states, between two values of the first parameter with no fold or crossing between. */
export interface Change {
  /** "hopf" if a model of several variables keeps its number of states, and its folds are known. */
  readonly kind: "hopf" | "other";
  readonly between: readonly [string, string];
  /** The second parameter of a scan in two. */
  readonly parameters: Values;
  readonly before: readonly (Stability | null)[];
  readonly after: readonly (Stability | null)[];
}

export interface Scan extends Heading {
  readonly scanned: readonly { parameter: string; steps: number; scale: "linear" | "log" }[];
  /** The first parameter varies fastest. */
  readonly points: readonly ScanPoint[];
  readonly folds: readonly Meeting[];
  readonly crossings: readonly Meeting[];
  /** Where a pair of eigenvalues crosses the imaginary axis. */
  readonly hopf?: readonly HopfPoint[];
  readonly changes: readonly Change[];
  /** Why folds and crossings could not be located, if so. */
  readonly note?: string;
}

/** A name with its unit, as it heads a column or an axis. */
export function labelOf({ units }: Heading, name: string): string {
  return Object.hasOwn(units, name) ? `${name} (${units[name]})` : name;
}

/** What a scan varies is a parameter, or else a variable's initial value. */
export function scannedName({ variables }: Heading, parameter: string): string {
  return variables.includes(parameter) ? `${parameter}(0)` : parameter;
}

export function scannedLabel(heading: Heading, parameter: string): string {
  return scannedName(heading, parameter) + labelOf(heading, parameter).slice(parameter.length);
}
