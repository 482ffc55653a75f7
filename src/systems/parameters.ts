import { InputError } from "../errors.js";
import { quoted } from "../input/place.js";

export type ParameterValues = Readonly<Record<string, number | string | readonly number[]>>;

export interface Range {
  readonly words: string;
  readonly has: (value: number) => boolean;
}

const ANY: Range = { words: "a finite number", has: () => true };
export const POSITIVE: Range = { words: "a number above 0", has: (value) => value > 0 };
export const NOT_NEGATIVE: Range = { words: "a number of at least 0", has: (value) => value >= 0 };
export const NONZERO: Range = { words: "a number other than 0", has: (value) => value !== 0 };

export function between(low: number, high: number): Range {
  return { words: `between ${low} and ${high}`, has: (value) => low < value && value < high };
}

/** A method's parameters. It asks for each as it begins, and any that it does not ask for is an error. */
export class Parameters {
  readonly #asked: Set<string> = new Set();

  constructor(private readonly given: ParameterValues) {}

  number<Default extends number | undefined>(
    name: string,
    byDefault: Default,
    range: Range = ANY,
  ): number | Default {
    const isValid = (value: unknown): value is number => isFinite(value) && range.has(value);
    return this.#read(name, range.words, isValid) ?? byDefault;
  }

  list(name: string, byDefault: readonly number[]): readonly number[] {
    const isValid = (value: unknown): value is number | number[] => {
      const entries = [value].flat();
      return entries.length === byDefault.length && entries.every(isFinite);
    };
    return [this.#read(name, `a list of length ${byDefault.length}`, isValid) ?? byDefault].flat();
  }

  /** The first choice is the default. */
  oneOf<Choice extends string>(name: string, ...choices: Choice[]): Choice {
    const isValid = (value: unknown): value is Choice => choices.includes(value as Choice);
    return this.#read(name, choices.join(" or "), isValid) ?? choices[0];
  }

  checkAllUsed(method: string): void {
    const unknown = Object.keys(this.given).find((name) => !this.#asked.has(name));
    if (unknown === undefined) return;
    const known = [...this.#asked].join(", ") || "none";
    throw new InputError(`${method} has no parameter ${quoted(unknown)}; it has ${known}`);
  }

  #read<Value>(
    name: string,
    wanted: string,
    isValid: (value: unknown) => value is Value,
  ): Value | undefined {
    this.#asked.add(name);
    const value: unknown = this.given[name];
    if (value === undefined || isValid(value)) return value;
    const found = quoted(String(this.given[name]));
    throw new InputError(`the parameter ${name} must be ${wanted}, not ${found}`);
  }
}

function isFinite(value: unknown): value is number {
  return Number.isFinite(value);
}
