import { expression, type Recogniser } from "../form.js";

const NUMBER = String.raw`\d+(?:[.,]\d+)?(?:E[+-]?\d+)?`;
const TERM = String.raw`(?:(?:${NUMBER} ?)?x(?:\^?\d{1,2}|[²³⁴-⁹])?|${NUMBER})`;
const TRENDLINE = new RegExp(
  String.raw`^(?:y|f\(x\)) ?= ?(-? ?${TERM}(?: ?[+-] ?-?${TERM}){1,20})(?:[\s,;]*(R(?:²|\^?2) ?= ?[\d.,]+))?$`,
);

/** The equation on a chart. Copying it flattens x³ to x3, and it has its country's decimal mark. */
export const trendline: Recogniser = (text, { note }) => {
  const match = text.length < 2000 ? TRENDLINE.exec(text.replace(/[ \t]+/g, " ")) : null;
  if (match === null || !match[1].includes("x")) return undefined;
  const [, equation, fit] = match;
  if (!/x\d|,|E/.test(equation) && !fit) return undefined;
  const doubtful = /(?<![\d,])[1-9]\d{0,2},\d{3}(?!\d)/.exec(equation);
  const read = equation.replaceAll(",", ".").replace(/x(?=\d)/g, "x^");
  const comma = doubtful ? `, with ${doubtful[0]} as a decimal` : "";
  note(
    `this is read as a chart's trendline, ${read}${comma}; a chart shows rounded coefficients, and LINEST gives all their digits`,
  );
  return expression(read);
};
