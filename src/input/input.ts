import type { Coefficient } from "./coefficients.js";

/** The contents of a file. Its name gives the format by its ending, and appears in messages. */
export interface InputFile {
  readonly name: string;
  readonly text: string;
}

/** An expression or a list as text, coefficients with the highest power first, or a file. */
export type Input = string | ArrayLike<Coefficient> | InputFile;

export interface ReadOptions {
  /** A list starts with the constant term. */
  readonly ascending?: boolean;
  /** In a list or a table, a comma between digits is a decimal comma. */
  readonly decimalComma?: boolean;
  /** The list or table holds the coefficients of this basis, from index 0. */
  readonly basis?: "chebyshev" | "legendre" | "hermite" | "laguerre" | "bernstein";
  /** The interval a, b that the basis is mapped to; by default -1, 1, and for Bernstein's 0, 1. */
  readonly domain?: string | readonly Coefficient[];
  /** Values for the other names in the input. */
  readonly set?: Readonly<Record<string, Coefficient>>;
  /** Told of anything about the input that the user should know. */
  readonly onNote?: (note: string) => void;
}
