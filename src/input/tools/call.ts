// The syntax that the tools share: `p = name(operand, key=value);`, with either kind of bracket.
import { partsOf } from "../brackets.js";
import { bareNamesIn } from "../tokens.js";

export interface Call {
  /** Without any module: `roots` for `np.roots`. */
  readonly name: string;
  readonly module: string;
  readonly operands: readonly string[];
  readonly keywords: ReadonlyMap<string, string>;
}

const ASSIGNMENT = /^[A-Za-z][\w.]{0,99}\s*(?::?=(?!=)|<-)\s*/;

/** What a statement assigns, without its closing semicolon. */
export function assigned(statement: string): string {
  const value = statement.replace(ASSIGNMENT, "");
  return value.endsWith(";") ? value.slice(0, -1).trimEnd() : value;
}

/** The call that a whole statement is, if it is to one of these names. */
export function callIn(statement: string, names: RegExp): Call | undefined {
  const text = assigned(statement).replace(/(?<=\))\.?'$/, "");
  const head = /^((?:\w{1,30}(?:\.|::)){0,4})(\w{1,30}) ?([([])/.exec(text);
  if (!head || !names.test(head[2]) || !text.endsWith(head[3] === "(" ? ")" : "]"))
    return undefined;
  const parts = partsOf(text.slice(head[0].length, -1), ",");
  if (parts === undefined) return undefined;
  // In poly(poly + 1), poly is the unknown.
  const mayBeUnknown = head[1] === "" && parts.length === 1 && parts[0].includes(head[2]);
  if (mayBeUnknown && bareNamesIn(parts[0]).has(head[2])) return undefined;
  const [operands, keywords] = [[] as string[], new Map<string, string>()];
  for (const part of parts) {
    const keyword = /^([a-z]\w{1,30}) ?=(?!=)\s*/i.exec(part);
    if (keyword) keywords.set(keyword[1], part.slice(keyword[0].length));
    else operands.push(part);
  }
  return { name: head[2], module: head[1], operands, keywords };
}
