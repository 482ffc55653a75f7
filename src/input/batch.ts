import { InputError } from "../errors.js";
import { checkLimit } from "../limits.js";
import type { Form, Settings } from "./form.js";
import type { Input, InputFile } from "./input.js";
import { isProblem, parseKeepingDigits, type Problem, problemIn, readJson } from "./json.js";
import { formatOf } from "./reader.js";
import { formOf } from "./recognise.js";
import { lastLineOf, separatorOfHeader } from "./table/rows.js";
import { endingOf, occurrences, withoutFence, withPlainLines } from "./text.js";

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

function isJsonLines({ name, text }: InputFile): boolean {
  const ending = endingOf(name);
  if (ending === "jsonl" || ending === "ndjson") return true;
  return ending !== "csv" && ending !== "tsv" && TWO_JSON_LINES.test(text);
}

/** An entry for each line that is not blank. One without a name of its own is "file:line". */
export function readJsonLines({ name, text }: InputFile): (Entry | BadEntry)[] {
  const lines = withoutFence(withPlainLines(text));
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

/** The entries of a text that holds several polynomials; nothing if it is to be read as one. */
export function batchIn(file: InputFile, settings: Settings): (Entry | BadEntry)[] | undefined {
  if (isJsonLines(file)) return readJsonLines(file);
  const notes: string[] = [];
  const quiet = { ...settings, note: (note: string): void => void notes.push(note) };
  try {
    const entries = jsonArrayIn(file, quiet) ?? rowsIn(file, quiet);
    if (entries) notes.forEach((note) => settings.note(note));
    return entries;
  } catch (error) {
    // Reading it as one polynomial gives the same error, with its place.
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** Pairs may be complex numbers, and a square is a matrix unless it is in a .json file. */
function jsonArrayIn(
  { name, text }: InputFile,
  { note }: Settings,
): (Entry | BadEntry)[] | undefined {
  if (!/^\s*\[\s*(?:\[|\{\s*"(?!re"|im")|"[^"]*[a-df-hk-z,])/.test(withoutFence(text)))
    return undefined;
  const members = parseKeepingDigits(withPlainLines(text)) as unknown[];
  if (!members.every(isProblem)) return undefined;
  if (members.every((member) => Array.isArray(member))) {
    const haveLength = (length: number): boolean => members.every((row) => row.length === length);
    const isSquare = haveLength(members.length) && endingOf(name) !== "json";
    if (members.length < 2 || haveLength(1) || haveLength(2) || isSquare) return undefined;
    note(`the ${members.length} lists are read as a polynomial each, and not as a matrix`);
  }
  return members.map((member, k) => {
    try {
      const problem = problemIn(member);
      return { ...problem, name: problem.name ?? `${name}:${k + 1}` };
    } catch (error) {
      return badEntry(`${name}:${k + 1}`, error);
    }
  });
}

/** The first tests spare a long column, or a table of terms, from being read twice. */
function rowsIn({ name, text: given }: InputFile, settings: Settings): Entry[] | undefined {
  const [text, ending] = [withPlainLines(given), endingOf(name)];
  const [last, before] = lastLineOf(text);
  if (before.trim() === "" || /^[-+\d.eE]+$/.test(last) || separatorOfHeader(text))
    return undefined;
  const form = formatOf(text, ending) === "text" ? formOf(text, ending, settings) : undefined;
  if (form?.kind !== "several") return undefined;
  return form.members.map((member) => ({
    name: member.name ?? `${name}:${member.place}`,
    ...asEntry(member.form),
  }));
}

function asEntry(form: Form): Omit<Entry, "name"> {
  if (form.kind !== "list")
    return { input: form.kind === "expression" ? form.text : "", options: {} };
  const { order } = form;
  const entries = Array.from(form.entries, String);
  if (typeof order !== "object")
    return { input: entries, options: order ? { ascending: order === "ascending" } : {} };
  const dense = new Array<string>(order.reduce((a, b) => Math.max(a, b)) + 1).fill("0");
  order.forEach((power, t) => (dense[power] = entries[t]));
  return { input: dense, options: { ascending: true } };
}
