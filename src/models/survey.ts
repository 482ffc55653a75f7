// The stages of a scan: its points, the events that algebra locates, and those that are left to bisection.
import { Stopped, type Work } from "../execution/task.js";
import { compareNumerals } from "../number/decimal-text.js";
import { ascending, type Axis } from "../scan/axis.js";
import { inBatches } from "../scan/batches.js";
import { differ, type Flanked, isBetween, isOnEvent, type Sample, usable } from "./bisection.js";
import type { Outcome } from "./listing.js";
import type { ParsedModel } from "./parse-model.js";
import type { Problem } from "./problem.js";
import {
  type Bracket,
  bracketsKind,
  type Grid,
  pointsKind,
  type Row,
  rowsKind,
  type Stage,
  Surveyor,
} from "./scan-tasks.js";
import { nodesOf } from "./trees.js";

export interface ScanProgress {
  readonly stage: "points" | "folds";
  readonly done: number;
  readonly total: number;
}

export interface Survey {
  readonly outcomes: readonly Outcome[];
  readonly rows: readonly Row[];
  /** The number of samples along a row, if bisection between them was needed. */
  readonly sampled?: number;
  /** The reason, if the work was cut short. */
  readonly stopped?: string;
}

export interface Plan {
  readonly problem: Problem;
  readonly model: ParsedModel;
  readonly axes: readonly Axis[];
  /** The first axis again, with enough steps to bisect between. */
  readonly fine: Axis;
  readonly workers: number;
  readonly onProgress?: (progress: ScanProgress) => void;
}

/** Steps that take longer than this are not packed into tasks, unless other workers can take them. */
const LONG_NANOSECONDS = 20_000_000;

export function samplesOf(
  axis: Axis,
  outcomes: readonly Outcome[],
  row: number,
): readonly Sample[] {
  const { numerals } = axis;
  return ascending(
    axis,
    numerals.map((value, k) => ({ value, outcome: outcomes[row * numerals.length + k] })),
  );
}

export function* survey(plan: Plan): Work<Survey> {
  const { problem, model, axes, fine } = plan;
  const [first, ...others] = axes;
  const [outcomes, rows]: [Outcome[], Row[]] = [[], []];
  const rowCount = others.at(0)?.values.length ?? 1;
  const [low, high] = ascending(first, [first.values[0], first.values[first.values.length - 1]]);
  const stretch = { parameter: first.parameter, low, high, digits: first.digits };
  const grid: Grid = { problem, values: axes.map(({ values }) => values), stretch };

  try {
    yield* fill(plan, pointsKind, grid, outcomes, rowCount * first.values.length);
    if (isExponent(first.parameter, model)) {
      const problem = `${first.parameter} is an exponent, so the discriminant is no polynomial in it`;
      return { outcomes, rows: new Array<Row>(rowCount).fill({ events: [], problem }) };
    }
    yield* fill(plan, rowsKind, grid, rows, rowCount);
    if (!rows.some(({ lacksHopf }) => lacksHopf)) return { outcomes, rows };

    const more = fine === first ? outcomes : [];
    yield* fill(
      plan,
      pointsKind,
      { ...grid, values: grid.values.with(0, fine.values) },
      more,
      rowCount * fine.values.length,
    );
    const brackets = rows.flatMap((row, k) =>
      row.lacksHopf ? bracketsOf(row, k, samplesOf(fine, more, k)) : [],
    );
    const found: Flanked[][] = [];
    yield* fill(plan, bracketsKind, { ...grid, brackets }, found, brackets.length);
    const completed = rows.map((row, k) => ({
      ...row,
      events: [...row.events, ...found.filter((_, j) => brackets[j].row === k).flat()].sort(
        (a, b) => compareNumerals(a.value, b.value),
      ),
    }));
    return { outcomes, rows: completed, sampled: fine.values.length };
  } catch (error) {
    if (error instanceof Stopped) return { outcomes, rows, stopped: error.message };
    throw error;
  }
}

/** The first step is taken here, to learn how long one is. */
function* fill<Shared extends Grid, Result>(
  { workers, onProgress }: Plan,
  kind: Stage<Shared, Result>,
  shared: Shared,
  found: Result[],
  total: number,
): Work<void> {
  const stage = kind.name === pointsKind.name ? "points" : "folds";
  const onBatch = (): void => onProgress?.({ stage, done: found.length, total });
  const surveyor = new Surveyor(shared);
  let nanoseconds = Infinity;
  while (
    found.length < total &&
    nanoseconds > LONG_NANOSECONDS &&
    (found.length === 0 || workers === 1 || found.length === total - 1)
  ) {
    const started = performance.now();
    found.push(yield* kind.step(surveyor, found.length, shared));
    nanoseconds = 1e6 * (performance.now() - started);
    onBatch();
  }
  yield* inBatches(kind, shared, found, total, { workers, onBatch, nanoseconds });
}

/** The neighbours that differ, among a row's samples and those that flank its known events. */
function bracketsOf({ events, problem }: Row, row: number, grid: readonly Sample[]): Bracket[] {
  const samples = usable(
    grid,
    events.flatMap(({ flanks }) => flanks),
  ).filter((_, k, all) => !isOnEvent(all, k));
  return samples
    .slice(1)
    .map((high, k): Bracket => ({
      row,
      ends: [samples[k], high],
      areMeetingsKnown: problem === undefined,
    }))
    .filter(
      ({ ends }) => differ(...ends) && !events.some(({ value }) => isBetween(value, ...ends)),
    );
}

function isExponent(parameter: string, { variables }: ParsedModel): boolean {
  return variables
    .flatMap(({ tree }) => nodesOf(tree))
    .flatMap((node) => (node.kind === "power" ? nodesOf(node.exponent) : []))
    .some((node) => node.kind === "name" && node.name === parameter);
}
