import { Decimal } from "decimal.js";
import { InputError } from "../errors.js";
import type { TaskKind } from "../execution/task.js";
import { exactValueOf } from "../input/coefficients.js";

import type { Exact } from "../number/exact.js";
import { placeOf } from "../scan/axis.js";
import { itemsOf, type Span } from "../scan/batches.js";
import type { Equilibrium, ScanPoint } from "./document.js";
import { roundedText } from "../algebra/exact-text.js";
import { familyOf, type Setting } from "./family.js";
import { type Located, meetingsIn, type Stretch } from "./meetings.js";
import { type ParsedModel, parseModel } from "./parse-model.js";
import type { Problem } from "./problem.js";
import { steadyStates } from "./steady-states.js";

/** What all the tasks of a scan share. */
export interface Grid {
  readonly problem: Problem;
  /** Those of each scanned parameter. */
  readonly values: readonly (readonly Exact[])[];
  readonly stretch: Stretch;
}

export type Outcome = Omit<ScanPoint, "parameters">;

/** The states either side of a meeting are taken this part of the range, or of its value, away. */
const NEARNESS = 1e-9;

/** A meeting, with the states just below it and just above. */
export interface Flanked extends Located {
  readonly flanks: readonly { readonly value: string; readonly outcome: Outcome }[];
}

export interface Row {
  readonly meetings: readonly Flanked[];
  readonly problem?: string;
}

/** What one point cannot do is part of the result, and does not end the scan. */
function orProblem<Result extends object>(
  compute: () => Result,
  empty: Result,
): Result & { problem?: string } {
  try {
    return compute();
  } catch (error) {
    if (error instanceof InputError) return { ...empty, problem: error.message };
    throw error;
  }
}

/** Gives the states at any setting of the scanned parameters. */
function solverFor(
  model: ParsedModel,
  { fixed, scanned, digits }: Problem,
): (setting: Setting) => Outcome {
  const equationsAt = familyOf(model, fixed, scanned);
  return (setting) =>
    orProblem<{ equilibria: Equilibrium[] }>(
      () => ({ equilibria: steadyStates(model, equationsAt(setting), digits).equilibria }),
      { equilibria: [] },
    );
}

/** An item is the states at a block of points. */
export const pointsKind: TaskKind<Grid, Span, string> = {
  name: "equilibria",
  prepare({ problem, values }, span) {
    const outcomeAt = solverFor(parseModel(problem.model), problem);
    return itemsOf(span, (index) => outcomeAt(placeOf(problem.scanned, values, index)));
  },
};

/** An item is the folds and crossings in the first parameter, at a block of values of the second. */
export const rowsKind: TaskKind<Grid, Span, string> = {
  name: "folds",
  prepare({ problem, values, stretch }, span) {
    const model = parseModel(problem.model);
    const outcomeAt = solverFor(model, problem);
    const Working = Decimal.clone({ precision: stretch.digits + 2 });
    const [low, high] = [stretch.low, stretch.high].map((end) => roundedText(end, stretch.digits));
    const width = new Working(high).sub(low);
    const flanked = (meeting: Located, row: Setting): Flanked => {
      const at = new Working(meeting.value);
      const step = (at.isZero() ? width : Working.min(width, at.abs())).mul(NEARNESS);
      const flanks = [at.sub(step), at.add(step)].map((value) => ({
        value: value.toExponential().replace("e+", "e"),
        outcome: outcomeAt([[stretch.parameter, exactValueOf(value)], ...row]),
      }));
      return { ...meeting, flanks };
    };
    return itemsOf(span, (index) => {
      const row = placeOf(problem.scanned.slice(1), values.slice(1), index);
      const parameters = new Map([...problem.fixed, ...row]);
      return orProblem<Row>(
        () => ({
          meetings: meetingsIn(model, parameters, stretch).map((met) => flanked(met, row)),
        }),
        { meetings: [] },
      );
    });
  },
};
