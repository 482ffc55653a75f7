import { parse } from "csv-parse/browser/esm/sync";
import { InputError } from "../../errors.js";
import { printable } from "../place.js";
import { occurrences } from "../text.js";

/** The browser build copies its input into a plain array, so it is given this much at a time. */
const PIECE = 1_000_000;

/** The records of a text that has quoted cells. */
export function splitQuoted(text: string, delimiter: string): string[][] {
  const pieces: string[][][] = [];
  for (let start = 0, end: number; start < text.length; start = end) {
    // A line end after an odd number of quotes is inside a cell, unless that never closes.
    end = lineEndAfter(text, start + PIECE);
    for (let tries = 0; tries < 100 && occurrences(text.slice(start, end), '"') % 2 === 1; tries++)
      end = lineEndAfter(text, end);
    pieces.push(parsePiece(text.slice(start, end), delimiter));
  }
  return pieces.flat();
}

function lineEndAfter(text: string, position: number): number {
  return text.indexOf("\n", position) + 1 || text.length;
}

function parsePiece(text: string, delimiter: string): string[][] {
  try {
    return parse(text, {
      delimiter,
      record_delimiter: "\n",
      relax_column_count: true,
      relax_quotes: true,
      trim: delimiter.trim() !== "",
    });
  } catch (error) {
    const cause = printable((error as Error).message).slice(0, 200);
    throw new InputError(`the quotes of this table do not match: ${cause}`);
  }
}
