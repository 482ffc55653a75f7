import type { TaskKind } from "../../execution/task.js";
import { compile } from "../../formula/compile.js";
import { DoubleComplex } from "../../formula/double-complex.js";
import { complexDoubles } from "../../formula/doubles.js";
import { derivativesOf, readFormula } from "../../formula/formula.js";
import type { Choice } from "../methods/choice.js";
import { type Smooth, Stepper } from "../methods/step.js";

/** The starts, which take in the edges of the region, and what is done from each. */
export interface Grid {
  readonly region: readonly number[];
  readonly width: number;
  readonly height: number;
  readonly choice: Choice;
  readonly iterations: number;
  readonly tolerance: number;
}

/** For each start of a row: the root that it reached, and in how many iterations, or -1. */
export interface Row {
  readonly re: Float64Array;
  readonly im: Float64Array;
  readonly iterations: Int32Array;
}

const [ONE, NAN] = [new DoubleComplex(1), new DoubleComplex(NaN)];

/** The root within the tolerance of x, by Schröder's step, which is right for any multiplicity. */
function rootNear(
  x: DoubleComplex,
  { at }: Smooth<DoubleComplex>,
  tolerance: number,
): DoubleComplex | undefined {
  const jet = at(x);
  const f = jet(0) ?? NAN;
  // Where f underflows, it is zero all round.
  if (f.isZero()) return at(x.add(tolerance))(0)?.isZero() ? undefined : x;
  const df = jet(1) ?? NAN;
  const N = f.div(df);
  if (!(df.isFinite() && N.abs() < tolerance)) return undefined;
  const slope = ONE.sub(N.mul(jet(2) ?? NAN).div(df));
  // The slope is 1/m at a root, and negative at a pole.
  return slope.re > 0 && N.abs() < tolerance * slope.abs() ? x.sub(N.div(slope)) : undefined;
}

/** The rows of a grid, from the top. */
export function rowsOf(smooth: Smooth<DoubleComplex>, grid: Grid): (index: number) => Row {
  const {
    region: [left, right, bottom, top],
    width,
    height,
    tolerance,
  } = grid;
  const stepper = new Stepper(grid.choice, smooth);
  const along = (from: number, to: number, k: number, count: number): number =>
    (from * (count - 1 - k) + to * k) / (count - 1);
  return (index) => {
    const row = {
      re: new Float64Array(width),
      im: new Float64Array(width),
      iterations: new Int32Array(width).fill(-1),
    };
    for (let j = 0; j < width; j++) {
      let x = new DoubleComplex(along(left, right, j, width), along(top, bottom, index, height));
      for (let k = 0; ; k++) {
        const root = rootNear(x, smooth, tolerance);
        if (root) [row.re[j], row.im[j], row.iterations[j]] = [root.re, root.im, k];
        if (root || k === grid.iterations) break;
        const next = stepper.step(x);
        if (typeof next === "string" || next === x) break;
        x = next;
      }
    }
    return row;
  };
}

/** The input is the index of the first row. */
export const basinsKind: TaskKind<{ readonly text: string; readonly grid: Grid }, number, Row> = {
  name: "basins",
  prepare: ({ text, grid }, firstRow) => {
    const terms = derivativesOf(readFormula(text), 2);
    const [first, second] = [terms.slice(0, 2), terms.slice(2)].map((some) =>
      compile(some, complexDoubles),
    );
    // The test for a root and the step after it ask for the same point.
    let [last, values]: [DoubleComplex | undefined, DoubleComplex[]] = [undefined, []];
    const at: Smooth<DoubleComplex>["at"] = (x) => {
      if (x !== last) [last, values] = [x, first([x])];
      const known = values;
      return (order) => (known[order] ??= second([x])[0]);
    };
    const rowAt = rowsOf({ arithmetic: complexDoubles, at }, grid);
    return (index) => rowAt(firstRow + index);
  },
};
