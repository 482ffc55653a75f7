import { createReadStream, readFileSync, statSync } from "node:fs";
import { InputError } from "../src/errors.js";
import {
  type BadEntry,
  badEntry,
  type Entry,
  isJsonLines,
  readJsonLines,
} from "../src/input/batch.js";
import { decodeText } from "../src/input/decode.js";
import { printable, quoted, within } from "../src/input/place.js";
import type { InputFile } from "../src/input/input.js";
import { checkLimit } from "../src/limits.js";
import { unprotected } from "./arguments.js";

const FILE_ENDING = /\.(pol|json|jsonl|ndjson|csv|tsv|txt)$/i;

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

/** A pipe has no size to check beforehand, so it is counted as it comes. */
async function bytesOfStream(stream: AsyncIterable<Buffer>): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of stream) {
    checkLimit("fileSize", (size += chunk.length));
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

async function bytesOf(path: string): Promise<Uint8Array> {
  if (path === "-") return bytesOfStream(process.stdin);
  const status = statSync(path);
  if (!status.isFile()) return bytesOfStream(createReadStream(path));
  checkLimit("fileSize", status.size);
  return readFileSync(path);
}

/** A file, or standard input for "-", in whichever encoding it was saved. */
export async function readTextFile(path: string): Promise<InputFile> {
  const name = path === "-" ? "standard input" : path;
  try {
    return { name, text: decodeText(await bytesOf(path)) };
  } catch (error) {
    throw fileError("read", name, error);
  }
}

/** What the INPUT of a command stands for: a file, standard input, or itself. */
export async function inputFrom(argument: string): Promise<string | InputFile> {
  const word = unprotected(argument);
  return word === "-" || isPath(word) ? readTextFile(word) : word;
}

/** The entries of one input: a line each for JSON Lines, and otherwise itself. */
export function entriesOf(input: string | InputFile): (Entry | BadEntry)[] {
  if (typeof input === "string") return [{ name: input, input, options: {} }];
  if (!isJsonLines(input)) return [{ name: input.name, input, options: {} }];
  return within(
    () => printable(input.name),
    () => readJsonLines(input),
  );
}

/** The entries of many INPUTs, in order. A file that cannot be read is a bad entry. */
export async function* entriesFrom(words: readonly string[]): AsyncGenerator<Entry | BadEntry> {
  for (const word of words) {
    yield* await inputFrom(word)
      .then(entriesOf)
      .catch((error: unknown) => [badEntry(unprotected(word), error)]);
  }
}
