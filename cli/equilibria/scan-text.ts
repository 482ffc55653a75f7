import { printable } from "../../src/input/place.js";
import {
  type Meeting,
  type Scan,
  scannedLabel,
  scannedName,
  type ScanPoint,
  type Stability,
} from "../../src/models/document.js";
import { compareNumerals } from "../../src/number/decimal-text.js";
import { columns, counted } from "../columns.js";
import {
  conservedTable,
  labels,
  MOST_COLUMNS,
  numberCells,
  paragraphs,
  rowForEachName,
  shown,
} from "./cells.js";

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
      `from ${printable(scannedLabel(result, parameter))}`,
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
  const { variables } = result;
  const heading = `${kind} at ${printable(scannedLabel(result, result.scanned[0].parameter))}`;
  const cells = numberCells(
    meetings.map(({ value, state }) => [value, ...variables.map((name) => state[name])]),
    result.digits,
  );
  if (variables.length > MOST_COLUMNS) return rowForEachName(result, cells, [heading], []);
  return columns([[heading, ...labels(result, variables)], ...cells]);
}

/** Those that no located Hopf point accounts for. */
function otherChanges({ changes, hopf = [], scanned }: Scan): Scan["changes"] {
  const second = scanned.at(1)?.parameter ?? "";
  return changes.filter(
    ({ between: [low, high], parameters }) =>
      !hopf.some(
        ({ value, parameters: at }) =>
          at[second] === parameters[second] &&
          compareNumerals(low, value) <= 0 &&
          compareNumerals(value, high) <= 0,
      ),
  );
}

/** A total that the scan changes is given at its two ends. */
function totalsTable({ points, digits }: Scan): string {
  const [first, last] = [points.at(0), points.at(-1)].map((point) => point?.conserved ?? []);
  const totals = first.map(({ law, total }) => {
    const end = last.find((other) => other.law === law)?.total ?? total;
    return { law, totals: [...new Set([total, end])] };
  });
  return conservedTable(totals, digits);
}

function changeLines(result: Scan): string {
  const { scanned, digits } = result;
  return otherChanges(result)
    .map(({ kind, between, before, after }) => {
      const [low, high] = between.map((value) => shown(value, digits));
      const what = kind === "hopf" ? "Stability changes (Hopf)" : "The states change";
      return `${what} between ${scannedName(result, scanned[0].parameter)} = ${low} and ${high}: from ${statesText(before)} to ${statesText(after)}.\n`;
    })
    .join("");
}

/** The folds, crossings, Hopf points and other changes of a scan in one parameter. */
export function eventsText(result: Scan): string {
  if (result.scanned.length > 1) return "";
  return paragraphs(
    meetingTable(result, "fold", result.folds),
    meetingTable(result, "crossing", result.crossings),
    meetingTable(result, "Hopf point", result.hopf ?? []),
    changeLines(result),
  );
}

export function scanText(result: Scan): string {
  const { points, folds, crossings, hopf = [], status, reason, digits, note, scanned } = result;
  const along = scanned.length > 1 ? ` along ${scanned[0].parameter}` : "";
  const events = `${counted(folds.length, "fold")}, ${counted(crossings.length, "crossing")}, ${counted(hopf.length, "Hopf point")} and ${counted(otherChanges(result).length, "other change")}${along}`;
  const found = `${counted(points.length, "point")}, certified to ${counted(digits, "digit")}`;
  return paragraphs(
    regimeTable(result),
    eventsText(result),
    totalsTable(result),
    status === "partial"
      ? `Partial, after ${counted(points.length, "point")}: ${reason}.\n`
      : `${found}${note ? "" : `; ${events}`}. --csv lists every state.\n`,
  );
}
