import { Decimal } from "decimal.js";
import { bitsForDigits } from "../certificate/print.js";
import { InputError } from "../errors.js";
import { exactValueOf, type RealNumber } from "../input/coefficients.js";
import { fieldsOf } from "../input/fields.js";
import { quoted } from "../input/place.js";
import { BigComplex } from "../number/big-complex.js";
import { compareNumerals, numerals as numeralsOf } from "../number/decimal-text.js";
import { type Exact, exact, lowestTerms } from "../number/exact.js";

const MOST_POINTS = 1_000_000;

/** One scanned parameter. Both ends are among its `steps` values. */
export interface AxisOptions {
  readonly parameter: string;
  readonly from: RealNumber;
  readonly to: RealNumber;
  readonly steps: number;
  /** "linear" by default. */
  readonly scale?: "linear" | "log";
}

export interface Axis {
  readonly parameter: string;
  readonly values: readonly Exact[];
  readonly numerals: readonly string[];
  /** Enough to tell apart values that are a tiny part of the range from each other. */
  readonly digits: number;
}

/** A real rational, rounded to as many digits as a state that is good to `digits` shows. */
export function roundedText(value: Exact, digits: number): string {
  return numeralsOf(BigComplex.fromExact(value, bitsForDigits(digits) + 32), digits + 2).re;
}

/** from + (to - from) part / parts. */
function between(from: Exact, to: Exact, part: number, parts: number): Exact {
  const [a, b] = [from.re * to.denominator, to.re * from.denominator];
  const denominator = from.denominator * to.denominator * BigInt(parts);
  return lowestTerms(exact(a * BigInt(parts - part) + b * BigInt(part), 0n, denominator));
}

/** Linear steps are exact. Logarithmic ones are rounded, and then solved as they are printed. */
export function axisOf(
  options: AxisOptions,
  wanted: number,
  valueOf: (end: RealNumber) => Exact,
): Axis {
  const { parameter, steps, scale = "linear" } = options;
  const [from, to] = [options.from, options.to].map((end) => valueOf(end));
  const width = to.re * from.denominator - from.re * to.denominator;
  if (width === 0n) throw new InputError(`the two ends of the scan of ${parameter} are equal`);
  if (scale !== "linear" && scale !== "log")
    throw new InputError(`the scale of the scan of ${parameter} must be "linear" or "log"`);
  if (scale === "log" && from.re * to.re <= 0n)
    throw new InputError(`a logarithmic scan of ${parameter} cannot reach or pass 0`);

  const shared = String(from.re * to.denominator).length - String(width).length;
  const digits = Math.max(wanted, 15 + Math.max(0, shared - 2));
  const inner = steps - 2;
  const values = [
    from,
    ...(scale === "log"
      ? geometricMeans(from, to, inner, digits)
      : Array.from({ length: inner }, (_, k) => between(from, to, k + 1, steps - 1))),
    to,
  ];
  return { parameter, values, numerals: values.map((value) => roundedText(value, digits)), digits };
}

function geometricMeans(from: Exact, to: Exact, count: number, wanted: number): Exact[] {
  // Beyond some 1000 digits decimal.js has no logarithms, and a grid has no use for them.
  const digits = Math.min(wanted, 500);
  const Working = Decimal.clone({ precision: digits + 15 });
  const [first, last] = [from, to].map((end) => new Working(roundedText(end, digits + 15)));
  const ratio = last.div(first).pow(new Working(1).div(count + 1));
  let value = first;
  return Array.from({ length: count }, () => {
    value = value.mul(ratio);
    return exactValueOf(value.toSignificantDigits(digits));
  });
}

/** Each parameter with its value at a point of a grid. The first varies fastest. */
export function placeOf<Value>(
  parameters: readonly string[],
  values: readonly (readonly Value[])[],
  index: number,
): [string, Value][] {
  return parameters.map((parameter, k) => {
    const step = k === 0 ? index : Math.floor(index / values[0].length);
    return [parameter, values[k][step % values[k].length]];
  });
}

export function checkedAxes(axes: readonly AxisOptions[]): readonly AxisOptions[] {
  if (axes.length < 1 || axes.length > 2)
    throw new InputError(`a scan is in one parameter or two, not ${axes.length}`);
  for (const axis of axes) {
    fieldsOf(axis, "a scan", ["parameter", "from", "to", "steps", "scale"]);
    if (typeof axis.parameter !== "string") throw new InputError("a scan must name its parameter");
    if (!Number.isInteger(axis.steps) || axis.steps < 2)
      throw new InputError(`a scan needs a whole number of at least 2 steps, not ${axis.steps}`);
  }
  if (axes[0].parameter === axes.at(1)?.parameter)
    throw new InputError(`${axes[0].parameter} is scanned twice; the two parameters must differ`);
  if (axes[0].steps * (axes.at(1)?.steps ?? 1) > MOST_POINTS)
    throw new InputError(`a scan has at most ${MOST_POINTS.toLocaleString("en-US")} points`);
  return axes;
}

export function numeralsAt(axes: readonly Axis[], index: number): Record<string, string> {
  const parameters = axes.map(({ parameter }) => parameter);
  return Object.fromEntries(
    placeOf(
      parameters,
      axes.map(({ numerals }) => numerals),
      index,
    ),
  );
}

/** Things that are in the order of an axis, in the order of rising values. */
export function ascending<Thing>({ numerals }: Axis, things: readonly Thing[]): readonly Thing[] {
  return compareNumerals(numerals[0], numerals[1]) < 0 ? things : things.toReversed();
}

/** The word after --scan. */
export function axisFrom(word: string): AxisOptions {
  const match = /^\s*([^=]+?)\s*=([^:]+):([^:]+):\s*(\d+)\s*(?::\s*(log|linear)\s*)?$/.exec(word);
  if (!match) {
    throw new InputError(
      `--scan takes name=from:to:steps, such as Vmax=0.1:3:200 or Vmax=0.1:3:200:log, not ${quoted(word)}`,
    );
  }
  const [, parameter, from, to, steps, scale] = match;
  return { parameter, from, to, steps: Number(steps), scale: scale === "log" ? scale : "linear" };
}
