import { printable } from "../src/input/place.js";
import type { LocusPoint, SolutionDocument } from "../src/result/document.js";
import { counted, secondsText } from "./columns.js";
import { listsText, verdictOf } from "./root-table.js";

/** Where stability changes, in a line for each value. */
export function crossingsText({ scanned, crossings }: SolutionDocument): string[] {
  const name = printable(scanned?.[0].parameter ?? "");
  if (crossings?.length === 0) return [`The verdict does not change in this range of ${name}.`];
  return (crossings ?? []).map(({ value, before, after }) =>
    before === after
      ? `At ${name} = ${value} the verdict differs, and on both sides it is ${before}.`
      : `At ${name} = ${value} it turns from ${before} to ${after}.`,
  );
}

/** The roots at each value of a scan, and then the crossings. */
export function locusTable(solution: SolutionDocument, points: readonly LocusPoint[]): string {
  const blocks = points.map((point) => {
    const heading = printable(Object.entries(point.parameters)[0].join(" = "));
    const remark = point.problem ?? verdictOf(point);
    return `${heading}${remark && `. ${remark}`}\n${listsText(point, solution) || "\n"}`;
  });
  const { status, reason, digits, stats } = solution;
  const outcome =
    status === "partial" ? `partial, since ${reason},` : `${status} to ${counted(digits, "digit")}`;
  const summary = `${counted(points.length, "value")}; ${outcome} in ${secondsText(stats.seconds)}.`;
  return `${blocks.join("")}${[summary, ...crossingsText(solution)].join("\n")}\n`;
}
