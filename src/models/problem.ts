import { InputError } from "../errors.js";
import { exactValueOf } from "../input/coefficients.js";
import { quoted, within } from "../input/place.js";
import { checkLimit } from "../limits.js";
import type { Exact } from "../number/exact.js";
import { FORMAT_VERSION } from "../result/document.js";
import { checkCount, DEFAULT_DIGITS } from "../checks.js";
import { customModel } from "./catalogue/custom.js";
import { definitionNamed, memberOf } from "./catalogue/list.js";
import { fieldsOf } from "../input/fields.js";
import { checkModel } from "./check-model.js";
import type { Heading } from "./document.js";
import { exactText } from "../algebra/exact-text.js";
import { isInRange, type Model } from "./model.js";
import { suggestionFor } from "../input/nearest-name.js";

export interface ModelOptions {
  /** Values in place of the defaults. A number is read as the decimal that it prints as. */
  readonly parameters?: Readonly<Record<string, unknown>>;
  /** The rate of the model "custom". */
  readonly rate?: string;
  /** Correct significant digits; 15 by default. */
  readonly digits?: number;
}

/** A checked model, and the values of its parameters that are not scanned. It is plain data. */
export interface Problem {
  readonly model: Model;
  readonly fixed: readonly (readonly [name: string, value: Exact])[];
  readonly scanned: readonly string[];
  readonly digits: number;
}

export function problemFor(
  source: string | Model,
  { parameters = {}, rate, digits = DEFAULT_DIGITS }: ModelOptions,
  scanned: readonly string[] = [],
): Problem {
  checkCount(digits, "digits");
  checkLimit("digits", digits);
  if ((source === "custom") !== (rate !== undefined)) {
    throw new InputError(
      rate === undefined
        ? 'the model "custom" needs a rate, such as "s + V*x^2/(K^2 + x^2) - k*x"'
        : 'only the model "custom" takes a rate',
    );
  }
  const given = new Map(Object.entries(fieldsOf(parameters, "the parameters")));
  const names = [...given.keys(), ...scanned];
  if (typeof source !== "string") checkModel(source);
  const named = rate === undefined ? source : customModel(rate, names);
  const definition = typeof named === "string" ? definitionNamed(named) : named;
  const lists = "lists" in definition ? Object.keys(definition.lists) : [];
  const model = memberOf(definition, given);

  const declared = Object.entries(model.parameters ?? {});
  const known = [...declared.map(([name]) => name), ...lists];
  for (const name of names) {
    if (known.includes(name)) continue;
    const advice = suggestionFor(name, known);
    throw new InputError(`the model has no parameter ${quoted(name)}; ${advice}`);
  }
  const list = scanned.find((name) => lists.includes(name));
  if (list) throw new InputError(`${list} is a list; scan one of the parameters that it gives`);

  const unscanned = declared
    .filter(([name]) => !scanned.includes(name))
    .map(
      ([name, parameter]) => [name, given.has(name) ? given.get(name) : parameter.default] as const,
    );
  const missing = unscanned.filter(([, value]) => value === undefined).map(([name]) => name);
  if (missing.length > 0) {
    throw new InputError(
      `there is no value for ${missing.join(", ")}; set ${missing.length > 1 ? "each" : "it"}, as in ${missing[0]}=1`,
    );
  }
  const fixed = unscanned.map(
    ([name, value]) => [name, parameterValue(model, name, value)] as const,
  );
  return { model: withoutDefaults(model), fixed, scanned, digits };
}

/** A default may be a Decimal, which would not survive the trip to another thread. */
function withoutDefaults(model: Model): Model {
  const entries = Object.entries(model.parameters ?? {});
  const parameters = entries.map(([name, { range, unit }]) => [name, { range, unit }] as const);
  return { ...model, parameters: Object.fromEntries(parameters) };
}

/** A value exactly, once it is known to lie in its parameter's range. */
export function parameterValue(model: Model, name: string, given: unknown): Exact {
  const value = within(
    () => `the parameter ${name}`,
    () => exactValueOf(given),
  );
  if (value.im !== 0n) throw new InputError(`the parameter ${name} must be real`);
  const { range = "real", meaning } = model.parameters?.[name] ?? {};
  if (isInRange(Math.sign(Number(value.re)), range)) return value;
  throw new InputError(
    `the parameter ${name}${meaning ? ` (${meaning})` : ""} must be ${range === "positive" ? "above 0" : "at least 0"}, not ${exactText(value)}`,
  );
}

export function headingOf({ model, fixed, digits }: Problem): Heading {
  const { name, variables, outputs, parameters, principal } = model;
  const quantities = Object.entries({ ...variables, ...outputs, ...parameters });
  return {
    formatVersion: FORMAT_VERSION,
    status: "certified",
    model: name,
    digits,
    parameters: Object.fromEntries(fixed.map(([key, value]) => [key, exactText(value)])),
    variables: Object.keys({ ...variables, ...outputs }),
    principal: principal ?? Object.keys(variables)[0],
    units: Object.fromEntries(quantities.flatMap(([key, { unit }]) => (unit ? [[key, unit]] : []))),
  };
}
