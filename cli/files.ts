import { createReadStream, existsSync, readFileSync, statSync } from "node:fs";
import { InputError } from "../src/errors.js";
import { type BadEntry, badEntry, type Entry, batchIn } from "../src/input/batch.js";
import { decodeText } from "../src/input/decode.js";
import { printable, quoted, within } from "../src/input/place.js";
import type { InputFile, ReadOptions } from "../src/input/input.js";
import { mayHaveQuotedCells, settingsFrom } from "../src/input/reader.js";
import { checkLimit } from "../src/limits.js";
import { refuseStrayOption, unprotected } from "./arguments.js";
import { tell } from "./exit.js";

const FILE_ENDING = /\.(pol|json|jsonl|ndjson|csv|tsv|txt|npy)$/i;

const CAUSES: Record<string, string | undefined> = {
  ENOENT: "there is no such file or folder",
  EISDIR: "it is a folder",
  EACCES: "permission is denied",
};

/** Runs a file operation, and turns its failure into a plain message. */
export function withFile<Result>(
  verb: "read" | "write",
  path: string,
  operation: () => Result,
): Result {
  try {
    return operation();
  } catch (error) {
    throw fileError(verb, path, error);
  }
}

function fileError(verb: string, path: string, error: unknown): InputError {
  const { code = "", message } = error as NodeJS.ErrnoException;
  return new InputError(`cannot ${verb} ${quoted(path)}: ${CAUSES[code] ?? printable(message)}`);
}

/** A word with no known ending is a file only if it could not be an expression, such as /dev/stdin. */
function isPath(word: string): boolean {
  if (FILE_ENDING.test(word)) return true;
  if (word.length > 1000 || !/^\.{0,2}\/|\.[a-z]\w*$/i.test(word)) return false;
  try {
    return statSync(word, { throwIfNoEntry: false }) !== undefined;
  } catch {
    return false;
  }
}

type Limit = "fileSize" | "modelSize";

/** A pipe has no size to check beforehand, so it is counted as it comes. */
async function bytesOfStream(stream: AsyncIterable<Buffer>, limit: Limit): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of stream) {
    checkLimit(limit, (size += chunk.length));
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

async function bytesOf(path: string, limit: Limit): Promise<Uint8Array> {
  if (path === "-") return bytesOfStream(process.stdin, limit);
  const status = statSync(path);
  if (!status.isFile()) return bytesOfStream(createReadStream(path), limit);
  checkLimit(limit, status.size);
  return readFileSync(path);
}

/** A file, or standard input for "-", in whichever encoding it was saved. */
export async function readTextFile(path: string, limit: Limit = "fileSize"): Promise<InputFile> {
  const name = path === "-" ? "standard input" : path;
  try {
    return { name, text: decodeText(await bytesOf(path, limit)) };
  } catch (error) {
    throw fileError("read", name, error);
  }
}

/** What the INPUT of a command stands for: a file, standard input, or itself. */
export async function inputFrom(argument: string): Promise<string | InputFile> {
  const word = unprotected(argument);
  return word === "-" || isPath(word) ? readTextFile(word) : word;
}

/** A word or a path with no sign of arithmetic but - and /, such as data, run-2 or fits/cubic.dat. */
const LIKE_A_FILE =
  /^(?:[~.]{0,2}\/|[A-Za-z]:\\)?(?![a-z]\d*\b(?!\.[a-z])|[a-z]_\d)\p{L}[\p{L}\d_./\\-]+$/iu;

/** As `inputFrom`, but the name of a file is not solved as a polynomial in that name. */
export async function polynomialFrom(argument: string): Promise<string | InputFile> {
  const input = await inputFrom(argument);
  if (typeof input !== "string" || input.length > 255 || /[ ^*+,]/.test(input)) return input;
  if (!LIKE_A_FILE.test(input)) return input;
  if (existsSync(input) || !/-|\/\d+$/.test(input) || /\.[a-z]|\/\D/i.test(input))
    return readTextFile(input);
  tell(`there is no file ${quoted(input)}, so it is read as an expression`);
  return input;
}

/** The entries of an input that holds several polynomials; nothing if it holds one. */
export async function batchFrom(
  input: string | InputFile,
  flags: ReadOptions,
): Promise<(Entry | BadEntry)[] | undefined> {
  const file = typeof input === "string" ? { name: "input", text: input } : input;
  const csv = mayHaveQuotedCells(file) ? await import("../src/input/table/csv.js") : undefined;
  const onNote = (note: string): void => tell(`${printable(file.name)}: ${note}`);
  return within(
    () => printable(file.name),
    () => batchIn(file, settingsFrom({ ...flags, onNote }, csv?.splitQuoted)),
  );
}

/** The entries of many INPUTs, in order. A file that cannot be read is a bad entry. */
export async function* entriesFrom(
  words: readonly string[],
  flags: ReadOptions,
): AsyncGenerator<Entry | BadEntry> {
  refuseStrayOption(words);
  for (const word of words) {
    try {
      const input = await polynomialFrom(word);
      const name = typeof input === "string" ? input : input.name;
      yield* (await batchFrom(input, flags)) ?? [{ name, input, options: {} }];
    } catch (error) {
      yield badEntry(unprotected(word), error);
    }
  }
}
