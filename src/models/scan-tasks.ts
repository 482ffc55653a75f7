import { Decimal } from "decimal.js";
import { InputError } from "../errors.js";
import { driveSync } from "../execution/drive.js";
import type { TaskKind, Work } from "../execution/task.js";
import { exactValueOf } from "../input/coefficients.js";
import { compareNumerals } from "../number/decimal-text.js";
import type { Exact } from "../number/exact.js";
import { placeOf, roundedText } from "../scan/axis.js";
import { itemsOf, type Span } from "../scan/batches.js";
import { eventsBetween, type Flanked, type Sample } from "./bisection.js";
import { type Instance, instanceOf } from "./equations.js";
import { familyOf, type Setting } from "./family.js";
import { hopfPointsOn } from "./hopf.js";
import type { Outcome } from "./listing.js";
import { type Branches, branchesOf, type Located, meetingsOn, type Stretch } from "./meetings.js";
import { isNetwork, type ParsedModel } from "./parse-model.js";
import { parsedOf, type Problem } from "./problem.js";
import { findStates } from "./steady-states.js";
import { conservedIn } from "./totals.js";

/** What all the tasks of a scan share. */
export interface Grid {
  readonly problem: Problem;
  /** Those of each scanned parameter. */
  readonly values: readonly (readonly Exact[])[];
  readonly stretch: Stretch;
}

/** The events along the first parameter, at one value of the second. */
export interface Row {
  readonly events: readonly Flanked[];
  /** Why the folds and crossings are not all among them, if so. */
  readonly problem?: string;
  readonly lacksHopf?: boolean;
}

/** Two neighbouring samples of a row. */
export interface Bracket {
  readonly row: number;
  readonly ends: readonly [Sample, Sample];
  readonly areMeetingsKnown: boolean;
}

/** The states either side of an event are taken this part of the range, or of its value, away. */
const NEARNESS = 1e-9;

/** What one point cannot do is part of the result, and does not end the scan. */
function* orProblem<Result>(work: () => Work<Result>): Work<Result | { problem: string }> {
  try {
    return yield* work();
  } catch (error) {
    if (error instanceof InputError) return { problem: error.message };
    throw error;
  }
}

/** The steps of a scan. Each is work, so that a long one can be stopped, or spread in its turn. */
export class Surveyor {
  private readonly model: ParsedModel;
  private readonly family: ReturnType<typeof familyOf>;

  constructor(private readonly grid: Grid) {
    const { problem } = grid;
    this.model = parsedOf(problem);
    this.family = isNetwork(this.model)
      ? () => undefined
      : familyOf(this.model, problem.fixed, problem.scanned);
  }

  point(index: number): Work<Outcome> {
    return this.outcomeAt(placeOf(this.grid.problem.scanned, this.grid.values, index));
  }

  *row(index: number): Work<Row> {
    const setting = [...this.grid.problem.fixed, ...this.placeOfRow(index)];
    let known: Branches | undefined;
    const branches = (): Branches => (known ??= this.branchesAt(setting));
    const meetings = yield* orProblem(() => meetingsOn(branches()));
    const hopf =
      "problem" in meetings ? meetings : yield* orProblem(() => hopfPointsOn(branches()));
    const located = [meetings, hopf].flatMap((found) => ("problem" in found ? [] : found));
    const events: Flanked[] = [];
    for (const event of located.sort((a, b) => compareNumerals(a.value, b.value)))
      events.push(yield* this.flanked(event, index));
    return { events, ...("problem" in meetings && meetings), lacksHopf: "problem" in hopf };
  }

  bracket({ row, ends, areMeetingsKnown }: Bracket): Work<Flanked[]> {
    const seen = ends.flatMap(({ outcome }) => outcome.equilibria.map(({ state }) => state));
    const options = { digits: this.grid.stretch.digits, areMeetingsKnown, seen };
    return eventsBetween(...ends, (value) => this.outcomeAlong(row, value), options);
  }

  private branchesAt(setting: Setting): Branches {
    const { problem, stretch } = this.grid;
    const branches = branchesOf(this.model, setting, stretch, problem);
    const { parameter, low, high } = stretch;
    const { length } = branches.instance.laws;
    if (
      [low, high].some(
        (end) => instanceOf(this.model, [...setting, [parameter, end]]).laws.length === length,
      )
    )
      return branches;
    throw new InputError(`the conservation laws themselves depend on ${parameter}`);
  }

  private placeOfRow(index: number): Setting {
    return placeOf(this.grid.problem.scanned.slice(1), this.grid.values.slice(1), index);
  }

  private outcomeAlong(row: number, value: string): Work<Outcome> {
    return this.outcomeAt([
      [this.grid.stretch.parameter, exactValueOf(value)],
      ...this.placeOfRow(row),
    ]);
  }

  private *outcomeAt(setting: Setting): Work<Outcome> {
    const {
      model,
      family,
      grid: { problem },
    } = this;
    let known: Instance | undefined;
    const instance = (): Instance => (known ??= instanceOf(model, [...problem.fixed, ...setting]));
    const found = yield* orProblem(() => {
      const equations = family(setting);
      return findStates(instance, problem, equations && { model, equations });
    });
    if ("problem" in found) return { equilibria: [], ...found };
    return {
      equilibria: found.states,
      ...(known?.laws.length ? { conserved: conservedIn(known, problem.digits) } : {}),
      ...(found.reason && { problem: found.reason }),
    };
  }

  private *flanked(event: Located, row: number): Work<Flanked> {
    const { low, high, digits } = this.grid.stretch;
    const Working = Decimal.clone({ precision: digits + 2 });
    const width = new Working(roundedText(high, digits)).sub(roundedText(low, digits));
    const at = new Working(event.value);
    const step = (at.isZero() ? width : Working.min(width, at.abs())).mul(NEARNESS);
    const flanks: Sample[] = [];
    for (const side of [at.sub(step), at.add(step)]) {
      const value = side.toExponential().replace("e+", "e");
      flanks.push({ value, outcome: yield* this.outcomeAlong(row, value) });
    }
    return { ...event, flanks };
  }
}

/** A stage of a scan, as a kind of task whose item is a block of results. */
export interface Stage<Shared extends Grid, Result> extends TaskKind<Shared, Span, string> {
  readonly step: (surveyor: Surveyor, index: number, shared: Shared) => Work<Result>;
}

function stage<Shared extends Grid, Result>(
  name: string,
  step: Stage<Shared, Result>["step"],
): Stage<Shared, Result> {
  return {
    name,
    step,
    prepare(shared, span) {
      const surveyor = new Surveyor(shared);
      return itemsOf(span, (index) => driveSync(step(surveyor, index, shared)));
    },
  };
}

export const pointsKind = stage<Grid, Outcome>("equilibria", (surveyor, index) =>
  surveyor.point(index),
);
export const rowsKind = stage<Grid, Row>("folds", (surveyor, index) => surveyor.row(index));
export const bracketsKind = stage<Grid & { readonly brackets: readonly Bracket[] }, Flanked[]>(
  "brackets",
  (surveyor, index, { brackets }) => surveyor.bracket(brackets[index]),
);
