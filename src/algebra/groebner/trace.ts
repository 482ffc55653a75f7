// The record of a Gröbner basis's computation, and its replay modulo any prime (Traverso 1988).
import { kernels, scratchSpace } from "../../kernels/instance.js";
import { echelonModulo, inverseModulo, reduced, residueOf } from "../residues.js";

/** A monomial times an element: the columns in which its terms stand, the leading one first. */
export interface Row {
  readonly element: number;
  readonly columns: Int32Array;
}

/** A matrix whose columns are monomials, the greatest first. */
export interface Reduction {
  readonly width: number;
  /** By their leading columns, which all differ. */
  readonly reducers: readonly Row[];
}

/** Each of the `rows` adds one element: together they are the echelon form of the reduced rows. */
export interface Step extends Reduction {
  readonly rows: readonly Row[];
  /** The columns of each new element. */
  readonly supports: readonly Int32Array[];
  readonly degrees: readonly number[];
}

/** The elements are numbered as they appear: first the equations, then those of each step. */
export interface Trace {
  readonly equations: readonly (readonly bigint[])[];
  readonly steps: readonly Step[];
}

/** The coefficients of a monic element. */
export type Image = Float64Array;

export function monicImage(coefficients: readonly bigint[], prime: number): Image | undefined {
  const inverse = inverseModulo(residueOf(coefficients[0], prime), prime);
  return inverse === 0
    ? undefined
    : Float64Array.from(coefficients, (c) => reduced(residueOf(c, prime) * inverse, prime));
}

/** Coefficients, and the columns in which they stand. */
export interface Terms {
  readonly columns: ArrayLike<number>;
  readonly values: ArrayLike<number>;
}

/** The kernel reduces this many rows at once. */
const LANES = 16;

/** Reducers in the kernel's form, and where it looks for each element. */
interface Packed {
  readonly words: Int32Array;
  readonly offsets: ReadonlyMap<number, number>;
  readonly length: number;
}

const packings = new WeakMap<readonly Row[], Packed>();

function packed(reducers: readonly Row[]): Packed {
  const words = new Int32Array(reducers.reduce((sum, { columns }) => sum + 2 + columns.length, 0));
  const offsets = new Map<number, number>();
  let [at, length] = [0, 0];
  for (const { element, columns } of reducers) {
    if (!offsets.has(element)) offsets.set(element, (length += columns.length) - columns.length);
    words[at++] = columns.length;
    words[at++] = 8 * (offsets.get(element) ?? 0);
    for (const column of columns) words[at++] = 8 * LANES * column;
  }
  return { words, offsets, length };
}

/** What is left of some rows in the `kept` columns, once the reducers have cleared their own. */
export function reduceRows(
  rows: readonly Terms[],
  { width, reducers }: Reduction,
  kept: Int32Array,
  elements: readonly Image[],
  prime: number,
): Float64Array[] {
  const packing = packings.get(reducers) ?? packed(reducers);
  packings.set(reducers, packing);
  const { words, offsets, length } = packing;
  const { heap, scratch: dense } = scratchSpace(LANES * width + length + words.length);
  const [images, table] = [dense + LANES * width, dense + LANES * width + length];
  for (const [element, offset] of offsets) heap.set(elements[element], images + offset);
  new Int32Array(heap.buffer, 8 * table).set(words);
  const results: Float64Array[] = [];
  for (let first = 0; first < rows.length; first += LANES) {
    const block = rows.slice(first, first + LANES);
    heap.fill(0, dense, images);
    block.forEach(({ columns, values }, lane) => {
      for (let t = 0; t < columns.length; t++) heap[dense + LANES * columns[t] + lane] = values[t];
    });
    kernels.clearColumns(
      8 * table,
      8 * table + words.byteLength,
      8 * images,
      8 * dense,
      8 * images,
      prime,
    );
    kernels.centreResidues(8 * dense, 8 * images, prime);
    for (let lane = 0; lane < block.length; lane++) {
      const rest = new Float64Array(kept.length);
      for (let t = 0; t < kept.length; t++) rest[t] = heap[dense + LANES * kept[t] + lane];
      results.push(rest);
    }
  }
  return results;
}

export function termsOf(rows: readonly Row[], elements: readonly Image[]): Terms[] {
  return rows.map(({ element, columns }) => ({ columns, values: elements[element] }));
}

/** The columns that no reducer leads. */
export function freeColumns({ width, reducers }: Reduction): Int32Array {
  const isLed = new Uint8Array(width);
  for (const { columns } of reducers) isLed[columns[0]] = 1;
  return Int32Array.from(isLed.keys()).filter((column) => !isLed[column]);
}

/** Gives the images of all the elements; or nothing, for a prime that does not follow the trace. */
export function replayer({ equations, steps }: Trace): (prime: number) => Image[] | undefined {
  const layouts = steps.map((step) => {
    const free = freeColumns(step);
    const places = new Int32Array(step.width);
    free.forEach((column, place) => (places[column] = place));
    return {
      free,
      supports: step.supports.map((support) => support.map((column) => places[column])),
    };
  });
  return (prime) => {
    const elements = equations.map((coefficients) => monicImage(coefficients, prime));
    if (!elements.every((image) => image !== undefined)) return undefined;
    for (const [s, step] of steps.entries()) {
      const { free, supports } = layouts[s];
      const { rows, pivots } = echelonModulo(
        reduceRows(termsOf(step.rows, elements), step, free, elements, prime),
        prime,
      );
      for (const [k, support] of supports.entries()) {
        if (pivots[k] !== support[0]) return undefined;
        const [row, image] = [rows[k], new Float64Array(support.length)];
        for (let t = 0; t < support.length; t++) {
          image[t] = row[support[t]];
          row[support[t]] = 0;
        }
        for (let place = 0; place < row.length; place++) if (row[place] !== 0) return undefined;
        elements.push(image);
      }
    }
    return elements;
  };
}

/** About the nanoseconds that it takes to reduce some rows, and to eliminate `pivots` columns among them. */
export function costOf(
  { reducers, width }: Reduction,
  rows: number,
  pivots: number = rows,
): number {
  const terms = reducers.reduce((sum, { columns }) => sum + columns.length, 3 * width);
  const entries = rows * (width - reducers.length);
  return (
    5000 + 500 * rows + (LANES * Math.ceil(rows / LANES) * terms) / 4 + entries * (12 + pivots / 6)
  );
}
