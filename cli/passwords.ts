// A Redis URL that lands in the wrong place must not be quoted in the error that follows.
import type { Command } from "commander";
import { withoutPasswords } from "../queue/redis/address.js";
import { InputError } from "../src/errors.js";
import { quoted } from "../src/input/place.js";

/** The parser's own message, which may quote any of the words. */
export function withoutTypedPasswords(text: string, words: readonly string[]): string {
  for (const word of words.flatMap((word) => [word, word.slice(word.indexOf("=") + 1)]))
    text = text.replaceAll(word, () => withoutPasswords(word));
  return text;
}

/** Refuses a password in any word but the value of --redis, before anything can abridge and quote it. */
export function refuseMisplacedPasswords(command: Command): void {
  const values = Object.entries(command.opts()).flatMap(([name, value]): unknown =>
    name === "redis" ? [] : value,
  );
  for (const word of [...command.args, ...values]) {
    if (typeof word !== "string" || withoutPasswords(word) === word) continue;
    const shown = quoted(withoutPasswords(word));
    throw new InputError(`${shown} looks like the URL of a Redis, which belongs after --redis`);
  }
}
