import type { RealNumber } from "../input/coefficients.js";

/** The values that have a physical meaning. */
export type Range = "real" | "nonnegative" | "positive";

export interface Quantity {
  readonly meaning?: string;
  readonly unit?: string;
}

export interface Parameter extends Quantity {
  readonly default?: RealNumber;
  /** "real" by default. */
  readonly range?: Range;
}

/** A variable comes with its time derivative or, if the model has no dynamics, with a balance that is 0. */
export type Variable = Quantity & {
  /** "nonnegative" by default. */
  readonly range?: Range;
} & ({ readonly rate: string } | { readonly balance: string });

/** Reported with each state: a rational expression, or plus or minus the `log10` of one. */
export interface Output extends Quantity {
  readonly value: string;
}

/** A model is plain data, so it can be kept as JSON, and sent to a thread or another machine. */
export interface Model {
  readonly name: string;
  readonly title?: string;
  readonly source?: string;
  readonly variables: Readonly<Record<string, Variable>>;
  readonly parameters?: Readonly<Record<string, Parameter>>;
  readonly outputs?: Readonly<Record<string, Output>>;
  /** The variable by which states are sorted and drawn; the first by default. */
  readonly principal?: string;
}

/** A model whose size depends on some lists, such as one entry for each ligand. */
export interface ModelFamily {
  readonly name: string;
  readonly lists: Readonly<Record<string, { meaning: string; default: readonly unknown[] }>>;
  readonly modelFor: (lists: Readonly<Record<string, readonly unknown[]>>) => Model;
}

export function equationOf(variable: Variable): string {
  return "rate" in variable ? variable.rate : variable.balance;
}

export function isInRange(sign: number, range: Range): boolean {
  return range === "real" || sign > 0 || (sign === 0 && range === "nonnegative");
}
