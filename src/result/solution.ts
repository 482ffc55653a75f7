import { Decimal } from "decimal.js";
import type { RootDocument, SolutionDocument } from "./document.js";

/** Below this, doubles are so sparse that the nearest may be far too small, or 0. */
const LEAST_NORMAL = 2.2250738585072014e-308;

function radiusOf({ radius }: RootDocument): number {
  const nearest = Number(radius);
  return nearest >= LEAST_NORMAL || radius === "0" ? nearest : nearest + Number.MIN_VALUE;
}

let lastClone: typeof Decimal = Decimal;

/** The user's own settings of Decimal are never changed, and serve wherever they are precise enough. */
function decimalsOf(precision: number): typeof Decimal {
  if (precision <= Decimal.precision) return Decimal;
  if (lastClone.precision !== precision || lastClone.rounding !== Decimal.rounding)
    lastClone = Decimal.clone({ precision });
  return lastClone;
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
  readonly #digits: number;

  /** Reading a numeral is much of a small solve, so one that the last root shares is not read again. */
  constructor(document: RootDocument, last?: Root, digits: number = 0) {
    this.re = last && last.#document.re === document.re ? last.re : Number(document.re);
    this.im = document.real ? 0 : Number(document.im);
    this.multiplicity = document.multiplicity;
    this.radius =
      last && last.#document.radius === document.radius ? last.radius : radiusOf(document);
    this.real = document.real;
    this.#document = document;
    this.#digits = digits;
  }

  get modulus(): number {
    return Math.hypot(this.re, this.im);
  }

  /** In radians, above -π and up to π. */
  get angle(): number {
    return Math.atan2(this.im, this.re);
  }

  /** The disc holds `multiplicity` roots, which are not proven to coincide, nor to be real. */
  get cluster(): boolean {
    return this.#document.cluster === true;
  }

  /** Every digit, at any scale. Arithmetic on these keeps at least as many. */
  get decimal(): { re: Decimal; im: Decimal; radius: Decimal } {
    const { re, im, radius } = this.#document;
    const written = Math.max(new Decimal(re).precision(), new Decimal(im).precision());
    const Working = decimalsOf(Math.max(this.#digits + 2, written));
    return { re: new Working(re), im: new Working(im), radius: new Working(radius) };
  }

  toJSON(): RootDocument {
    return this.#document;
  }
}

/** A result. `JSON.stringify` gives the document that the command prints. */
export interface Solution extends Omit<SolutionDocument, "roots" | "poles"> {
  readonly roots: readonly Root[];
  readonly poles?: readonly Root[];
}

export function solutionOf(document: SolutionDocument): Solution {
  let last: Root | undefined;
  const rootOf = (root: RootDocument): Root => (last = new Root(root, last, document.digits));
  const { roots, poles } = document;
  return {
    ...document,
    roots: roots.map(rootOf),
    ...(poles && { poles: poles.map(rootOf) }),
  } as Solution;
}

/** Each root as often as its multiplicity, as `numpy.roots` lists them. */
export function flatRoots(solution: Solution | readonly Root[]): Root[] {
  const roots = "roots" in solution ? solution.roots : solution;
  return roots.flatMap((root) => new Array<Root>(root.multiplicity).fill(root));
}
