import { evaluationNanoseconds } from "../evaluation/costs.js";
import { sampleNanoseconds } from "../evaluation/in-doubles.js";
import type { Input } from "../input/input.js";
import { isFile } from "../input/recognise.js";
import { degreeOf, type Polynomial, type Product } from "../polynomial/polynomial.js";
import { MOST_PRINTED_DIGITS } from "../certificate/doubles/print.js";
import { bitsFor, digitsToPrint } from "../certificate/print.js";

/** About how often a point is swept, and what all its sweeps take once cells and multipoles do them. */
const SWEEPS = 4;
const FAST_SWEEPS_NANOSECONDS = 25_000;

function nanosecondsPerRoot(f: Polynomial, digits: number): number {
  const sweep = sampleNanoseconds(f, "rough") + degreeOf(f) / 2;
  const printed = digitsToPrint(digits, degreeOf(f));
  const bits = bitsFor(printed);
  const polishing = printed > MOST_PRINTED_DIGITS ? evaluationNanoseconds(f, bits, bits / 2) : 0;
  return Math.min(SWEEPS * sweep, FAST_SWEEPS_NANOSECONDS) + polishing;
}

/** The rough time that a solve's tasks take on one core, if its roots are well conditioned. */
export function forecast(product: Product, digits: number): number {
  return product.reduce(
    (sum, { base }) => sum + degreeOf(base) * nanosecondsPerRoot(base, digits),
    0,
  );
}

/** A coefficient of a long file seldom has more characters than this, unless the solve is hard. */
const CHARACTERS_A_TERM = 10;

/** The same from the length of an input, before it is read. */
export function forecastUnread(input: Input): number {
  const text = isFile(input) ? input.text : input;
  return typeof text === "string" ? (text.length / CHARACTERS_A_TERM) * FAST_SWEEPS_NANOSECONDS : 0;
}
