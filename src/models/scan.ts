import { InputError } from "../errors.js";
import { drive, type Stopping } from "../execution/drive.js";
import { type Executor, Stopped, type Work } from "../execution/task.js";
import {
  ascending,
  type Axis,
  axisOf,
  type AxisOptions,
  checkedAxes,
  numeralsAt,
} from "../scan/axis.js";
import { inBatches } from "../scan/batches.js";
import { changesAlong } from "./changes.js";
import type { Change, Meeting, Scan } from "./document.js";

import type { Model } from "./model.js";
import { nodesOf, type ParsedModel, parseModel } from "./parse-model.js";
import {
  headingOf,
  type ModelOptions,
  parameterValue,
  type Problem,
  problemFor,
} from "./problem.js";
import { type Grid, type Outcome, pointsKind, type Row, rowsKind } from "./scan-tasks.js";

export interface ScanProgress {
  readonly stage: "points" | "folds";
  readonly done: number;
  readonly total: number;
}

export interface ScanOptions extends ModelOptions, Stopping {
  /** Where the points are solved; on the calling thread by default. */
  readonly executor?: Executor;
  readonly onProgress?: (progress: ScanProgress) => void;
}

/** The steady states over a grid in one parameter or two, and where they fold along the first. */
export async function scan(
  model: string | Model,
  over: AxisOptions | readonly AxisOptions[],
  options: ScanOptions = {},
): Promise<Scan> {
  const scanned = checkedAxes([over].flat());
  const names = scanned.map(({ parameter }) => parameter);
  const problem = problemFor(model, options, names);
  const parsed = parseModel(problem.model);
  const axes = scanned.map((axis) =>
    axisOf(axis, problem.digits, (end) => parameterValue(problem.model, axis.parameter, end)),
  );
  if (options.timeout !== undefined && !(options.timeout > 0))
    throw new InputError(
      `the timeout must be a positive number of seconds, not ${options.timeout}`,
    );

  const { result } = await drive(survey(problem, parsed, axes, options), options.executor, options);
  const { outcomes, rows, stopped } = result;
  const failed = outcomes.filter((outcome) => outcome.problem !== undefined);
  if (failed.length === outcomes.length && !stopped) throw new InputError(failed[0].problem);
  const reason =
    stopped ??
    (failed[0] && `${failed.length} of the points have no list of states: ${failed[0].problem}`);
  return {
    ...headingOf(problem),
    ...(reason ? { status: "partial", reason } : {}),
    scanned: scanned.map(({ parameter, steps, scale = "linear" }) => ({ parameter, steps, scale })),
    points: outcomes.map((outcome, index) => ({
      parameters: numeralsAt(axes, index),
      ...outcome,
    })),
    ...eventsOf(parsed, axes, outcomes, rows),
  };
}

interface Survey {
  readonly outcomes: readonly Outcome[];
  readonly rows: readonly Row[];
  /** The reason, if the work was cut short. */
  readonly stopped?: string;
}

function* survey(
  problem: Problem,
  model: ParsedModel,
  axes: readonly Axis[],
  { executor, onProgress }: ScanOptions,
): Work<Survey> {
  const [first, ...others] = axes;
  const [outcomes, rows]: [Outcome[], Row[]] = [[], []];
  const rowCount = others.at(0)?.values.length ?? 1;

  const [low, high] = ascending(first, [first.values[0], first.values[first.values.length - 1]]);
  const stretch = { parameter: first.parameter, low, high, digits: first.digits };
  const shared: Grid = { problem, values: axes.map(({ values }) => values), stretch };

  const fill = <Result>(stage: ScanProgress["stage"], found: Result[], total: number): Work<void> =>
    inBatches(stage === "points" ? pointsKind : rowsKind, shared, found, total, {
      workers: executor?.workers,
      onBatch: () => onProgress?.({ stage, done: found.length, total }),
    });

  try {
    yield* fill("points", outcomes, rowCount * first.values.length);
    if (isExponent(first.parameter, model)) {
      const problem = `${first.parameter} is an exponent, so the discriminant is no polynomial in it`;
      return { outcomes, rows: new Array<Row>(rowCount).fill({ meetings: [], problem }) };
    }
    yield* fill("folds", rows, rowCount);
    return { outcomes, rows };
  } catch (error) {
    if (error instanceof Stopped) return { outcomes, rows, stopped: error.message };
    throw error;
  }
}

function isExponent(parameter: string, { variables }: ParsedModel): boolean {
  return variables
    .flatMap(({ tree }) => nodesOf(tree))
    .flatMap((node) => (node.kind === "power" ? nodesOf(node.exponent) : []))
    .some((node) => node.kind === "name" && node.name === parameter);
}

function eventsOf(
  model: ParsedModel,
  [first, ...others]: readonly Axis[],
  outcomes: readonly Outcome[],
  rows: readonly Row[],
): Pick<Scan, "folds" | "crossings" | "changes" | "note"> {
  const met: Record<"fold" | "crossing", Meeting[]> = { fold: [], crossing: [] };
  const changes: Change[] = [];
  for (const [index, { meetings, problem }] of rows.entries()) {
    const parameters = numeralsAt(others, index);
    for (const { kind, value, state } of meetings)
      met[kind].push({ value, parameters: { [first.parameter]: value, ...parameters }, state });
    const grid = first.numerals.map((value, k) => ({
      value,
      outcome: outcomes[index * first.numerals.length + k],
    }));
    const mayOscillate = model.variables.length > 1 && problem === undefined;
    for (const change of changesAlong(ascending(first, grid), meetings)) {
      const isHopf = mayOscillate && change.before.length === change.after.length;
      changes.push({ kind: isHopf ? "hopf" : "other", parameters, ...change });
    }
  }
  const failed = rows.filter(({ problem }) => problem !== undefined);
  const where = failed.length < rows.length ? ` in ${failed.length} of ${rows.length} rows` : "";
  return {
    folds: met.fold,
    crossings: met.crossing,
    changes,
    ...(failed[0] && {
      note: `folds and crossings were not located${where}: ${failed[0].problem}`,
    }),
  };
}
