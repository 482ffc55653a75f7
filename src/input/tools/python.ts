// Python's lists, and NumPy's arrays and classes.
import { InputError } from "../../errors.js";
import { checkLimit } from "../../limits.js";
import type { Basis } from "../../polynomial/series.js";
import { partsOf } from "../brackets.js";
import { expression, type Form, list, type Recogniser, type Settings } from "../form.js";
import { isFormula, matrixError, printedList } from "../list.js";
import { FAMILIES } from "../named.js";
import { quoted } from "../place.js";
import { bareNamesIn } from "../tokens.js";
import { assigned, type Call, callIn } from "./call.js";

const CLASSES: Record<string, readonly [Basis, rootsFunction: string, symbol: string]> = {
  Polynomial: ["monomial", "polyroots", ""],
  Chebyshev: ["chebyshev", "chebroots", "T"],
  Legendre: ["legendre", "legroots", "P"],
  Hermite: ["hermite", "hermroots", "H"],
  HermiteE: ["hermiteE", "hermeroots", "He"],
  Laguerre: ["laguerre", "lagroots", "L"],
};

const SERIES = new RegExp(
  `^(?:${Object.entries(CLASSES)
    .flatMap(([name, [, roots]]) => [name, roots])
    .join("|")})$`,
);

export const python: Recogniser = (text, settings, inner) => {
  const call = callIn(text, /^(?:array|asarray|poly1d|list|tuple|print)$/);
  if (call) return arrayIn(call, inner);
  const series = callIn(text.replace(/\.roots\(\)$/, ""), SERIES);
  if (series) return seriesIn(series, settings, inner);
  return joinedLists(assigned(text), settings) ?? printedSeries(text);
};

function arrayIn({ name, operands, keywords }: Call, inner: (text: string) => Form): Form {
  const areRoots = name === "poly1d" && [keywords.get("r"), operands.at(1)].includes("True");
  const form = inner(areRoots ? `poly(${operands[0]})` : (operands.at(0) ?? "[]"));
  if (form.kind === "several") throw matrixError();
  return form;
}

/** A class maps its domain onto its window, and holds the coefficients from index 0. */
function seriesIn(call: Call, { note }: Settings, inner: (text: string) => Form): Form {
  const { name, operands, keywords } = call;
  const [basis] = CLASSES[name] ?? Object.values(CLASSES).find(([, roots]) => roots === name);
  const form = inner(operands.at(0) ?? keywords.get("coef") ?? "[]");
  if (form.kind === "several") throw matrixError();
  if (form.kind === "expression") return form;
  if (name === "polyroots" && call.module === "")
    note(
      "polyroots is read as NumPy's, with the constant term first; for mpmath's, give the list alone",
    );
  const [[a, b], [c, d]] = ["domain", "window"].map((key, k) => {
    const given =
      keywords.get(key) ?? operands.at(k + 1) ?? (basis === "laguerre" ? "[0, 1]" : "[-1, 1]");
    const ends = inner(given);
    if (ends.kind === "list" && ends.entries.length === 2) return Array.from(ends.entries, String);
    throw new InputError(`the ${key} of ${name} must be two numbers, not ${quoted(given)}`);
  });
  const argument = `(${c}) + (x - (${a}))*((${d}) - (${c}))/((${b}) - (${a}))`;
  return { ...form, order: "ascending", series: { basis, argument } };
}

/** `[-900] + [210] * 5`, in which + joins lists and * repeats one. */
function joinedLists(text: string, { note }: Settings): Form | undefined {
  if (!/\]\s*[+*]|[+*]\s*\[/.test(text) || isFormula(text)) return undefined;
  const pieces = partsOf(text, "+")?.map((piece) =>
    /^(?:(\d+)\s*\*\s*)?(\[[^[\]]*\])(?:\s*\*\s*(\d+))?$/.exec(piece),
  );
  if (!pieces?.every((piece) => piece !== null)) return undefined;
  if (pieces.some(([, , inside]) => /(?![eEjJ])\p{L}/u.test(inside))) return undefined;
  const lists = pieces.map(([, before = "1", inside, after = "1"]) => ({
    entries: printedList(inside, false) ?? [],
    times: Number(before) * Number(after),
  }));
  const [{ entries: first }] = lists;
  const isMatlab = pieces.some(
    ([, , inside], k) => lists[k].entries.length > 1 && !inside.includes(","),
  );
  if (
    isMatlab ||
    (first.length > 1 && lists.every(({ entries }) => entries.length === first.length))
  ) {
    throw new InputError(
      "Python would join and repeat these lists, and MATLAB would add and scale them; give the one list that you mean",
    );
  }
  checkLimit(
    "degree",
    lists.reduce((count, { entries, times }) => count + entries.length * times, -1),
  );
  const all = lists.flatMap(({ entries, times }) =>
    Array.from({ length: entries.length * times }, (_, k) => entries[k % entries.length]),
  );
  note(`this is read as Python, which joins and repeats the lists into ${all.length} coefficients`);
  return list(all);
}

const MEMBER_NAME = /(?<![\p{L}_])(T|P|He|H|L)(?:_(\d+)|([₀-₉]+))/gu;
const MEMBER = new RegExp(String.raw`(?<!\d)${MEMBER_NAME.source}\(`, "gu");

/** `1.0 + 2.0·T₁(x)`, as a class prints itself. A `P_3(x) =` only names a polynomial, and `P_1(1 - P_1)` is a product. */
function printedSeries(text: string): Form | undefined {
  if (text.includes("=") || text.search(MEMBER) < 0) return undefined;
  const bare = bareNamesIn(text);
  if (text.match(MEMBER_NAME)?.some((name) => bare.has(name.normalize("NFKC")))) return undefined;
  return expression(
    text.replace(MEMBER, (_, symbol: string, plain?: string, lowered: string = "") => {
      const basis = Object.values(CLASSES).find(([, , own]) => own === symbol)?.[0];
      const [name] = Object.entries(FAMILIES).find(([, own]) => own === basis) ?? [];
      return `${name}(${plain ?? lowered.normalize("NFKC")}, `;
    }),
  );
}
