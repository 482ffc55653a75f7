import { InputError } from "../errors.js";
import { checkLimit } from "../limits.js";
import { type Problem, readJson } from "./json.js";
import type { Input, InputFile } from "./input.js";
import { endingOf, occurrences, withPlainLines } from "./text.js";

/** One polynomial of a batch, with the options that it sets for itself. It is plain data. */
export interface Entry {
  /** Says which one, in results and messages. It is the user's text. */
  readonly name: string;
  readonly input: Input;
  readonly options: Problem["options"];
}

export interface BadEntry {
  readonly name: string;
  readonly error: string;
}

/** A bad input becomes an entry that says so, and does not stop the rest. */
export function badEntry(name: string, error: unknown): BadEntry {
  if (error instanceof InputError) return { name, error: error.message };
  throw error;
}

/** A whole list or object with a further value on the next line, or a string that holds a power. */
const TWO_JSON_LINES = /^\s*(?:\[.*\]|\{[ \t]*".*\}|"(?=.*\^)[^"\n]*")[ \t]*[\r\n]\s*[[{"]/;

export function isJsonLines({ name, text }: InputFile): boolean {
  const ending = endingOf(name);
  if (ending === "jsonl" || ending === "ndjson") return true;
  return ending !== "csv" && ending !== "tsv" && TWO_JSON_LINES.test(text);
}

/** An entry for each line that is not blank. One without a name of its own is "file:line". */
export function readJsonLines({ name, text }: InputFile): (Entry | BadEntry)[] {
  const lines = withPlainLines(text);
  checkLimit("tokens", occurrences(lines, "\n"));
  const entries = lines.split("\n").flatMap((line, k): (Entry | BadEntry)[] => {
    const place = `${name}:${k + 1}`;
    if (line.trim() === "") return [];
    try {
      const problem = readJson(line);
      return [{ ...problem, name: problem.name ?? place }];
    } catch (error) {
      return [badEntry(place, error)];
    }
  });
  if (entries.length === 0) throw new InputError("the batch is empty");
  return entries;
}
