import { parse } from "csv-parse/browser/esm/sync";
import { InputError } from "../../errors.js";
import { printable } from "../place.js";

/** The records of a text that has quoted cells. */
export function splitQuoted(text: string, delimiter: string): string[][] {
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
