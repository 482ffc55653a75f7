import { type Command, Option } from "commander";
import { printable } from "../src/input/place.js";
import type { SolutionDocument } from "../src/result/document.js";
import { listingOf } from "../src/result/listing.js";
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

/** JSON with one line for each field, and for each element of a list. A listing is passed on unread. */
function* jsonPieces(document: object): Generator<string | Uint8Array> {
  const listing = listingOf(document);
  let separator = "{\n";
  for (const key of Object.keys(document)) {
    const isListed = key === "roots" && listing !== undefined && listing.length > 0;
    const value: unknown = isListed ? listing : Reflect.get(document, key);
    if (value === undefined) continue;
    yield `${separator}  ${JSON.stringify(key)}: `;
    separator = ",\n";
    if (!Array.isArray(value) || value.length === 0) yield JSON.stringify(value);
    else {
      for (const [k, element] of value.entries()) {
        yield k === 0 ? "[\n" : ",\n";
        yield isListed ? listing[k] : `    ${JSON.stringify(element)}`;
      }
      yield "\n  ]";
    }
  }
  yield "\n}\n";
}

export function jsonText(document: object): string {
  const decoder = new TextDecoder();
  return Array.from(jsonPieces(document), (piece) =>
    typeof piece === "string" ? piece : decoder.decode(piece),
  ).join("");
}

/** Short pieces of text are gathered up to this length before they are written. */
const WRITE_LENGTH = 1 << 20;

function writePieces(pieces: Iterable<string | Uint8Array>): void {
  let text = "";
  for (const piece of pieces) {
    if (typeof piece === "string" && (text += piece).length < WRITE_LENGTH) continue;
    process.stdout.write(text);
    text = "";
    if (typeof piece !== "string") process.stdout.write(piece);
  }
  process.stdout.write(text);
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
  if (json) writePieces(jsonPieces(solution));
  else process.stdout.write(csv ? csvOf(solution) : rootTable(solution, polynomial));
  if (solution.status === "partial" && (json || csv))
    tell(`the result is partial: ${solution.reason}`);
  if (csv && solution.stability) tell(verdictOf(solution));
  process.exitCode = exitCodeFor(solution.status);
}
