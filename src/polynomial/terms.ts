// The two ways to hold exact terms. Only nonzero terms are held, in ascending order of power, so a
// sparse polynomial stays sparse. Both are plain data, and never change.
import { checkLimit } from "../limits.js";
import { commonDenominator, digitsOf, type Exact, scaledByTen } from "../number/exact.js";

/** Gaussian integers. */
export interface Integers {
  readonly re: readonly bigint[];
  readonly im: readonly bigint[];
}

/** Σ (re[t] + im[t] i) x^powers[t] / denominator. */
export interface Numerators extends Integers {
  readonly powers: readonly number[];
  /** Positive. */
  readonly denominator: bigint;
}

/** Σ mantissas[t] 10^tens[t] x^powers[t] / denominators[t], where one denominator would be long. */
export interface Termwise {
  readonly powers: readonly number[];
  readonly mantissas: Integers;
  readonly tens: readonly number[];
  /** Positive. */
  readonly denominators: readonly bigint[];
}

/** What it costs to hold a term, besides its digits. */
export const DIGITS_PER_TERM = 20;

/** So few terms, or so few digits in all, always go over one denominator. */
const [FEW_TERMS, FEW_DIGITS] = [32, 1e6];

/** The others do if it makes them at most this many times longer. */
const MOST_GROWTH = 8;

export function valueOfTerm({ mantissas, tens, denominators }: Termwise, t: number): Exact {
  const mantissa = { re: mantissas.re[t], im: mantissas.im[t], denominator: denominators[t] };
  return scaledByTen(mantissa, tens[t]);
}

function digitsIn({ mantissas: { re, im }, denominators }: Termwise): number {
  return denominators.reduce(
    (sum, own, t) => sum + digitsOf(re[t]) + digitsOf(im[t]) + digitsOf(own) + DIGITS_PER_TERM,
    0,
  );
}

/** The terms over one denominator, unless `allows` refuses the digits that this would add to them. */
export function overOneDenominator(
  f: Termwise,
  allows: (added: number) => boolean,
): Numerators | undefined {
  const { powers, mantissas, tens, denominators } = f;
  let [least, most, total] = [0, 0, 0];
  for (let t = 0; t < tens.length; t++) {
    least = Math.min(least, tens[t]);
    most = Math.max(most, tens[t]);
    total += tens[t];
  }
  const zeros = total - least * tens.length;
  if (!allows(zeros)) return undefined;
  let denominator = 1n;
  for (let t = 0; t < denominators.length; t++) {
    const common = commonDenominator(denominator, denominators[t]);
    if (common !== denominator && !allows(zeros + powers.length * digitsOf(common)))
      return undefined;
    denominator = common;
  }
  if (denominator === 1n && least === most) return { powers, ...mantissas, denominator };
  const shifted = (re: bigint, places: number): bigint =>
    places === 0 ? re : scaledByTen({ re, im: 0n, denominator: 1n }, places).re;
  const raised = (n: bigint, t: number): bigint => {
    if (n === 0n) return n;
    const own = denominators[t];
    return shifted(own === denominator ? n : n * (denominator / own), tens[t] - least);
  };
  const [re, im] = [mantissas.re.map(raised), mantissas.im.map(raised)];
  return { powers, re, im, denominator: shifted(denominator, -least) };
}

/** Throws an InputError if that is too large. */
export function expanded(f: Termwise): Numerators {
  return overOneDenominator(f, (added) => (checkLimit("size", added), true)) as Numerators;
}

/** Over one denominator, on which arithmetic is quickest, unless that is far longer. */
export function inBetterForm(f: Termwise): Numerators | Termwise {
  if (f.powers.length <= FEW_TERMS) return expanded(f);
  let own: number | undefined;
  const allows = (added: number): boolean =>
    added <= FEW_DIGITS || added <= MOST_GROWTH * (own ??= digitsIn(f));
  return overOneDenominator(f, allows) ?? f;
}
