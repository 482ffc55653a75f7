import { InputError } from "../../errors.js";
import type { Recogniser } from "../form.js";
import { quoted } from "../place.js";
import { assigned, callIn } from "./call.js";

const WRAPPERS =
  /^(?:Root|N?Roots|N?Solve|N?SolveValues|Reduce|Expand|Factor|Simplify|N|InputForm)$/;
const RANGED = /\b(Sum|Product)\[(.*?), *\{(\w+), *(?:([^{},]+), *)?([^{},]+)\}\]/g;

/** In a pure function, # is the unknown, and starts no comment. */
export function isPureFunction(text: string): boolean {
  return (
    text.includes("&") &&
    /^[^\n#]*#(?![ \t]*[A-Za-z]{2})[^]*&\s*\)?\s*(?:(?:,[\s\d,]*)?\]\s*)?;?\s*$/.test(
      text.trimStart(),
    )
  );
}

export const mathematica: Recogniser = (text, { note }, inner) => {
  const call = callIn(text, WRAPPERS);
  if (call && text.replace(/;$/, "").endsWith("]")) {
    const { name, operands } = call;
    const dropped = operands.at(2);
    if (name === "Root")
      note("Root stands for one root; all the roots of its polynomial are listed");
    else if (dropped) note(`${quoted(dropped)} is ignored; all the roots are listed`);
    return inner(operands.at(0) ?? "");
  }
  if (isPureFunction(text)) {
    if (/#(?:[2-9#]|1\d)/.test(text))
      throw new InputError("this pure function has several slots; a polynomial has only # or #1");
    const body = assigned(text).replace(/&(?=\s*\)?$)/, "");
    return inner(body.replace(/#1?/g, /\bx\b/.test(body) ? " slot " : " x "));
  }
  if (!text.includes("[")) return undefined;
  const plain = text
    .replace(/\\\[(Lambda|Omega|Mu|Alpha|Beta|Pi)\]/g, (_, name: string) => name.toLowerCase())
    .replace(/^(\p{L})\[(\p{L})_\]\s*:?=/u, "$1($2) =")
    .replace(
      RANGED,
      (_, name: string, term: string, index: string, first: string = "1", last?: string) =>
        `${name}[${term}, ${index}, ${first}, ${last}]`,
    );
  return plain === text ? undefined : inner(plain);
};
