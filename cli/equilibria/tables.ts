import { Decimal } from "decimal.js";
import { printable } from "../../src/input/place.js";
import type {
  Equilibria,
  Equilibrium,
  Heading,
  Meeting,
  Scan,
  ScanPoint,
  Stability,
} from "../../src/models/document.js";
import { labelOf } from "../../src/models/document.js";
import { alignedAtPoint, columns, counted } from "../columns.js";

/** With more names than this, a table has a row for each name rather than a column. */
const MOST_COLUMNS = 6;

const REASONS = { complex: "complex", negative: "negative", pole: "at a cancelled pole" };

function shown(numeral: string, digits: number): string {
  return new Decimal(numeral).toSignificantDigits(digits).toString().replace("e+", "e");
}

/** Rows of numerals at `digits`, or in full if two would look alike, with their points lined up. */
function numberCells(rows: readonly (readonly string[])[], digits: number): string[][] {
  const short = rows.map((row) => row.map((numeral) => shown(numeral, digits)));
  const cells = new Set(short.map(String)).size === rows.length ? short : rows;
  const aligned = cells[0].map((_, k) => alignedAtPoint(cells.map((row) => row[k])));
  return cells.map((_, j) => aligned.map((column) => column[j]));
}

function labels(heading: Heading, names: readonly string[]): string[] {
  return names.map((name) => printable(labelOf(heading, name)));
}

function stateTable(result: Equilibria): string {
  const { variables, equilibria, digits } = result;
  if (equilibria.length === 0) return "";
  const cells = numberCells(
    equilibria.map(({ state }) => variables.map((name) => state[name])),
    digits,
  );
  const rows = [
    [...labels(result, variables), "multiplicity", "stability"],
    ...equilibria.map(({ multiplicity, stability }, j) => [
      ...cells[j],
      String(multiplicity ?? "over 1"),
      stability ?? "",
    ]),
  ].map((row) => (equilibria[0].stability === null ? row.slice(0, -1) : row));
  const isWide = variables.length > MOST_COLUMNS;
  return columns(isWide ? rows[0].map((_, k) => rows.map((row) => row[k].trim())) : rows);
}

function paragraphs(...sections: readonly string[]): string {
  return sections.filter((section) => section !== "").join("\n");
}

export function equilibriaText(result: Equilibria): string {
  const { equilibria, setAside, others = [], degree, digits } = result;
  const otherRows = others.map(({ reason, of, re, im, multiplicity }) => [
    REASONS[reason],
    of,
    shown(re, digits),
    im === "0" ? "" : shown(im, digits),
    String(multiplicity),
  ]);
  const head = ["set aside", "value of", "real part", "imaginary part", "multiplicity"];
  const counts = (["complex", "negative", "pole"] as const)
    .filter((reason) => setAside[reason] > 0)
    .map((reason) => `${setAside[reason]} ${REASONS[reason]}`);
  const hint = result.others ? "" : " (--all lists them)";
  const aside = counts.length > 0 ? `; roots set aside: ${counts.join(", ")}${hint}` : "";
  const states =
    equilibria.length > 0 ? counted(equilibria.length, "steady state") : "No steady state";
  return paragraphs(
    stateTable(result),
    otherRows.length > 0 ? columns([head, ...otherRows]) : "",
    `${states}, certified to ${counted(digits, "digit")}. Degree ${degree}${aside}.\n`,
  );
}

function statesText(stabilities: readonly (Stability | null)[]): string {
  if (stabilities.length === 0) return "none";
  return stabilities[0] === null ? counted(stabilities.length, "state") : stabilities.join(", ");
}

function regimeOf({ equilibria, problem }: ScanPoint): string {
  return problem ? "not listed" : statesText(equilibria.map(({ stability }) => stability));
}

/** For one parameter, each run of points that are alike; for two, how many points are of each kind. */
function regimeTable(result: Scan): string {
  const [{ parameter }, second] = result.scanned;
  const groups: { regime: string; points: ScanPoint[] }[] = [];
  for (const point of result.points) {
    const regime = regimeOf(point);
    const group = groups.slice(second ? 0 : -1).find((other) => other.regime === regime);
    if (group) group.points.push(point);
    else groups.push({ regime, points: [point] });
  }
  const rows = [
    [
      `from ${labels(result, [parameter])[0]}`,
      "to",
      "points",
      `states, by rising ${result.principal}`,
    ],
    ...groups.map(({ regime, points }) => [
      ...[points[0], points[points.length - 1]].map(({ parameters }) =>
        shown(parameters[parameter], result.digits),
      ),
      String(points.length),
      regime,
    ]),
  ];
  return groups.length === 0 ? "" : columns(rows.map((row) => row.slice(second ? 2 : 0)));
}

function meetingTable(result: Scan, kind: string, meetings: readonly Meeting[]): string {
  if (meetings.length === 0) return "";
  const names = result.variables.slice(0, MOST_COLUMNS);
  const cells = numberCells(
    meetings.map(({ value, state }) => [value, ...names.map((name) => state[name])]),
    result.digits,
  );
  const [parameter, ...variables] = labels(result, [result.scanned[0].parameter, ...names]);
  return columns([[`${kind} at ${parameter}`, ...variables], ...cells]);
}

function changeLines({ changes, scanned, digits }: Scan): string {
  return changes
    .map(({ kind, between, before, after }) => {
      const [low, high] = between.map((value) => shown(value, digits));
      const what = kind === "hopf" ? "Stability changes (Hopf)" : "The states change";
      return `${what} between ${scanned[0].parameter} = ${low} and ${high}: from ${statesText(before)} to ${statesText(after)}.\n`;
    })
    .join("");
}

/** The folds, crossings and other changes of a scan in one parameter. */
export function eventsText(result: Scan): string {
  if (result.scanned.length > 1) return "";
  return paragraphs(
    meetingTable(result, "fold", result.folds),
    meetingTable(result, "crossing", result.crossings),
    changeLines(result),
  );
}

export function scanText(result: Scan): string {
  const { points, folds, crossings, changes, status, reason, digits, note, scanned } = result;
  const along = scanned.length > 1 ? ` along ${scanned[0].parameter}` : "";
  const events = `${counted(folds.length, "fold")}, ${counted(crossings.length, "crossing")} and ${counted(changes.length, "other change")}${along}`;
  const found = `${counted(points.length, "point")}, certified to ${counted(digits, "digit")}`;
  return paragraphs(
    regimeTable(result),
    eventsText(result),
    status === "partial"
      ? `Partial, after ${counted(points.length, "point")}: ${reason}.\n`
      : `${found}${note ? "" : `; ${events}`}. --csv lists every state.\n`,
  );
}

/** One row for each state, and one with empty cells for a point that has none. Names need no quoting. */
export function csvText(result: Equilibria | Scan): string {
  const { variables } = result;
  const scanned = "points" in result ? result.scanned.map(({ parameter }) => parameter) : [];
  const cellsOf = (found?: Equilibrium): unknown[] => [
    ...variables.map((name) => found?.state[name]),
    found?.multiplicity,
    found?.stability,
  ];
  const rows =
    "points" in result
      ? result.points.flatMap(({ parameters, equilibria }) =>
          (equilibria.length > 0 ? equilibria : [undefined]).map((found) => [
            ...scanned.map((name) => parameters[name]),
            ...cellsOf(found),
          ]),
        )
      : result.equilibria.map(cellsOf);
  const head = [...scanned, ...variables, "multiplicity", "stability"];
  return [head, ...rows].map((row) => `${row.join(",")}\n`).join("");
}
