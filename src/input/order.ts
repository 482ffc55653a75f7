// What comments, titles and labels say about the order of a list.
import { InputError } from "../errors.js";
import type { ListForm, Settings } from "./form.js";
import { quoted } from "./place.js";

type Order = "ascending" | "descending";

const NOUN = String.raw`(?:order|powers?|degrees?|exponents?|potenz|reihenfolge|ordre|puissances?|degr|orden|potencias?|grado|coef|koef)`;
const TERM = String.raw`[- ]?(?:(?:order|powers?|degrees?|exponents?|terms?|coef\w*) ?)*`;
const CONSTANT = String.raw`(?:constante?|intercept|[ac]_?0|x\^0|low(?:est)?|smallest)${TERM}`;
const LEADING = String.raw`(?:leading|high(?:est)?|largest)${TERM}`;

const WORDS: Record<Order, string> = {
  ascending: String.raw`\b(?:asc\b|ascend(?:ing|ant|ente)|increasing|rising|aufsteigend|croissant|creciente)\w*`,
  descending: String.raw`\b(?:desc\b|descend(?:ing|ant|ente)|decreasing|falling|absteigend|decroissant|decreciente)\w*`,
};

function phrase(first: string, last: string): string {
  return String.raw`\b${first}(?:comes |is )?(?:first|zuerst|en premier|primero|(?:up |down )?(?:to|->|→)[- ](?:the )?${last})|\b${last}(?:comes |is )?last|(?:start|begin)\w* (?:with|from|at) (?:the )?${first}|from (?:the )?${first}(?:up|down)`;
}

const PHRASES: Record<Order, string> = {
  ascending: `${phrase(CONSTANT, LEADING)}|(?:constant|intercept)\\W+(?:linear|slope)|\\bpolyroot|coefficientlist|(?:olynomial|^p)\\.polyfit|(?:convert\\(\\)|polynomial.*)\\.coef$|^coef\\($`,
  descending: phrase(LEADING, CONSTANT),
};

/** "Ascending" counts alone or near a word for the powers. An ascending aorta does not. */
function isSaid(order: Order, remark: string): boolean {
  const word = WORDS[order];
  const pattern = String.raw`(?:^|[(:,;=])\W*(?:in |sorted )?${word}\W*(?:$|[),;]|true|yes)|${word}\W+(?:\w+ )?${NOUN}|${NOUN}\w*\W+(?:\w+ ){0,3}${word}|${PHRASES[order]}`;
  return new RegExp(pattern).test(remark);
}

function isDenied(order: Order, remark: string): boolean {
  const said = `(?:${WORDS[order]}|${PHRASES[order]})`;
  return new RegExp(
    String.raw`\b(?:not|non|nicht|pas|no)[- ](?:in )?${said}|${said}\W+(?:false|no)\b`,
  ).test(remark);
}

function directionOf(numbers: readonly number[]): Order | undefined {
  if (numbers.length < 2) return undefined;
  if (numbers.every((k, t) => t === 0 || k > numbers[t - 1])) return "ascending";
  return numbers.every((k, t) => t === 0 || k < numbers[t - 1]) ? "descending" : undefined;
}

/** From `1, x, x^2` or `c0 + c1*x + ...`; and if no powers are shown, from `a0 a1 a2`. */
function orderOfTerms(remark: string): Order | undefined {
  const terms = remark.replace(/^.*=/, "");
  // How a polynomial with numbers is written says nothing of how its list is.
  if (/[+-] *[\d.]+ ?\*?[xzst]/.test(terms)) return undefined;
  const powers = [
    ...terms.matchAll(/(?<![a-z])[xzst](?:(?:\^|\*\*)[({]?(-?\d+|n))?(?![\w(])|\bconst\w*/g),
  ].map(([term, power = "1"]) =>
    term.startsWith("c") ? 0 : power === "n" ? Infinity : Number(power),
  );
  if (powers.some((power) => power !== 1)) return directionOf(powers);
  if (/(?:^|[\s,;:])1[\s,;]+x$|[a-z]_?0 *\+ *[a-z]_?1 ?\*?x/.test(terms)) return "ascending";
  const indices = [...terms.matchAll(/\b[a-z][_[(]?(\d+|n)\b/g)].filter(
    ([label], _, all) => label[0] === all[0][0][0] && !/^[a-z]n$/.test(label.replace("an", "")),
  );
  const numbers = indices.map(([, index]) => (index === "n" ? Infinity : Number(index)));
  return numbers.includes(0) ? directionOf(numbers) : undefined;
}

function ordersIn(given: string): Order[] {
  const remark = given
    .replace(/[⁰¹²³⁴-⁹]+/g, "^$&")
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .replaceAll(/(?<=[a-z])_(?=[a-z]{2})/gi, " ")
    .toLowerCase()
    .trim();
  const orders = (["ascending", "descending"] as const).flatMap((order): Order[] => {
    if (isDenied(order, remark)) return [order === "ascending" ? "descending" : "ascending"];
    return isSaid(order, remark) ? [order] : [];
  });
  const ofTerms = orders.length === 0 && orderOfTerms(remark);
  return ofTerms ? [ofTerms] : orders;
}

const FIRST = { ascending: "the constant term first", descending: "the highest power first" };
const [MOST_REMARKS, LONGEST_REMARK] = [200, 300];

/** The list with the order that these remarks give it, unless it has one, or an option gives another. */
export function inStatedOrder(
  form: ListForm,
  given: readonly string[],
  { ascending, note }: Settings,
): ListForm {
  const own = typeof form.order === "object" ? directionOf(form.order) : form.order;
  if (ascending && own === "descending")
    note('the input gives each coefficient its power, so the option "ascending" is ignored');
  if (form.order !== undefined || given.length === 0) return form;
  const remarks = given
    .slice(0, MOST_REMARKS)
    .map((remark) => remark.slice(0, LONGEST_REMARK).trim());
  // A comment beside each entry, as in `2 # x^0`, says something only with the others.
  const beside = remarks.filter((remark) => /^\S{1,9}$/.test(remark)).join(" ");
  const stated = [...remarks, beside].flatMap((remark) =>
    ordersIn(remark).map((order) => ({ remark, order })),
  );
  const [first] = stated;
  if (stated.length === 0) {
    const hint = remarks.find((remark) =>
      /ascend|increasing|aufsteig|croissant|creciente|reverse|lowest|^ *-?[\d.]+ *[+-] *[\d.]* ?\*?x/i.test(
        remark,
      ),
    );
    if (hint && ascending === undefined)
      note(
        `${quoted(hint)} may speak of the order; the list is read with ${FIRST.descending}, unless you give --ascending`,
      );
    return form;
  }
  const other = stated.find(({ order }) => order !== first.order);
  if (ascending !== undefined) {
    const overruled = stated.find(({ order }) => (order === "ascending") !== ascending);
    if (overruled && !other)
      note(
        `${quoted(overruled.remark)} puts ${FIRST[overruled.order]}, but the option "ascending" overrules it`,
      );
    return form;
  }
  if (other) {
    throw new InputError(
      `${quoted(first.remark)} puts ${FIRST[first.order]}, but ${quoted(other.remark)} puts ${FIRST[other.order]}; remove one, or give --ascending`,
    );
  }
  if (first.order === "ascending")
    note(`the list is read with ${FIRST.ascending}, as ${quoted(first.remark)} says`);
  return { ...form, order: first.order };
}
