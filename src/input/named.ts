// The names that take operands in a polynomial's text.
import type { Basis } from "../polynomial/series.js";

/** The basis that each named polynomial is a member of. */
export const FAMILIES = {
  chebyshevT: "chebyshev",
  chebyshevU: "chebyshevU",
  legendreP: "legendre",
  hermiteH: "hermite",
  hermiteHe: "hermiteE",
  laguerreL: "laguerre",
} as const satisfies Record<string, Basis>;

export type BuiltIn = keyof typeof FAMILIES | "sum" | "prod" | "binomial" | "factorial";

const NAMES = [...Object.keys(FAMILIES), "sum", "prod", "binomial", "factorial"] as BuiltIn[];

/** In lower case, so that Mathematica's `LegendreP` and SymPy's `chebyshevt` are found too. */
const SPELLINGS = new Map<string, BuiltIn>([
  ...NAMES.map((name) => [name.toLowerCase(), name] as const),
  ["legendre", "legendreP"],
  ["hermite", "hermiteH"],
  ["laguerre", "laguerreL"],
  ["product", "prod"],
  ["symsum", "sum"],
  ["nchoosek", "binomial"],
]);

export function builtInNamed(name: string): BuiltIn | undefined {
  return name.length > 2 ? SPELLINGS.get(name.toLowerCase()) : undefined;
}

/** Whether its second operand is an index that runs over a range. */
export function isRange(name: string): boolean {
  return builtInNamed(name) === "sum" || builtInNamed(name) === "prod";
}

const APPLIED = new RegExp(String.raw`(?<![a-z])(?:${[...SPELLINGS.keys()].join("|")})[([]`, "i");

export function appliesBuiltIn(text: string): boolean {
  return APPLIED.test(text);
}
