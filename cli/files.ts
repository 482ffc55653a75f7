import { readFileSync, statSync } from "node:fs";
import { InputError } from "../src/errors.js";
import { quoted } from "../src/input/place.js";
import type { Input } from "../src/input/read.js";
import { unprotected } from "./arguments.js";

const FILE_ENDING = /\.(pol|json|csv|tsv|txt)$/i;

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
    const { code = "", message } = error as NodeJS.ErrnoException;
    throw new InputError(`cannot ${verb} ${quoted(path)}: ${CAUSES[code] ?? message}`);
  }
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

/** What the INPUT of a command stands for: a file, standard input, or itself. */
export async function inputFrom(argument: string): Promise<Input> {
  const word = unprotected(argument);
  if (word === "-") {
    const { text } = await import("node:stream/consumers");
    return { name: "standard input", text: await text(process.stdin) };
  }
  return isPath(word)
    ? { name: word, text: withFile("read", word, () => readFileSync(word, "utf8")) }
    : word;
}
