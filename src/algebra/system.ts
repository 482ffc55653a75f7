import type { RootDocument } from "../result/document.js";
import type { Algebraic } from "./algebraic.js";
import type { Fraction } from "./fraction.js";
import { type Multivariate, primitive, substituted } from "./multivariate.js";

/** An unknown, in terms of those that remained after it was replaced. */
export interface Replacement {
  readonly unknown: number;
  readonly value: Fraction;
}

/** Polynomial equations, part of the way through their elimination. */
export interface System {
  readonly equations: readonly Multivariate[];
  /** A point at which one of these vanishes is no solution. */
  readonly poles: readonly Multivariate[];
  /** Taken to be nonzero in this case. Their zeros belong to another. */
  readonly assumed: readonly Multivariate[];
  /** Those that remain. The first is kept to the last, where there is a choice. */
  readonly unknowns: readonly number[];
  readonly replacements: readonly Replacement[];
  /** How often equations have been divided by one that is not linear. */
  readonly divisions: number;
  /** False once an equation has been split in two, which loses the multiplicities. */
  readonly keepsMultiplicity: boolean;
}

/** What the caller wants of the solutions. */
export interface Demands {
  /** The name of every unknown, by its index. */
  readonly names: readonly string[];
  readonly digits: number;
  readonly admits: (unknown: number, value: Algebraic) => boolean;
}

export type Exclusion = "complex" | "negative" | "pole";

/** A root of a polynomial that elimination led to, and what became of it. */
export type Candidate = { readonly of: string; readonly root: RootDocument } & (
  | { readonly fate: Exclusion }
  | {
      readonly fate: "solution";
      /** Of every unknown, by its index. */
      readonly values: readonly Algebraic[];
      readonly multiplicity: number | undefined;
    }
);

/** A curve of solutions, or more, is reported as such beside those that are isolated. */
export type Finding = Candidate | { readonly fate: "continuum" };

export function nonzeroIn({ poles, assumed }: System): Multivariate[] {
  return [...poles, ...assumed];
}

export function replaced(system: System, replacement: Replacement): System {
  const { unknown, value } = replacement;
  const replace = (f: Multivariate): Multivariate =>
    primitive(substituted(f, unknown, value.numerator, value.denominator));
  return {
    ...system,
    equations: system.equations.map(replace),
    poles: system.poles.map(replace),
    assumed: system.assumed.map(replace),
    replacements: [...system.replacements, replacement],
  };
}
