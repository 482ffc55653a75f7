// Aberth's sums by the fast multipole method. They only steer the iteration, so the certificate
// does not rest on their accuracy.
import { perform, type TaskKind, type Work } from "../execution/task.js";
import { kernels, scratchSpace } from "../kernels/instance.js";
import { modulus } from "../number/double.js";
import { type WideArray, wideLength } from "../number/wide.js";
import { FAR_AWAY, REPULSION, slotOfPoint } from "./band-tables.js";
import { addDistant, addLocal, momentsOf, recentre, SERIES } from "./expansions.js";
import { PointTree } from "./point-tree.js";

interface Input {
  readonly points: WideArray;
  readonly targets: Uint32Array;
}

/** Each item is one subtree, at this depth. It gives each target's rank and then its sums. */
const DEPTH = 5;
const ENTRY = 1 + REPULSION;

/** Two nodes are distant if their radii add up to less than this share of their distance. */
const SEPARATION = 0.5;

/** The constant stands for compiling this code, spread over the sweeps of a solve. */
export function multipoleNanoseconds(points: number, targets: number): number {
  return 6_000_000 + 400 * points + 300 * targets;
}

class Field {
  private readonly tree: PointTree;
  private readonly moments: Float64Array;
  /** In the order of the tree: which target each point is, or -1, and how many targets precede it. */
  private readonly ranks: Int32Array;
  private readonly targetsBefore: Uint32Array;

  constructor({ points, targets }: Input) {
    this.tree = new PointTree(points);
    this.moments = momentsOf(this.tree);
    const rankOf = new Int32Array(wideLength(points)).fill(-1);
    targets.forEach((i, rank) => (rankOf[i] = rank));
    this.ranks = new Int32Array(rankOf.length);
    this.targetsBefore = new Uint32Array(rankOf.length + 1);
    this.tree.origins.forEach((origin, i) => {
      this.ranks[i] = rankOf[origin];
      this.targetsBefore[i + 1] = this.targetsBefore[i] + (rankOf[origin] < 0 ? 0 : 1);
    });
  }

  sumsIn(subtree: number): Float64Array {
    const { tree, targetsBefore } = this;
    const [from, to] = [tree.from[subtree], tree.to[subtree]];
    const entries = new Float64Array(ENTRY * (targetsBefore[to] - targetsBefore[from]));
    const descend = (node: number, inherited: Float64Array, sources: readonly number[]): void => {
      if (
        targetsBefore[Math.min(to, tree.to[node])] <= targetsBefore[Math.max(from, tree.from[node])]
      )
        return;
      const local = inherited.slice();
      if (node > 1) recentre(tree, node, local);
      const near: number[] = [];
      for (const source of sources) {
        const distance = modulus(
          tree.centreRe[node] - tree.centreRe[source],
          tree.centreIm[node] - tree.centreIm[source],
        );
        if (tree.radius[node] + tree.radius[source] < SEPARATION * distance)
          addDistant(tree, this.moments, source, node, local);
        else if (node >= tree.leaves) near.push(source);
        else near.push(2 * source, 2 * source + 1);
      }
      if (node >= tree.leaves)
        return this.sumAtLeaf(node, local, near, entries, targetsBefore[from]);
      descend(2 * node, local, near);
      descend(2 * node + 1, local, near);
    };
    descend(1, new Float64Array(SERIES), [1]);
    return entries;
  }

  /** The points of the near leaves are summed one by one, in SIMD. */
  private sumAtLeaf(
    leaf: number,
    local: Float64Array,
    near: readonly number[],
    entries: Float64Array,
    firstEntry: number,
  ): void {
    const { tree, ranks } = this;
    const count = near.reduce((sum, source) => sum + tree.to[source] - tree.from[source], 0);
    const length = 8 * Math.ceil(count / 4);
    const { heap, scratch } = scratchSpace(length + REPULSION);
    heap.fill(FAR_AWAY, scratch + length - 8, scratch + length);
    let ownStart = 0;
    let placed = 0;
    for (const source of near) {
      if (source === leaf) ownStart = placed - tree.from[leaf];
      for (let j = tree.from[source]; j < tree.to[source]; j++, placed++) {
        heap[scratch + slotOfPoint(placed)] = tree.re[j];
        heap[scratch + slotOfPoint(placed) + 2] = tree.im[j];
      }
    }
    for (let i = tree.from[leaf]; i < tree.to[leaf]; i++) {
      if (ranks[i] < 0) continue;
      const own = scratch + slotOfPoint(ownStart + i);
      heap[own] = FAR_AWAY;
      kernels.reciprocalSum(
        8 * scratch,
        8 * (scratch + length),
        tree.re[i],
        tree.im[i],
        8 * (scratch + length),
      );
      heap[own] = tree.re[i];
      const at = ENTRY * (this.targetsBefore[i] - firstEntry);
      entries[at] = ranks[i];
      for (let part = 0; part < REPULSION; part++)
        entries[at + 1 + part] = heap[scratch + length + part];
      addLocal(tree, leaf, local, i, entries, at + 1);
    }
  }
}

export const multipoleRepulsion: TaskKind<undefined, Input, Float64Array> = {
  name: "multipole",
  prepare: (_, input) => {
    const field = new Field(input);
    return (index) => field.sumsIn((1 << DEPTH) + index);
  },
};

/** For over a thousand points, all of one band. */
export function* repulsionByMultipoles(
  points: WideArray,
  targets: Uint32Array,
): Work<Float64Array> {
  const nanoseconds = multipoleNanoseconds(wideLength(points), targets.length);
  const items = yield* perform({
    kind: multipoleRepulsion,
    shared: undefined,
    input: { points, targets },
    count: 1 << DEPTH,
    nanoseconds,
  });
  const sums = new Float64Array(REPULSION * targets.length);
  for (const entries of items) {
    for (let at = 0; at < entries.length; at += ENTRY) {
      for (let part = 0; part < REPULSION; part++)
        sums[REPULSION * entries[at] + part] = entries[at + 1 + part];
    }
  }
  return sums;
}
