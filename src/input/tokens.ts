import { errorAt, quoted } from "./place.js";

export interface Token {
  readonly kind: "number" | "name" | "symbol" | "end";
  readonly text: string;
  /** Where it starts in the source. */
  readonly at: number;
}

const TOKEN =
  /\s*(?:((?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?)|([\p{L}_][\p{L}\d_]*)|(\*\*|[-+*/^()=])|$)/uy;

/** Reads the tokens of a text one at a time; after the last, each call gives an "end". */
export function tokenizer(text: string): () => Token {
  let position = 0;
  return () => {
    TOKEN.lastIndex = position;
    const match: (string | undefined)[] | null = TOKEN.exec(text);
    if (match === null) {
      const at = position + text.slice(position).search(/\S/u);
      throw errorAt(
        text,
        at,
        `${quoted(String.fromCodePoint(text.codePointAt(at) ?? 0))} has no meaning in an expression`,
      );
    }
    position = TOKEN.lastIndex;
    const [, number, name, symbol] = match;
    const found = number ?? name ?? symbol ?? "";
    const kind = number ? "number" : name ? "name" : symbol ? "symbol" : "end";
    return { kind, text: found === "**" ? "^" : found, at: position - found.length };
  };
}
