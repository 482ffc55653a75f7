import { type Command, Option } from "commander";
import type { SolutionDocument } from "../src/result/document.js";
import { exitCodeFor, tell } from "./exit.js";
import { rootTable } from "./root-table.js";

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

function csvText({ roots }: SolutionDocument): string {
  const rows = roots.map(
    ({ re, im, multiplicity, radius, real }) => `${re},${im},${multiplicity},${radius},${real}\n`,
  );
  return `re,im,multiplicity,radius,real\n${rows.join("")}`;
}

/** Prints a solution, and sets the exit status to match. */
export function printSolution(solution: SolutionDocument, { json, csv }: OutputFlags): void {
  process.stdout.write(json ? jsonText(solution) : csv ? csvText(solution) : rootTable(solution));
  if (solution.status === "partial" && (json || csv))
    tell(`the result is partial: ${solution.reason}`);
  process.exitCode = exitCodeFor(solution.status);
}
