// The multipole sums of points that no sector owns, so that each thread builds the whole tree.
import { perform, type TaskKind, type Work } from "../../execution/task.js";
import { indices } from "../../number/order.js";
import { type WideArray, wideLength } from "../../number/wide.js";
import { REPULSION } from "../band-tables.js";
import { fieldOf, storeSums, targetsIn, termsFor } from "./field.js";
import { treeOf } from "./tree.js";

interface Input {
  readonly points: WideArray;
  readonly targets: Uint32Array;
}

/** Each item is a run of the targets, in the order of the tree. */
const ITEMS = 32;

interface Sums {
  /** Which of the targets these are. */
  readonly rows: Uint32Array;
  readonly sums: Float64Array;
}

export function multipoleNanoseconds(points: number, targets: number): number {
  return 500_000 + 100 * points + 150 * targets;
}

export const multipoleRepulsion: TaskKind<undefined, Input, Sums> = {
  name: "multipole",
  prepare: (_, { points, targets }) => {
    const count = wideLength(points);
    const tree = treeOf(points, indices(count), points[2]);
    const field = fieldOf([tree.boxes], [], termsFor(targets.length, count));
    const { places, rows } = targetsIn(tree, count, targets);
    return (index) => {
      const [from, to] = [index, index + 1].map((k) => Math.floor((k * rows.length) / ITEMS));
      return { rows: rows.slice(from, to), sums: field(tree, places.subarray(from, to)).slice() };
    };
  },
};

/** For over a thousand points, all of one band. */
export function* repulsionByMultipoles(
  points: WideArray,
  targets: Uint32Array,
): Work<Float64Array> {
  const items = yield* perform({
    kind: multipoleRepulsion,
    shared: undefined,
    input: { points, targets },
    count: ITEMS,
    nanoseconds: multipoleNanoseconds(wideLength(points), targets.length),
  });
  const all = new Float64Array(REPULSION * targets.length);
  for (const { rows, sums } of items) storeSums(all, rows, sums, points, targets, points[2]);
  return all;
}
