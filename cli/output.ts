import { type Command, Option } from "commander";
import { clusterNotes, type Columns, csvOf } from "../src/result/csv.js";
import type { SolutionDocument } from "../src/result/document.js";
import { listingOf } from "../src/result/listing.js";
import { withPolar } from "../src/solver/questions/polar.js";
import { conclude, tell } from "./exit.js";
import { crossingsText, locusTable } from "./locus-table.js";
import { rootTable, verdictOf } from "./root-table.js";
import { print } from "./stdout.js";

export interface OutputFlags extends Columns {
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
    print(text);
    text = "";
    if (typeof piece !== "string") print(piece);
  }
  print(text);
}

/** Prints a solution, and sets the exit status to match. The table opens with the polynomial. */
export function printSolution(
  given: SolutionDocument,
  { json, csv, polar, certify }: OutputFlags,
  polynomial?: string,
): void {
  const solution = polar ? withPolar(given) : given;
  const table = (): string =>
    solution.points ? locusTable(solution, solution.points) : rootTable(solution, polynomial);
  if (json) writePieces(jsonPieces(solution));
  else print(csv ? csvOf(solution, { certify }) : table());
  conclude(solution, { json, csv });
  if (csv && solution.stability) tell(verdictOf(solution));
  if (csv) [...crossingsText(solution), ...clusterNotes(solution, { certify })].forEach(tell);
}
