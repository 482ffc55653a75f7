import { numeral, numeralAbove } from "../src/number/decimal-text.js";
import { log2 } from "../src/number/double.js";
import { abs, divideRounded, powerOfTen } from "../src/number/integer.js";
import { LOG2_10, type Magnitude, plus } from "../src/number/magnitude.js";
import type { RootDocument, SolutionDocument } from "../src/result/document.js";
import { alignedAtPoint, columns, counted, secondsText } from "./columns.js";

/** A numeral as units 10^place. */
interface Scaled {
  readonly units: bigint;
  readonly place: number;
}

function scaled(text: string): Scaled {
  const [mantissa, exponent = "0"] = text.split("e");
  const [whole, fraction = ""] = mantissa.split(".");
  return { units: BigInt(whole + fraction), place: Number(exponent) - fraction.length };
}

function leadingPlace({ units, place }: Scaled): number {
  return units === 0n ? -Infinity : abs(units).toString().length + place - 1;
}

function magnitudeOf({ units, place }: Scaled): Magnitude {
  const digits = abs(units).toString();
  return log2(Number(digits.slice(0, 15))) + (place + Math.max(0, digits.length - 15)) * LOG2_10;
}

/** The numeral rounded at a place, and how far that moved it. */
function roundedAt(value: Scaled, place: number): [text: string, moved: Magnitude] {
  if (place <= value.place || value.units === 0n)
    return [numeral(value.units, value.place, "trim"), -Infinity];
  const unit = powerOfTen(place - value.place);
  const units = divideRounded(value.units, unit);
  return [
    numeral(units, place, "trim"),
    magnitudeOf({ units: value.units - units * unit, place: value.place }),
  ];
}

/** The cells of a root at `digits`. The error bound is of the digits shown. */
function cellsOf(root: RootDocument, digits: number): string[] {
  if (root.modulus !== undefined && root.angle !== undefined) {
    const [modulus, angle] = [scaled(root.modulus), scaled(root.angle)].map(
      (part) => roundedAt(part, leadingPlace(part) - digits + 1)[0],
    );
    return [modulus, angle, String(root.multiplicity), root.radius === "0" ? "exact" : root.radius];
  }
  const parts = [scaled(root.re), scaled(root.im)];
  const place = root.radius === "0" ? -Infinity : Math.max(...parts.map(leadingPlace)) - digits + 1;
  const [[re, reMoved], [im, imMoved]] = parts.map((part) => roundedAt(part, place));
  const bound =
    root.radius === "0"
      ? "exact"
      : root.radius === "Infinity"
        ? "unknown"
        : numeralAbove(plus(magnitudeOf(scaled(root.radius)), plus(2 * reMoved, 2 * imMoved) / 2));
  return [
    re,
    root.real ? "" : im,
    `${root.multiplicity}${root.cluster ? " (cluster)" : ""}`,
    bound,
  ];
}

/** Roots that would look alike keep all their digits. */
function rowsOf(roots: readonly RootDocument[], digits: number): string[][] {
  const rows = roots.map((root) => cellsOf(root, digits));
  const looks = rows.map(([re, im]) => `${re} ${im || "0"}`);
  const counts = new Map<string, number>();
  for (const look of looks) counts.set(look, (counts.get(look) ?? 0) + 1);
  return rows.map((row, i) => (counts.get(looks[i]) === 1 ? row : cellsOf(roots[i], Infinity)));
}

/** These search a region for the zeros of a function, which has no degree. */
const SEARCHES = ["argument-principle", "all-real-zeros"];

/** A search encloses its zeros under any status. A fit, or a cluster of a polynomial's, does not. */
function errorHeading({ status, tolerance, roots, stats }: SolutionDocument): string {
  if (SEARCHES.includes(stats.methods[0])) return "error bound";
  const isEstimated =
    status === "converged" || tolerance !== undefined || roots.some((root) => root.cluster);
  return isEstimated ? "error estimate" : "error bound";
}

function caveatOf({ roots, poles }: SolutionDocument, isSearch: boolean): string {
  if (roots.length === 0 && !poles?.length)
    return `No ${isSearch ? "zeros" : "roots"} are listed, but there may be some.`;
  return isSearch
    ? "The list may be incomplete."
    : "These are the best values so far, and are not proven.";
}

function summaryOf(solution: SolutionDocument): string {
  const { status, reason, degree, digits, roots, stats, backwardError, condition } = solution;
  const isSearch = SEARCHES.includes(stats.methods[0]);
  const seconds = secondsText(stats.seconds);
  if (status === "partial")
    return `Partial after ${seconds}: ${reason}. ${caveatOf(solution, isSearch)}`;
  const real = roots.filter((root) => root.real).length;
  const listed = (noun: string, none: string): string =>
    roots.length === 0 ? none : `${counted(roots.length, `distinct ${noun}`)}, ${real} real`;
  const found = isSearch
    ? listed("zero", "No zeros")
    : solution.poles
      ? `${counted(roots.length, "distinct zero")} and ${counted(solution.poles.length, "distinct pole")}`
      : `Degree ${degree}: ${listed("root", degree === 0 ? "no roots" : "no roots listed")}`;
  const verdict = status === "certified" ? "certified" : "converged, not proven,";
  return backwardError === undefined
    ? `${found}; ${verdict} to ${counted(digits, "digit")} in ${seconds}.`
    : `${found}; ${verdict} in ${seconds}. Backward error ${backwardError}, condition ${condition}.`;
}

export function verdictOf({
  stability,
  poles,
}: Pick<SolutionDocument, "stability" | "poles">): string {
  if (stability === undefined) return "";
  const { verdict, inside, on, outside } = stability;
  const all = counted(inside + on + outside, poles?.length ? "pole" : "root");
  return `${verdict[0].toUpperCase()}${verdict.slice(1)}: of ${all}, ${inside} inside, ${on} on the edge and ${outside} outside.`;
}

function tableOf(roots: readonly RootDocument[], solution: SolutionDocument): string {
  const rows = rowsOf(roots, solution.digits);
  const [re, im] = [0, 1].map((k) => alignedAtPoint(rows.map((row) => row[k])));
  const isPolar = roots.at(0)?.modulus !== undefined;
  const table = [
    [
      ...(isPolar ? ["modulus", "angle in radians"] : ["real part", "imaginary part"]),
      "multiplicity",
      isPolar ? "radius of its disc" : errorHeading(solution),
    ],
    ...rows.map((row, i) => [re[i], im[i], row[2], row[3]]),
  ];
  const shown =
    !isPolar && roots.every((root) => root.real)
      ? table.map((row, i) => [i === 0 ? "root" : row[0], row[2], row[3]])
      : table;
  return rows.length > 0 ? `${columns(shown)}\n` : "";
}

export function listsText(
  { roots, poles }: Pick<SolutionDocument, "roots" | "poles">,
  solution: SolutionDocument,
): string {
  const part = (name: string, list: readonly RootDocument[]): string =>
    list.length > 0 ? `${name}\n${tableOf(list, solution)}` : "";
  return poles ? part("Zeros", roots) + part("Poles", poles) : tableOf(roots, solution);
}

/** The result as a table for people, between the polynomial as it was read and a summary. */
export function rootTable(solution: SolutionDocument, polynomial?: string): string {
  const opening = polynomial === undefined ? "" : `${polynomial}\n\n`;
  return `${opening}${listsText(solution, solution)}${summaryOf(solution)}\n${solution.stability ? `${verdictOf(solution)}\n` : ""}`;
}
