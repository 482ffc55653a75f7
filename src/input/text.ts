/** How often any of the characters occurs, so that a limit can be checked before splitting. */
export function occurrences(text: string, characters: string): number {
  let count = 0;
  for (const character of characters)
    for (let at = text.indexOf(character); at >= 0; at = text.indexOf(character, at + 1)) count++;
  return count;
}

/** Without a byte-order mark or DOS's end mark, and with "\n" for every kind of line end. */
export function withPlainLines(text: string): string {
  const start = text.startsWith("\uFEFF") ? 1 : 0;
  const end = text.endsWith("\x1a") ? -1 : undefined;
  return text.slice(start, end).replace(/\r\r?\n|[\r\x85\u2028\u2029]/g, "\n");
}

/** The ending of a file's name, in lower case. */
export function endingOf(name: string): string {
  return /\.(\w+)$/.exec(name)?.[1].toLowerCase() ?? "";
}
