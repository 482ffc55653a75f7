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

/** Without the lines that fence code in Markdown. */
export function withoutFence(text: string): string {
  return text.includes("```") ? text.replace(/^```\w*[ \t\r]*$/gm, "") : text;
}

/** The ending of a file's name, in lower case. */
export function endingOf(name: string): string {
  return /\.(\w+)$/.exec(name)?.[1].toLowerCase() ?? "";
}

const LOOKALIKES: Record<string, string> = {
  "-": "−–—‐‑‒﹣",
  "*": "·⋅∙•×∗✕⨯\u2062",
  "/": "÷⁄∕",
  " ": "\u00a0\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a\u200b\u200e\u200f\u202a\u202c\u202f\u205f\u2060\u2061\u3000\ufeff",
  "^": "ˆ",
};

const PLAIN = new Map(
  Object.entries(LOOKALIKES).flatMap(([plain, others]) => [...others].map((c) => [c, plain])),
);
const LOOKALIKE = new RegExp(`[${[...PLAIN.keys()].join("")}！-～]`, "g");

/** Typeset and full-width signs and spaces as those of a keyboard. Every position stays as it is. */
export function withPlainSigns(text: string): string {
  return text.replace(LOOKALIKE, (sign) => PLAIN.get(sign) ?? sign.normalize("NFKC"));
}

/**
 * From `#`, unless that starts a spreadsheet's error such as #N/A or labels a column; from `%` or `//`
 * at the start of a line or before a word; and Markdown's fence.
 */
const COMMENT =
  /^```.*|^[ \t]*(?:[#%]|\/\/)(?!N\/?[AV]\b|[A-Z/0]+[!?]|[,;\t]\p{L}).*|[ \t](?:#(?!N\/?[AV]\b|[A-Z/0]+[!?])|(?:%|\/\/)(?= ?\p{Ll}{2}| \p{L})).*/gmu;

const SIGN = /^\s*(?:[#%]+|\/\/|```)/;

function mayHaveComments(text: string): boolean {
  return ["#", "%", "//", "```"].some((sign) => text.includes(sign));
}

/** What the first thousand comments say. */
export function commentsIn(text: string): string[] {
  const comments: string[] = [];
  for (const [comment] of mayHaveComments(text) ? text.matchAll(COMMENT) : [])
    if (comments.push(comment.replace(SIGN, "")) === 1000) break;
  return comments;
}

/** The text with something else in place of each comment. Every line stays where it is. */
export function withoutComments(
  text: string,
  forWholeLine: (comment: string) => string = () => "",
): string {
  if (!mayHaveComments(text)) return text;
  return text.replace(COMMENT, (comment: string, at: number) => {
    if (at === 0 || text[at - 1] === "\n") return forWholeLine(comment.replace(SIGN, ""));
    // A # inside a quoted cell starts no comment.
    return occurrences(comment, '"') % 2 === 1 ? comment : "";
  });
}
