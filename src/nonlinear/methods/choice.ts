import { InputError } from "../../errors.js";
import { type Coefficient, exactValueOf } from "../../input/coefficients.js";
import { quoted, within } from "../../input/place.js";
import { type Exact, lowestTerms } from "../../number/exact.js";
import { checkCount } from "../../checks.js";
import { methodNamed } from "./list.js";

export interface MethodOptions {
  /** "auto" by default, or "soleymani-babajee-4-multiple" if a multiplicity is given. */
  readonly method?: string;
  /** For the methods that need to know it. */
  readonly multiplicity?: number;
  /** The method's own, such as `{ beta: "1/2" }`. */
  readonly parameters?: Readonly<Record<string, Coefficient>>;
}

/** A method and all its settings, checked, as plain data. */
export interface Choice {
  readonly id: string;
  readonly m: number;
  readonly parameters: Readonly<Record<string, Exact>>;
}

const MOST_NODES = 1000n;

export function choiceFrom({ method, multiplicity, parameters = {} }: MethodOptions): Choice {
  const usual = multiplicity === undefined ? "auto" : "soleymani-babajee-4-multiple";
  const { id, parameters: defaults = {} } = methodNamed(method ?? usual);
  const m = multiplicity ?? 1;
  checkCount(m, "the multiplicity");
  const values = Object.entries({ ...defaults, ...parameters }).map(([name, given]) => {
    if (!Object.hasOwn(defaults, name)) {
      const known = Object.keys(defaults).join(" and ") || "none";
      throw new InputError(`${id} has no parameter ${quoted(name)}; it has ${known}`);
    }
    const value = within(
      () => `the parameter ${name}`,
      () => lowestTerms(exactValueOf(given)),
    );
    if (value.im !== 0n) throw new InputError(`the parameter ${name} must be real`);
    if (name === "n" && (value.denominator !== 1n || value.re < 1n || value.re > MOST_NODES))
      throw new InputError(`the parameter n must be a whole number from 1 to ${MOST_NODES}`);
    return [name, value] as const;
  });
  return { id, m, parameters: Object.fromEntries(values) };
}
