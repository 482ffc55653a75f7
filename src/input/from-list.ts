// A list of coefficients as a program, in whichever basis it is.
import { InputError } from "../errors.js";
import { checkLimit } from "../limits.js";
import { columnsOf, exact, fromScientificParts, type Scientific } from "../number/exact.js";
import { X } from "../polynomial/arithmetic.js";
import { fromAscending, fromTerms, monomial, type Polynomial } from "../polynomial/polynomial.js";
import { exactValueOf, scientificOf } from "./coefficients.js";
import { valueOfText } from "./constant.js";
import type { ListForm } from "./form.js";
import type { ReadOptions } from "./input.js";
import { matrixError, splitList } from "./list.js";
import { quoted, within } from "./place.js";
import { isKnown, type Steps, type Value } from "./steps.js";

const BASES = ["chebyshev", "legendre", "hermite", "laguerre", "bernstein"];

export function checkBasis({ basis, domain }: ReadOptions): void {
  if (basis !== undefined && !BASES.includes(basis))
    throw new InputError(
      `the basis must be one of ${BASES.join(", ")}, not ${quoted(String(basis))}`,
    );
  if (basis === undefined && domain !== undefined)
    throw new InputError(
      "a domain is for a series; give its --basis too, or --interval for the roots between two numbers",
    );
}

/** Whether an entry has pi, a function or a name with a value, and so is no plain number. */
function isFormula(entry: unknown, given: ReadonlyMap<string, Value>): entry is string {
  if (typeof entry !== "string" || !/[^-+\d.eE ]/.test(entry)) return false;
  if (/\b[pP]i\b|π|\p{L}{2}\d*\(|\^\(?-?(?:0?\.|\d+\/)/u.test(entry)) return true;
  return entry.match(/\p{L}[\p{L}\d_]*/gu)?.some((name) => given.has(name)) ?? false;
}

export function valueOfList(
  form: ListForm,
  steps: Steps,
  given: ReadonlyMap<string, Value>,
  options: ReadOptions,
): Value {
  const { entries, imaginary, placeOf = (t) => `coefficient ${t + 1}` } = form;
  if (entries.length === 0) throw new InputError("there are no coefficients");
  checkLimit("degree", entries.length - 1);
  if (Array.isArray(entries[0])) throw matrixError();
  const ascending = options.ascending ?? options.basis !== undefined;
  const { order = ascending ? "ascending" : "descending" } = form;
  const powerOf = (t: number): number =>
    order === "ascending" ? t : order === "descending" ? entries.length - 1 - t : order[t];

  const values: Scientific[] = [];
  const read = (entry: unknown): Scientific => scientificOf(entry, entries.length);
  const formulas: [power: number, value: Value][] = [];
  within(
    () => placeOf(values.length),
    () => {
      for (let t = 0; t < entries.length; t++) {
        const entry = entries[t];
        const isPlain = !isFormula(entry, given);
        if (!isPlain) formulas.push([powerOf(t), valueOfText(entry, steps, { given })]);
        const value = read(isPlain ? entry : 0);
        values.push(imaginary ? fromScientificParts(value, read(imaginary[t])) : value);
      }
    },
  );
  const terms =
    typeof order !== "string"
      ? fromTerms(order, ...columnsOf(values))
      : fromAscending(...columnsOf(order === "ascending" ? values : values.reverse()));
  const last =
    typeof order === "string" ? entries.length - 1 : order.reduce((a, b) => Math.max(a, b));
  const inBasis = basisOf(form, last, steps, options);
  return steps.sum([
    inBasis(terms),
    ...formulas.map(([power, value]) =>
      steps.product([value, inBasis(monomial(exact(1n), power))]),
    ),
  ]);
}

/** Gives the series whose coefficient of index k is that of x^k in some terms. */
export function basisOf(
  { series }: Pick<ListForm, "series">,
  last: number,
  steps: Steps,
  options: ReadOptions,
): (coefficients: Polynomial) => Value {
  if (series && options.basis !== undefined && options.basis !== series.basis)
    throw new InputError(
      `the input has the ${series.basis} basis, and not ${options.basis}; leave out --basis`,
    );
  const basis = series?.basis ?? options.basis;
  if (basis === undefined) return (terms) => terms;
  const argument =
    series && options.domain === undefined
      ? within(
          () => "the domain",
          () => valueOfText(series.argument, steps, { unknown: "x" }),
        )
      : mappedFrom(options.domain, basis === "bernstein" ? 0n : -1n, steps);
  return (coefficients) => steps.series({ basis, coefficients, last }, argument);
}

/** low + (1 - low) (x - a)/(b - a), which takes a to low and b to 1. */
function mappedFrom(domain: ReadOptions["domain"], low: bigint, steps: Steps): Value {
  if (domain === undefined) return X;
  const ends: unknown = typeof domain === "string" ? splitList(domain) : domain;
  if (!Array.isArray(ends) || ends.length !== 2)
    throw new InputError("the domain must be a,b, such as 0,4");
  const [a, b] = within(
    () => "the domain",
    () => ends.map((end) => givenValue(end, steps)),
  );
  const width = steps.sum([b, steps.negative(a)]);
  if (isKnown(width) && width.powers.length === 0)
    throw new InputError("the two ends of the domain are equal");
  const share = steps.product([steps.sum([X, steps.negative(a)]), steps.reciprocal(width)]);
  return steps.sum([monomial(exact(low)), steps.product([monomial(exact(1n - low)), share])]);
}

/** A number that an option gives. A text may be a formula, such as "pi/4". */
export function givenValue(value: unknown, steps: Steps): Value {
  return typeof value === "string" ? valueOfText(value, steps) : monomial(exactValueOf(value));
}
