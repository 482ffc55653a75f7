import { printable } from "../input/place.js";
import type { LocusPoint, SolutionDocument } from "./document.js";

/** `certify` adds the column `cluster`. Programs rely on there being five without it. */
export interface Columns {
  readonly polar?: boolean;
  readonly certify?: boolean;
}

export function csvHeader({ polar, certify }: Columns): string {
  return `${polar ? "modulus,angle" : "re,im"},multiplicity,radius,real${certify ? ",cluster" : ""}\n`;
}

/** A line for each root, after the cells in `prefix`. */
export function csvRows(
  { roots }: Pick<SolutionDocument, "roots">,
  prefix: string,
  { certify }: Columns,
): string {
  return roots
    .map(
      ({ re, im, modulus = re, angle = im, multiplicity, radius, real, cluster = false }) =>
        `${prefix}${modulus},${angle},${multiplicity},${radius},${real}${certify ? `,${cluster}` : ""}\n`,
    )
    .join("");
}

/** What rows without the column `cluster` leave unsaid. */
export function clusterNotes(
  { roots }: Pick<SolutionDocument, "roots">,
  { certify }: Columns,
): string[] {
  return roots
    .filter(({ cluster }) => cluster && !certify)
    .map(
      ({ re, im, multiplicity }) =>
        `the ${multiplicity} roots at ${re},${im} are a cluster: they are not proven to coincide`,
    );
}

/**
 * A user's text as a quoted cell that no spreadsheet takes for a formula. One that splits at
 * semicolons starts a cell in the middle of it, so an apostrophe goes there too.
 */
export function csvCell(text: string): string {
  const inert = printable(text).replace(/(^|[,;])(?=[\s"]*[-=+@＝＋－＠])/g, "$1'");
  return `"${inert.replaceAll('"', '""')}"`;
}

/** A scan opens each line with its value and verdict, and a ratio with "zero" or "pole". */
export function csvOf(solution: SolutionDocument, { certify }: Columns = {}): string {
  const parts: readonly Partial<LocusPoint>[] = solution.points ?? [solution];
  const [hasPoles, hasVerdicts] = [
    parts.some((part) => part.poles),
    solution.points?.some((point) => point.stability),
  ];
  const name = solution.scanned ? `${csvCell(solution.scanned[0].parameter)},` : "";
  const polar = parts.some(({ roots, poles }) => (roots?.[0] ?? poles?.[0])?.modulus !== undefined);
  const lines = parts.map(({ parameters, stability, roots = [], poles = [] }) => {
    const prefix = `${parameters ? `${Object.values(parameters)[0]},` : ""}${hasVerdicts ? `${stability?.verdict},` : ""}`;
    return (
      csvRows({ roots }, `${prefix}${hasPoles ? "zero," : ""}`, { certify }) +
      csvRows({ roots: poles }, `${prefix}pole,`, { certify })
    );
  });
  return `${name}${hasVerdicts ? "verdict," : ""}${hasPoles ? "kind," : ""}${csvHeader({ polar, certify })}${lines.join("")}`;
}
