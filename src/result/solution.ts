import { Decimal } from "decimal.js";
import type { RootDocument, SolutionDocument } from "./document.js";

/** One distinct root. `re` and `im` are the nearest doubles, so `new Complex(root)` works. */
export class Root {
  readonly re: number;
  readonly im: number;
  readonly multiplicity: number;
  /** The radius round the decimal value, as the nearest double. */
  readonly radius: number;
  /** Proven real. */
  readonly real: boolean;
  readonly #document: RootDocument;

  constructor(document: RootDocument) {
    this.re = Number(document.re);
    this.im = Number(document.im);
    this.multiplicity = document.multiplicity;
    this.radius = Number(document.radius);
    this.real = document.real;
    this.#document = document;
  }

  /** Every digit, at any scale. */
  get decimal(): { re: Decimal; im: Decimal; radius: Decimal } {
    const { re, im, radius } = this.#document;
    return { re: new Decimal(re), im: new Decimal(im), radius: new Decimal(radius) };
  }

  toJSON(): RootDocument {
    return this.#document;
  }
}

/** A result. `JSON.stringify` gives the document that the command prints. */
export interface Solution extends Omit<SolutionDocument, "roots"> {
  readonly roots: readonly Root[];
}

export function solutionOf(document: SolutionDocument): Solution {
  return { ...document, roots: document.roots.map((root) => new Root(root)) };
}
