import { Decimal } from "decimal.js";
import type { RootDocument, SolutionDocument } from "./document.js";

/** Below this, doubles are so sparse that the nearest may be far too small, or 0. */
const LEAST_NORMAL = 2.2250738585072014e-308;

function radiusOf({ radius }: RootDocument): number {
  const nearest = Number(radius);
  return nearest >= LEAST_NORMAL || radius === "0" ? nearest : nearest + Number.MIN_VALUE;
}

/** One distinct root. `re` and `im` are the nearest doubles, so `new Complex(root)` works. */
export class Root {
  readonly re: number;
  readonly im: number;
  readonly multiplicity: number;
  /** The radius round the decimal value, as a double. It is 0 only if the root is exact. */
  readonly radius: number;
  /** Proven real. */
  readonly real: boolean;
  readonly #document: RootDocument;

  /** Reading a numeral is much of a small solve, so one that the last root shares is not read again. */
  constructor(document: RootDocument, last?: Root) {
    this.re = last && last.#document.re === document.re ? last.re : Number(document.re);
    this.im = document.real ? 0 : Number(document.im);
    this.multiplicity = document.multiplicity;
    this.radius =
      last && last.#document.radius === document.radius ? last.radius : radiusOf(document);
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
  let last: Root | undefined;
  return { ...document, roots: document.roots.map((root) => (last = new Root(root, last))) };
}
