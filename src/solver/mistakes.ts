// Calls of the library that run, but hardly as their writer meant. They are reported, and never refused.
import { quoted } from "../input/place.js";
import type { SolveOptions } from "./options.js";

const KNOWN: Record<keyof SolveOptions, true> = {
  ascending: true,
  basis: true,
  decimalComma: true,
  digits: true,
  disc: true,
  domain: true,
  executor: true,
  method: true,
  multiplicities: true,
  onNote: true,
  onRead: true,
  onSweep: true,
  polar: true,
  real: true,
  scan: true,
  set: true,
  signal: true,
  stability: true,
  start: true,
  timeout: true,
  tolerance: true,
};

const ADVICE: readonly [RegExp, string][] = [
  [
    /order|asc|desc|revers|increas|low/i,
    "the highest power comes first, unless you give { ascending: true }",
  ],
  [/prec|digit|accura|dps|places|bits/i, "for more digits, give { digits: 50 }"],
  [/region|interval|certify/i, 'it belongs to zeros() of "rootsweep/nonlinear"'],
  [/thread|worker/i, 'give solve() an executor from "rootsweep/workers"'],
];

/** A loop of solves would repeat its warning without end. */
const warned = new Set<string>();

function report(mistake: string, onNote: unknown): void {
  if (typeof onNote === "function") (onNote as (note: string) => void)(mistake);
  else if (!warned.has(mistake) && warned.size < 100) {
    warned.add(mistake);
    console.warn(`rootsweep: ${mistake}`);
  }
}

export function reportMistakes(input: unknown, options: unknown): void {
  const { onNote } = (options ?? {}) as SolveOptions;
  if (input instanceof Uint8Array && "readUInt8" in input)
    report(
      "the bytes of this Buffer are solved as coefficients; for the text in it, give buffer.toString()",
      onNote,
    );
  if (Array.isArray(options) || ArrayBuffer.isView(options))
    return report(
      'the second array is ignored; give complex coefficients as { re, im }, and a ratio as a text such as "tf([1, 2], [1, 3, 2])"',
      onNote,
    );
  if (typeof options !== "object")
    return report(
      "the second argument is ignored; give options as an object, such as { digits: 50 }",
      onNote,
    );
  for (const name in options) {
    if (Object.hasOwn(KNOWN, name) || (options as Record<string, unknown>)[name] === undefined)
      continue;
    const advice = ADVICE.find(([pattern]) => pattern.test(name))?.[1];
    report(
      `the option ${quoted(name)} is not known, and is ignored; ${advice ?? `the options are ${Object.keys(KNOWN).join(", ")}`}`,
      onNote,
    );
  }
}
