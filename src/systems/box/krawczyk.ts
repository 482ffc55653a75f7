// Interval Newton methods for n equations in n unknowns. With c in a box X, any matrix C, and J holding
// the Jacobian on X, every solution in X lies in K = c - C F(c) + (I - C J)(X - c). If K lies strictly
// inside X, then X holds exactly one solution (Krawczyk 1969; Moore 1977; Rump 1983).
import { compile, type Compiled } from "../../formula/compile.js";
import { type Graph, type Term, termsBehind } from "../../formula/graph.js";
import type { Range } from "../../number/balls/ranges.js";
import { type Box, pointIn, pointRange, type Precision, sizeOf } from "./precision.js";

/** An entry of the Jacobian that is not always zero. */
export interface Entry {
  readonly i: number;
  readonly j: number;
  readonly term: Term;
}

export function partialsOf(graph: Graph, terms: readonly Term[]): Entry[] {
  return terms.flatMap((equation, i) =>
    termsBehind([equation])
      .filter((term) => term.kind === "variable")
      .map(({ index: j }) => ({ i, j, term: graph.derivative(equation, j) })),
  );
}

/** F on a box where it is smooth: F(x) lies in `values` + `slopes` `offsets`. */
export interface Linearised<E> {
  readonly box: Box<E>;
  readonly centre: Box<E>;
  readonly offsets: Box<E>;
  readonly values: Box<E>;
  /** One for each `Entry`. */
  readonly slopes: Box<E>;
}

export interface Step<E> {
  /** K. */
  readonly image: Box<E>;
  /** What Gauss and Seidel's sweep leaves of the box (Hansen and Sengupta 1981), if anything. */
  readonly rest: Box<E> | undefined;
  /** Whether I - C J is small, so that the test may pass on a box close by. */
  readonly contracts: boolean;
}

/** The box is widened this many times, to take in a solution on its edge (Rump 1983). */
const MOST_INFLATIONS = 4;

export class Krawczyk<E> {
  readonly #values: Compiled<Range<E>>;
  readonly #slopes: Compiled<Range<E>>;

  constructor(
    private readonly precision: Precision<E>,
    private readonly equations: readonly Term[],
    private readonly partials: readonly Entry[],
  ) {
    this.#values = compile(equations, precision.ranges);
    this.#slopes = compile([...partials.map(({ term }) => term), ...equations], precision.ranges);
  }

  linearised(box: Box<E>): Linearised<E> | undefined {
    const { precision } = this;
    if (box.some((side) => sizeOf(precision, side) === Infinity)) return undefined;
    const slopes = this.#slopes(box);
    if (!slopes.every(({ isSmooth }) => isSmooth)) return undefined;
    const centre = box.map((side) => pointRange(pointIn(precision, side)));
    const offsets = box.map((side, j) => precision.ranges.sub(side, centre[j]));
    return { box, centre, offsets, values: this.#values(centre), slopes };
  }

  /** Whether the mean value theorem shows some equation to have no zero. */
  isEmpty({ values, slopes, offsets }: Linearised<E>): boolean {
    const { add, mul, signOf } = this.precision.ranges;
    const totals = [...values];
    this.partials.forEach(
      ({ i, j }, k) => (totals[i] = add(totals[i], mul(slopes[k], offsets[j]))),
    );
    return totals.some((total) => signOf(total) !== 0);
  }

  /** The rows of an approximate inverse of the Jacobian. */
  #inverse(slopes: Box<E>): E[][] | undefined {
    const { precision, equations } = this;
    const { algebra } = precision;
    if (
      slopes.some((slope, k) => k < this.partials.length && sizeOf(precision, slope) === Infinity)
    )
      return undefined;
    const [zero, one] = [algebra.number(0), algebra.number(1)];
    const transposed = equations.map(() => equations.map(() => zero));
    this.partials.forEach(
      ({ i, j }, k) => (transposed[j][i] = algebra.mul(one, pointIn(precision, slopes[k]))),
    );
    const solve = algebra.factor(transposed);
    const rows =
      solve && equations.map((_, i) => solve(equations.map((_, j) => (i === j ? one : zero))));
    return rows?.every((row) => row.every((c) => algebra.magnitude(c) < Infinity))
      ? rows.map((row) => row.map(precision.exactly))
      : undefined;
  }

  step({ box, centre, offsets, values, slopes }: Linearised<E>): Step<E> | undefined {
    const { precision, partials } = this;
    const { add, sub, mul, div, overlap, between, signOf, empty } = precision.ranges;
    const [zero, one] = [between(0, 0), between(1, 1)];
    const [image, rest, narrowed] = [[...box], [...box], [...offsets]];
    const inverse = this.#inverse(slopes);
    if (inverse === undefined) return undefined;
    let [isEmpty, contracts] = [false, true];
    for (const [r, numbers] of inverse.entries()) {
      const C = numbers.map(pointRange);
      const row = box.map(() => zero);
      for (let k = 0; k < partials.length; k++)
        row[partials[k].j] = add(row[partials[k].j], mul(C[partials[k].i], slopes[k]));
      const step = values.reduce((sum, value, i) => sub(sum, mul(C[i], value)), zero);
      const others = (x: Box<E>): Range<E> =>
        row.reduce((sum, entry, j) => (j === r ? sum : sub(sum, mul(entry, x[j]))), step);
      const excess = sub(one, row[r]);
      image[r] = add(centre[r], add(others(offsets), mul(excess, offsets[r])));
      contracts &&= sizeOf(precision, excess) < -2;
      if (isEmpty || signOf(row[r]) === 0) continue;
      narrowed[r] = overlap(offsets[r], div(others(narrowed), row[r]));
      rest[r] = overlap(box[r], add(centre[r], narrowed[r]));
      isEmpty = rest[r] === empty;
    }
    return { image, rest: isEmpty ? undefined : rest, contracts };
  }

  /** A box round the given one that holds exactly one solution, and a smaller one that holds it too. */
  isolate(given: Box<E>): { room: Box<E>; box: Box<E> } | undefined {
    const { ranges: R, ends, bits } = this.precision;
    const [spread, blur] = [R.between(-1 / 4, 1 / 4), R.raise(R.between(0.5, 0.5), bits - 8)];
    const least = R.mul(spread, R.raise(blur, 16));
    for (let k = 0, room = given; k < MOST_INFLATIONS; k++) {
      room = room.map((x) =>
        R.add(R.add(x, least), R.mul(spread, R.add(R.sub(x, x), R.mul(x, blur)))),
      );
      const linearised = this.linearised(room);
      const step = linearised && this.step(linearised);
      if (!step?.contracts) return undefined;
      const { image } = step;
      if (
        room.every(
          (x, j) => ends.isBelow(x.low, image[j].low) && ends.isBelow(image[j].high, x.high),
        )
      )
        return { room, box: image };
      room = given.map((x, j) => R.hull(x, image[j]));
    }
    return undefined;
  }
}
