import { type Command, Option } from "commander";
import { printable } from "../src/input/place.js";
import type { SolutionDocument } from "../src/result/document.js";
import { exitCodeFor, tell } from "./exit.js";
import { rootTable, verdictOf } from "./root-table.js";

export interface OutputFlags {
  readonly json?: boolean;
  readonly csv?: boolean;
}

export function addOutputFlags(command: Command): Command {
  return command
    .option("--json", "print a JSON document")
    .addOption(new Option("--csv", "print comma-separated values").conflicts("json"));
}

/** JSON with one line for each field, and for each element of a list. */
export function jsonText(document: object): string {
  const fields = Object.entries(document)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => {
      const isLong = Array.isArray(value) && value.length > 0;
      const text = isLong
        ? `[\n${value.map((element) => `    ${JSON.stringify(element)}`).join(",\n")}\n  ]`
        : JSON.stringify(value);
      return `  ${JSON.stringify(key)}: ${text}`;
    });
  return `{\n${fields.join(",\n")}\n}\n`;
}

export const CSV_HEADER = "re,im,multiplicity,radius,real\n";

/** A line for each root, after the cells in `prefix`. */
export function csvRows({ roots }: Pick<SolutionDocument, "roots">, prefix: string = ""): string {
  return roots
    .map(
      ({ re, im, multiplicity, radius, real }) =>
        `${prefix}${re},${im},${multiplicity},${radius},${real}\n`,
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

function csvOf({ roots, poles }: SolutionDocument): string {
  if (poles === undefined) return CSV_HEADER + csvRows({ roots });
  return `kind,${CSV_HEADER}${csvRows({ roots }, "zero,")}${csvRows({ roots: poles }, "pole,")}`;
}

/** Prints a solution, and sets the exit status to match. The table opens with the polynomial. */
export function printSolution(
  solution: SolutionDocument,
  { json, csv }: OutputFlags,
  polynomial?: string,
): void {
  process.stdout.write(
    json ? jsonText(solution) : csv ? csvOf(solution) : rootTable(solution, polynomial),
  );
  if (solution.status === "partial" && (json || csv))
    tell(`the result is partial: ${solution.reason}`);
  if (csv && solution.stability) tell(verdictOf(solution));
  process.exitCode = exitCodeFor(solution.status);
}
