import { bytesFor, Grid } from "../evaluation/grid/corrections.js";
import type { Memory } from "../evaluation/grid/fixed-point.js";
import { type PlannedGrid, planGrids } from "../evaluation/grid/plan.js";
import type { Shape } from "../evaluation/grid/shape.js";
import type { CorrectionRequest } from "../evaluation/newton.js";
import { perform, type TaskKind, type Work } from "../execution/task.js";
import { instantiate } from "../kernels/instance.js";
import type { Ball } from "../number/ball.js";
import { BigComplex } from "../number/big-complex.js";
import { largest, sortedBy } from "../number/order.js";
import { degreeOf, type Polynomial } from "../polynomial/polynomial.js";

/** Some points of one grid. */
interface Arc {
  readonly grid: number;
  readonly requests: readonly Pick<CorrectionRequest, "x" | "error">[];
}

interface Input {
  readonly shapes: readonly Shape[];
  readonly arcs: readonly Arc[];
}

/** A thread keeps its last grid, so the arcs of one cost it a single FFT. */
export const gridCorrecting: TaskKind<Polynomial, Input, (Ball | undefined)[]> = {
  name: "grid-corrections",
  prepare: (f, { shapes, arcs }) => {
    let memory: Memory | undefined;
    let grid: Grid | undefined;
    return (index) => {
      const shape = shapes[arcs[index].grid];
      memory ??= instantiate(largest(shapes.map(bytesFor)));
      const current = (grid = grid?.shape === shape ? grid : new Grid(f, shape, memory));
      return arcs[index].requests.map(({ x, error }) =>
        current.correction(BigComplex.revive(x), error),
      );
    };
  },
};

/** Below this degree, or this many points, no grid saves more than it takes to compile its code. */
const [LEAST_DEGREE, FEWEST_POINTS] = [1500, 100];

/** What x f′ may be below the largest term of f, beyond the bits that it is known to lose. */
const SPARE_BITS = 8;

/** The grids worth making for some requests, and those requests in the order that the grids refer to. */
export interface GridPlan {
  readonly grids: readonly PlannedGrid[];
  readonly members: readonly CorrectionRequest[];
}

/** `nanoseconds` is what one correction takes without a grid. */
export function planFor(
  f: Polynomial,
  requests: readonly CorrectionRequest[],
  nanoseconds: number,
): GridPlan {
  if (degreeOf(f) < LEAST_DEGREE || requests.length < FEWEST_POINTS)
    return { grids: [], members: [] };
  const bitsOf = ({ x, error, cancelled }: CorrectionRequest): number =>
    x.magnitude() - error + cancelled;
  // A few points that need far more bits than most must not set the precision of all.
  const most = 1.25 * Float64Array.from(requests, bitsOf).sort()[requests.length >> 1] + 24;
  const members = sortedBy(
    requests.filter((request) => bitsOf(request) <= most),
    ({ x }) => x.magnitude(),
  );
  const accuracy = {
    bits: largest(members.map(bitsOf)) + SPARE_BITS,
    slopeBits:
      largest(members.map(({ expected, error, cancelled }) => expected - error + cancelled)) +
      SPARE_BITS,
  };
  const sizes = members.map(({ x }) => x.magnitude());
  return { grids: planGrids(f, sizes, accuracy, nanoseconds), members };
}

/** The corrections that the grids give. They are proven, but may be less accurate than was asked. */
export function* gridCorrections(
  f: Polynomial,
  { grids, members }: GridPlan,
): Work<Map<CorrectionRequest, Ball | undefined>> {
  const timeOf = ({ from, to, making, each }: PlannedGrid): number => making + (to - from) * each;
  const longestFirst = sortedBy(grids, (grid) => -timeOf(grid));
  const arcs = longestFirst.flatMap(({ from, to, making, each }, grid) => {
    const around = sortedBy(members.slice(from, to), ({ x }) => x.turns());
    // An arc that took less time than its FFT would not be worth sending to another thread.
    const count = Math.max(1, Math.floor((2 * around.length * each) / making));
    const end = (k: number): number => Math.round((k * around.length) / count);
    return Array.from({ length: count }, (_, k) => ({
      grid,
      requests: around.slice(end(k), end(k + 1)),
    }));
  });
  const items = yield* perform({
    kind: gridCorrecting,
    shared: f,
    input: { shapes: longestFirst.map(({ shape }) => shape), arcs },
    count: arcs.length,
    nanoseconds: grids.reduce((sum, grid) => sum + timeOf(grid), 0),
  });
  const steps = new Map<CorrectionRequest, Ball | undefined>();
  arcs.forEach(({ requests }, k) =>
    items[k].forEach((step, i) => {
      steps.set(
        requests[i],
        step && { centre: BigComplex.revive(step.centre), radius: step.radius },
      );
    }),
  );
  return steps;
}
