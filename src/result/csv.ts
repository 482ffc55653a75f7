import { printable } from "../input/place.js";
import type { LocusPoint, SolutionDocument } from "./document.js";

export function csvHeader({ polar }: { readonly polar?: boolean }): string {
  return `${polar ? "modulus,angle" : "re,im"},multiplicity,radius,real\n`;
}

/** A line for each root, after the cells in `prefix`. */
export function csvRows({ roots }: Pick<SolutionDocument, "roots">, prefix: string = ""): string {
  return roots
    .map(
      ({ re, im, modulus = re, angle = im, multiplicity, radius, real }) =>
        `${prefix}${modulus},${angle},${multiplicity},${radius},${real}\n`,
    )
    .join("");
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
export function csvOf(solution: SolutionDocument): string {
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
      csvRows({ roots }, `${prefix}${hasPoles ? "zero," : ""}`) +
      csvRows({ roots: poles }, `${prefix}pole,`)
    );
  });
  return `${name}${hasVerdicts ? "verdict," : ""}${hasPoles ? "kind," : ""}${csvHeader({ polar })}${lines.join("")}`;
}
