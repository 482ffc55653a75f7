import type { Range } from "../algebra/system.js";
import type { RealNumber } from "../input/coefficients.js";

export type { Range };

export interface Quantity {
  readonly meaning?: string;
  readonly unit?: string;
}

export interface Parameter extends Quantity {
  readonly default?: RealNumber;
  /** In place of a default: a formula in other parameters and the variables' initial values. */
  readonly initial?: string;
  /** "real" by default. */
  readonly range?: Range;
}

export interface Species extends Quantity {
  /** "nonnegative" by default. */
  readonly range?: Range;
  /** A number, or a formula in parameters and other initial values. These fix the conserved totals. */
  readonly initial?: RealNumber;
}

/** A variable comes with its time derivative or, if the model has no dynamics, with a balance that is 0. */
export type Variable = Species & ({ readonly rate: string } | { readonly balance: string });

/** A formula that is reported with each state. Rates and other outputs may use it by name. */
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
  /** Passed on with every result, such as what a file held that the model leaves out. */
  readonly notes?: readonly string[];
}

export interface Reaction {
  /** Such as "E + S -> C", "2 A -> B" or "-> A". */
  readonly equation: string;
  /** From left to right. */
  readonly rate: string;
}

/** A model whose rates follow from its reactions. A variable that is in none may have its own. */
export interface ReactionModel extends Omit<Model, "variables"> {
  readonly variables: Readonly<Record<string, Species & { readonly rate?: string }>>;
  readonly reactions: readonly Reaction[];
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
