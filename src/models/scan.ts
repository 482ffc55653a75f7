import { checkTimeout } from "../checks.js";
import { InputError } from "../errors.js";
import { drive, type Stopping } from "../execution/drive.js";
import type { Executor } from "../execution/task.js";
import { type Axis, axisOf, type AxisOptions, checkedAxes, numeralsAt } from "../scan/axis.js";
import { distanceAmong, type Flanked, type Sample } from "./bisection.js";
import { changesAlong } from "./changes.js";
import type { Change, HopfPoint, Meeting, Scan, Stability } from "./document.js";
import { withoutCount } from "./listing.js";
import type { Model, ReactionModel } from "./model.js";
import type { ParsedModel } from "./parse-model.js";
import { headingOf, type ModelOptions, parameterValue, parsedOf, problemFor } from "./problem.js";
import { samplesOf, type ScanProgress, survey, type Survey } from "./survey.js";

export interface ScanOptions extends ModelOptions, Stopping {
  /** Where the points are solved; on the calling thread by default. */
  readonly executor?: Executor;
  readonly onProgress?: (progress: ScanProgress) => void;
}

/** Where events are left to bisection, a row is cut into at least this many steps. */
const FEWEST_STEPS = 20;

/** The steady states over a grid in one parameter or two, and where they change along the first. */
export async function scan(
  model: string | Model | ReactionModel,
  over: AxisOptions | readonly AxisOptions[],
  options: ScanOptions = {},
): Promise<Scan> {
  const scanned = checkedAxes([over].flat());
  const names = scanned.map(({ parameter }) => parameter);
  const problem = problemFor(model, options, names);
  const parsed = parsedOf(problem);
  const axisFor = (axis: AxisOptions): Axis =>
    axisOf(axis, problem.digits, (end) => parameterValue(problem.model, axis.parameter, end));
  const axes = scanned.map(axisFor);
  const gaps = scanned[0].steps - 1;
  const fine =
    gaps < FEWEST_STEPS
      ? axisFor({ ...scanned[0], steps: gaps * Math.ceil(FEWEST_STEPS / gaps) + 1 })
      : axes[0];
  checkTimeout(options.timeout);

  const { executor, onProgress } = options;
  const plan = { problem, model: parsed, axes, fine, workers: executor?.workers || 1, onProgress };
  const { result } = await drive(survey(plan), executor, options);
  const { outcomes, stopped } = result;
  const failed = outcomes.filter((outcome) => outcome.problem !== undefined);
  if (
    failed.length === outcomes.length &&
    !stopped &&
    failed.every(({ equilibria }) => equilibria.length === 0)
  )
    throw new InputError(failed[0].problem);
  const reason =
    stopped ??
    (failed[0] &&
      `${failed.length} of the points have no complete list of states: ${failed[0].problem}`);
  const heading = headingOf(problem);
  const notes = [...(heading.notes ?? []), ...bisectionNotes(result)];
  return {
    ...heading,
    ...(notes.length > 0 && { notes }),
    ...(reason ? { status: "partial", reason } : {}),
    scanned: scanned.map(({ parameter, steps, scale = "linear" }) => ({ parameter, steps, scale })),
    points: outcomes.map((outcome, index) => ({
      parameters: numeralsAt(axes, index),
      ...outcome,
      equilibria: outcome.equilibria.map(withoutCount),
    })),
    ...eventsOf(parsed, axes, result),
  };
}

function bisectionNotes({ rows, sampled }: Survey): string[] {
  if (sampled === undefined) return [];
  const sought = rows.some(({ problem }) => problem)
    ? "folds, crossings and Hopf points"
    : "Hopf points";
  return [
    `${sought} were sought by bisection between ${sampled} samples, so two within one step may hide each other`,
  ];
}

/** That of the state on the event's own branch. */
function stabilityBeside(
  { state }: Flanked,
  { outcome: { equilibria } }: Sample,
): Stability | null {
  const distance = distanceAmong([state, ...equilibria.map((other) => other.state)]);
  return (
    equilibria.toSorted((a, b) => distance(a.state, state) - distance(b.state, state)).at(0)
      ?.stability ?? null
  );
}

function eventsOf(
  model: ParsedModel,
  [first, ...others]: readonly Axis[],
  { outcomes, rows, sampled }: Survey,
): Pick<Scan, "folds" | "crossings" | "hopf" | "changes" | "note"> {
  const met: Record<"fold" | "crossing", Meeting[]> = { fold: [], crossing: [] };
  const [hopf, changes]: [HopfPoint[], Change[]] = [[], []];
  for (const [index, { events, problem }] of rows.entries()) {
    const parameters = numeralsAt(others, index);
    for (const event of events) {
      const { kind, value, state, flanks } = event;
      const place = { value, parameters: { [first.parameter]: value, ...parameters }, state };
      if (kind !== "hopf") met[kind].push(place);
      else
        hopf.push({
          ...place,
          before: stabilityBeside(event, flanks[0]),
          after: stabilityBeside(event, flanks[1]),
        });
    }
    const mayOscillate =
      model.variables.length > 1 && (problem === undefined || sampled !== undefined);
    const meetings = events.filter(({ kind }) => kind !== "hopf");
    for (const change of changesAlong(samplesOf(first, outcomes, index), meetings)) {
      const isHopf = mayOscillate && change.before.length === change.after.length;
      changes.push({ kind: isHopf ? "hopf" : "other", parameters, ...change });
    }
  }
  const failed = sampled ? [] : rows.filter(({ problem }) => problem !== undefined);
  const where = failed.length < rows.length ? ` in ${failed.length} of ${rows.length} rows` : "";
  return {
    folds: met.fold,
    crossings: met.crossing,
    hopf,
    changes,
    ...(failed[0] && {
      note: `folds and crossings were not located${where}: ${failed[0].problem}`,
    }),
  };
}
