// What an input was recognised as, before any of it is turned into numbers.
import type { Basis } from "../polynomial/series.js";

export interface ExpressionForm {
  readonly kind: "expression";
  readonly text: string;
}

export interface ListForm {
  readonly kind: "list";
  readonly entries: ArrayLike<unknown>;
  /** The imaginary parts, if they stand apart. */
  readonly imaginary?: readonly string[];
  /** Left out if the input does not say. A list gives the power, or the index, of each entry. */
  readonly order?: "ascending" | "descending" | readonly number[];
  /** The basis that the input names, and what its members are functions of, as a text in x. */
  readonly series?: { readonly basis: Basis; readonly argument: string };
  /** What messages call an entry; "coefficient 3" by default. */
  readonly placeOf?: (index: number) => string;
}

/** Several polynomials, which are a batch. */
export interface SeveralForm {
  readonly kind: "several";
  readonly members: readonly {
    readonly place: number;
    readonly name?: string;
    readonly form: Form;
  }[];
}

export type Form = ExpressionForm | ListForm | SeveralForm;

export interface Settings {
  readonly ascending?: boolean;
  readonly decimalComma: boolean;
  readonly note: (note: string) => void;
  /** Passed in, since loading a CSV parser takes longer than a small solve. */
  readonly splitQuoted?: (text: string, delimiter: string) => string[][];
}

/** Reads what one family of tools writes, and gives nothing for any other text. */
export type Recogniser = (
  text: string,
  settings: Settings,
  /** Recognises a part of the text, such as the operand of a call. */
  inner: (text: string) => Form,
) => Form | undefined;

export function expression(text: string): ExpressionForm {
  return { kind: "expression", text };
}

export function list(entries: ArrayLike<unknown>): ListForm {
  return { kind: "list", entries };
}

/** A list with the highest power first, or an expression, as a text in brackets. */
export function bracketedText(form: Form, unknown: string): string | undefined {
  if (form.kind === "expression") return `(${form.text})`;
  if (form.kind === "several" || form.order !== undefined || form.series) return undefined;
  const last = form.entries.length - 1;
  const terms = Array.from(form.entries, (entry, k) => `(${String(entry)})*${unknown}^${last - k}`);
  return `(${terms.join(" + ")})`;
}
