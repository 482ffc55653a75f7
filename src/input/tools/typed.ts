// What people type or copy round a polynomial: a lambda, a label, an equation's number, named coefficients.
import { InputError } from "../../errors.js";
import { list, type Recogniser } from "../form.js";
import { printedList } from "../list.js";
import { inStatedOrder } from "../order.js";
import { quoted } from "../place.js";
import { powersOfLabels } from "../table/labels.js";
import { assigned } from "./call.js";

const LAMBDA = /^(?:lambda +(\w+) *:|def \w+\((\w+)\):\s*return|@\((\w+)\)|(\w+) *(?:\|?->|↦))\s*/;
const ENVIRONMENT = /^\\begin\{(equation|align|displaymath)(\*?)\}([^]*)\\end\{\1\2\}$/;
const LABELLED_LIST =
  /^(\p{L}[\p{L} _]{0,60}?) *[:=] *([-+.\d][-+.\deE/]*(?:, *[-+.\d][-+.\deE/]*){2,});?$/u;
const NAMED_NUMBER = /^(\p{L}[\p{L}\d_[\]]{0,9}) *= *([-+]?[\d.][-+.\deE/]*)$/u;

const MOST_CHARACTERS = 100_000;

export const typed: Recogniser = (text, settings, inner) => {
  if (text.length > MOST_CHARACTERS) return undefined;
  const lambda = LAMBDA.exec(assigned(text));
  if (lambda) return inner(assigned(text).slice(lambda[0].length));
  const environment = ENVIRONMENT.exec(text);
  if (environment) return inner(environment[3]);
  const labelled = LABELLED_LIST.exec(text);
  if (labelled)
    return inStatedOrder(
      list(printedList(`[${labelled[2]}]`, settings.decimalComma) ?? []),
      [labelled[1]],
      settings,
    );

  const named = text
    .split(/\s*[,;\n]\s*/)
    .filter((part) => part !== "")
    .map((part) => NAMED_NUMBER.exec(part));
  if (named.length < 2 || !named.every((match) => match !== null)) return undefined;
  const names = named.map(([, name]) => name);
  const isLettered = "abcdefgh".startsWith(names.join("").toLowerCase());
  const order = isLettered ? "descending" : powersOfLabels(names, settings.note);
  if (order === undefined || new Set(names).size < names.length)
    throw new InputError(
      "these lines only give values to names; end with the polynomial, such as a x^2 + b x + c",
    );
  if (isLettered) settings.note(`${names[0]} is read as the coefficient of the highest power`);
  return { ...list(named.map(([, , value]) => value)), order };
};

/** The (3) of a numbered equation would pass for a factor. */
export function checkNumbering(text: string, note: (note: string) => void): void {
  const after = /(?<!= *0)(?<=[\w²³)])\s+[([]\d+(?:\.\d+)?[)\]]\.?\s*$/.exec(text.slice(-100));
  const found = after ?? /^\s*\(\d+\)(?=\s+[^-+*/^\s])/.exec(text);
  if (found)
    note(`${quoted(found[0].trim())} is read as a factor; if it numbers the equation, remove it`);
}

/** Whatever is done to a list, and was not recognised, would be read as cells of a table. */
export function refuseListArithmetic(text: string): void {
  if (text.trim().includes("\n") || !/\[[-+\d. ]+[, ] *[-+]?[\d.]/.test(text.slice(0, 1000)))
    return;
  throw new InputError(
    "what is done to this list is not understood, or a bracket is missing; give the list that results",
  );
}
