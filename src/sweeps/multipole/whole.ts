// The multipole sums of points that no sector owns, so that each thread builds the whole tree.
import { perform, type TaskKind, type Work } from "../../execution/task.js";
import { type WideArray, wideLength } from "../../number/wide.js";
import { REPULSION } from "../band-tables.js";
import { sumInto, termsFor } from "./field.js";
import { type Tree, treeOf } from "./tree.js";

interface Input {
  readonly points: WideArray;
  readonly targets: Uint32Array;
}

/** Each item is one subtree, at this depth. */
const DEPTH = 5;

interface Sums {
  /** Which of the targets these are. */
  readonly ranks: Uint32Array;
  readonly sums: Float64Array;
}

/** The constant stands for compiling this code, spread over the sweeps of a solve. */
export function multipoleNanoseconds(points: number, targets: number): number {
  return 6_000_000 + 400 * points + 300 * targets;
}

export const multipoleRepulsion: TaskKind<undefined, Input, Sums> = {
  name: "multipole",
  prepare: (_, { points, targets }) => {
    const [count, band] = [wideLength(points), points[2]];
    const tree = treeOf(
      points,
      Uint32Array.from({ length: count }, (_, i) => i),
      band,
    );
    let subtrees: readonly Tree[] = [tree];
    for (let depth = 0; depth < DEPTH; depth++)
      subtrees = subtrees.flatMap((node) => node.halves ?? node);
    const [rankOf, rows] = [new Int32Array(count).fill(-1), new Int32Array(count).fill(-1)];
    targets.forEach((i, rank) => (rankOf[i] = rank));
    const terms = termsFor(targets.length, count);
    return (index) => {
      const own = subtrees.at(index)?.members.filter((i) => rankOf[i] >= 0) ?? new Uint32Array(0);
      own.forEach((i, row) => (rows[i] = row));
      const sums = new Float64Array(REPULSION * own.length);
      if (own.length > 0) sumInto({ points, band, rows, sums, terms }, subtrees[index], [tree]);
      return { ranks: own.map((i) => rankOf[i]), sums };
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
    count: 1 << DEPTH,
    nanoseconds: multipoleNanoseconds(wideLength(points), targets.length),
  });
  const all = new Float64Array(REPULSION * targets.length);
  for (const { ranks, sums } of items) {
    for (let k = 0; k < ranks.length; k++)
      for (let part = 0; part < REPULSION; part++)
        all[REPULSION * ranks[k] + part] = sums[REPULSION * k + part];
  }
  return all;
}
