// A Gröbner basis modulo one prime, by Faugère's F4 (1999), which leaves a trace of its useful work.
import type { Work } from "../../execution/task.js";
import { tooLarge } from "../budget.js";
import { type Multivariate, powerIn } from "../multivariate.js";
import { echelonModulo } from "../residues.js";
import { Monomials } from "./monomials.js";
import {
  costOf,
  freeColumns,
  type Image,
  monicImage,
  reduceRows,
  type Reduction,
  type Row,
  type Step,
  termsOf,
  type Trace,
} from "./trace.js";

interface Pair {
  readonly lcm: number;
  readonly elements: readonly [number, number];
}

/** A monomial times an element. */
type Multiple = readonly [monomial: number, element: number];

/** Counts work by its usual nanoseconds, so that what is hopeless ends at the same point on every machine. */
export class Allowance {
  constructor(public left: number) {}

  spend(nanoseconds: number): void {
    if ((this.left -= nanoseconds) < 0) throw tooLarge();
  }
}

/** Placing a term in a matrix takes about this many nanoseconds. */
const TERM_COST = 250;

export class Basis implements Trace {
  readonly monomials: Monomials;
  readonly equations: (readonly bigint[])[] = [];
  readonly steps: Step[] = [];
  readonly images: Image[] = [];
  private readonly supports: (readonly number[])[] = [];
  /** The elements whose leading monomials no later one divides. */
  private minimal: number[] = [];
  private pairs: Pair[] = [];

  private constructor(
    unknowns: number,
    readonly prime: number,
    private readonly allowance: Allowance,
  ) {
    this.monomials = new Monomials(unknowns);
  }

  /** Nothing, if the prime divides a leading coefficient. The first of the `unknowns` is the greatest. */
  static *of(
    equations: readonly Multivariate[],
    unknowns: readonly number[],
    prime: number,
    allowance: Allowance,
  ): Work<Basis | undefined> {
    const basis = new Basis(unknowns.length, prime, allowance);
    const { monomials } = basis;
    for (const f of equations) {
      const terms = f
        .map((term) => ({ ...term, monomial: monomials.of(unknowns.map((k) => powerIn(term, k))) }))
        .sort((a, b) => monomials.descending(a.monomial, b.monomial));
      const coefficients = terms.map(({ coefficient }) => coefficient);
      const image = monicImage(coefficients, prime);
      if (!image) return undefined;
      basis.equations.push(coefficients);
      basis.add(
        terms.map(({ monomial }) => monomial),
        image,
      );
    }
    while (basis.pairs.length > 0 && !basis.isTrivial) yield* basis.step();
    return basis;
  }

  /** Whether 1 is in the ideal, so that there is no solution. */
  get isTrivial(): boolean {
    return this.minimal.some((element) => this.monomials.degrees[this.leadOf(element)] === 0);
  }

  /** The monomials that no leading one divides, 1 first. Nothing, if there are infinitely many. */
  standardMonomials(): number[] | undefined {
    if (this.isTrivial) return [];
    const { monomials } = this;
    const unknowns = Array.from({ length: monomials.unknowns }, (_, k) => k);
    const isBounded = (k: number): boolean =>
      this.minimal.some(
        (e) => monomials.powers[this.leadOf(e)][k] === monomials.degrees[this.leadOf(e)],
      );
    if (!unknowns.every(isBounded)) return undefined;
    const found = new Set([monomials.simple()]);
    for (const monomial of found) {
      this.allowance.spend(found.size ** 2);
      for (const k of unknowns) {
        const next = monomials.product(monomial, monomials.simple(k));
        if (this.reducerOf(next) === undefined) found.add(next);
      }
    }
    return [...found];
  }

  /** What reduces these monomials to standard ones, and the column of each that it meets. */
  reductionOf(wanted: readonly number[]): Reduction & { columnOf: ReadonlyMap<number, number> } {
    const { width, reducers, columnOf } = this.matrixOf([], wanted);
    return { width, reducers, columnOf };
  }

  private leadOf(element: number): number {
    return this.supports[element][0];
  }

  private reducerOf(monomial: number): number | undefined {
    return this.minimal.findLast((element) =>
      this.monomials.divides(this.leadOf(element), monomial),
    );
  }

  /** Adds an element, and those of its pairs that the criteria of Gebauer and Möller (1988) leave. */
  private add(support: readonly number[], image: Image): void {
    const { monomials } = this;
    const [element, lead] = [this.supports.push(support) - 1, support[0]];
    this.images.push(image);
    this.allowance.spend(40 * (this.pairs.length + this.minimal.length ** 2));
    const lcmWith = (other: number): number => monomials.lcm(this.leadOf(other), lead);
    const fresh = this.minimal.map((other) => {
      const lcm = lcmWith(other);
      const isCoprime =
        monomials.degrees[lcm] === monomials.degrees[lead] + monomials.degrees[this.leadOf(other)];
      return { lcm, elements: [other, element] as const, isCoprime };
    });
    const isNeeded = ({ lcm, isCoprime }: (typeof fresh)[number], k: number): boolean =>
      !isCoprime &&
      !fresh.some((other, j) =>
        other.lcm === lcm ? other.isCoprime || j > k : monomials.divides(other.lcm, lcm),
      );
    this.pairs = [
      ...this.pairs.filter(
        ({ lcm, elements }) =>
          !monomials.divides(lead, lcm) || elements.some((e) => lcmWith(e) === lcm),
      ),
      ...fresh.filter(isNeeded),
    ];
    this.minimal = [
      ...this.minimal.filter((other) => !monomials.divides(lead, this.leadOf(other))),
      element,
    ];
  }

  /** Reduces all the pairs of the lowest degree at once. */
  private *step(): Work<void> {
    const { monomials, prime, images } = this;
    const degree = this.pairs.reduce(
      (least, { lcm }) => Math.min(least, monomials.degrees[lcm]),
      Infinity,
    );
    const chosen = this.pairs.filter(({ lcm }) => monomials.degrees[lcm] === degree);
    this.pairs = this.pairs.filter(({ lcm }) => monomials.degrees[lcm] > degree);
    const halves = chosen.flatMap(({ lcm, elements }) =>
      elements.map((e): Multiple => [monomials.quotient(lcm, this.leadOf(e)), e]),
    );
    const matrix = this.matrixOf(
      [...new Map(halves.map((half) => [half.join(), half])).values()],
      [],
    );
    const { width, order } = matrix;
    const free = freeColumns(matrix);
    this.allowance.spend(
      costOf(matrix, matrix.rows.length, Math.min(matrix.rows.length, free.length) / 4),
    );
    yield;
    const { rows: echelon, origins } = echelonModulo(
      reduceRows(termsOf(matrix.rows, images), matrix, free, images, prime),
      prime,
    );
    if (echelon.length === 0) return;
    const rows = origins.toSorted((a, b) => a - b).map((k) => matrix.rows[k]);
    const supports = echelon.map((dense) => free.filter((_, place) => dense[place] !== 0));
    this.steps.push({
      width,
      reducers: neededFor(rows, matrix),
      rows,
      supports,
      degrees: supports.map(([lead]) => monomials.degrees[order[lead]]),
    });
    for (const [k, support] of supports.entries()) {
      yield;
      this.add(
        Array.from(support, (column) => order[column]),
        echelon[k].filter(Boolean),
      );
    }
  }

  /** Faugère's symbolic preprocessing: a reducer for every monomial that can be met and has one. */
  private matrixOf(
    given: readonly Multiple[],
    wanted: readonly number[],
  ): Reduction & { rows: Row[]; order: number[]; columnOf: Map<number, number> } {
    const { monomials } = this;
    const met = new Set(wanted);
    const spread = ([factor, element]: Multiple): { element: number; terms: number[] } => {
      this.allowance.spend(TERM_COST * this.supports[element].length);
      const terms = this.supports[element].map((monomial) => monomials.product(factor, monomial));
      for (const monomial of terms) met.add(monomial);
      return { element, terms };
    };
    const leaders = new Map<number, ReturnType<typeof spread>>();
    const others: ReturnType<typeof spread>[] = [];
    for (const row of given.toSorted((a, b) => b[1] - a[1]).map(spread)) {
      if (leaders.has(row.terms[0])) others.push(row);
      else leaders.set(row.terms[0], row);
    }
    for (const monomial of met) {
      const element = leaders.has(monomial) ? undefined : this.reducerOf(monomial);
      if (element !== undefined)
        leaders.set(
          monomial,
          spread([monomials.quotient(monomial, this.leadOf(element)), element]),
        );
    }
    const order = [...met].sort(monomials.descending);
    const columnOf = new Map(order.map((monomial, column) => [monomial, column]));
    const placed = ({ element, terms }: ReturnType<typeof spread>): Row => ({
      element,
      columns: Int32Array.from(terms.map((monomial) => columnOf.get(monomial) ?? 0)),
    });
    const reducers = [...leaders.values()].map(placed).sort((a, b) => a.columns[0] - b.columns[0]);
    return { width: order.length, reducers, rows: others.map(placed), order, columnOf };
  }
}

/** The reducers that some rows can meet. */
function neededFor(rows: readonly Row[], { width, reducers }: Reduction): Row[] {
  const isMet = new Uint8Array(width);
  const meet = ({ columns }: Row): boolean => (
    columns.forEach((column) => (isMet[column] = 1)),
    true
  );
  rows.forEach(meet);
  return reducers.filter((reducer) => isMet[reducer.columns[0]] === 1 && meet(reducer));
}
