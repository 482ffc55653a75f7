import { InputError } from "../errors.js";
import { exactValueOf, type RealNumber } from "../input/coefficients.js";
import { printable, quoted, within } from "../input/place.js";
import { checkLimit } from "../limits.js";
import { exactText } from "../number/exact-text.js";
import type { Exact } from "../number/exact.js";
import { FORMAT_VERSION } from "../result/document.js";
import { checkCount, DEFAULT_DIGITS } from "../checks.js";
import { customModel } from "./catalogue/custom.js";
import { definitionNamed, memberOf } from "./catalogue/list.js";
import { fieldsOf } from "../input/fields.js";
import { checkModel } from "./check-model.js";
import type { Heading } from "./document.js";
import type { Bounds, Request } from "./listing.js";
import { isInRange, type Model, type ReactionModel, type Variable } from "./model.js";
import { type ParsedModel, parseModel } from "./parse-model.js";
import { withRates } from "./reactions.js";
import { suggestionFor } from "../input/nearest-name.js";

export interface ModelOptions {
  /** Values in place of the defaults and initial values. A number is read as the decimal that it prints as. */
  readonly parameters?: Readonly<Record<string, unknown>>;
  /** The rate of the model "custom". */
  readonly rate?: string;
  /** Correct significant digits; 15 by default. */
  readonly digits?: number;
  /** Only the states in these closed ranges of variables. An end that is null is infinite. */
  readonly within?: Readonly<
    Record<string, readonly [low: RealNumber | null, high: RealNumber | null]>
  >;
}

/** A checked model, and the values of its parameters that are not scanned. It is plain data. */
export interface Problem {
  readonly model: Model;
  readonly fixed: readonly (readonly [name: string, value: Exact])[];
  readonly scanned: readonly string[];
  readonly digits: number;
  readonly within: Request["within"];
}

export function problemFor(
  source: string | Model | ReactionModel,
  { parameters = {}, rate, digits = DEFAULT_DIGITS, within: ranges = {} }: ModelOptions,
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
  const named =
    rate !== undefined
      ? customModel(rate, names)
      : typeof source === "string"
        ? source
        : withRates(source);
  const definition = typeof named === "string" ? definitionNamed(named) : named;
  const lists = "lists" in definition ? Object.keys(definition.lists) : [];
  const model = memberOf(definition, given);

  const declared = Object.entries(model.parameters ?? {});
  // The one variable of a custom rate is the name that has no value.
  const startable = rate === undefined ? Object.keys(model.variables) : [];
  const known = [...declared.map(([name]) => name), ...lists, ...startable];
  for (const name of names) {
    if (known.includes(name)) continue;
    if (Object.hasOwn(model.outputs ?? {}, name))
      throw new InputError(
        `${name} is given by a formula, so it cannot be set; set what it depends on`,
      );
    const advice = suggestionFor(name, known);
    throw new InputError(`the model has no parameter ${quoted(name)}; ${advice}`);
  }
  const list = scanned.find((name) => lists.includes(name));
  if (list) throw new InputError(`${list} is a list; scan one of the parameters that it gives`);

  const unscanned = declared
    .filter(
      ([name, { initial }]) =>
        !scanned.includes(name) && (initial === undefined || given.has(name)),
    )
    .map(
      ([name, parameter]) => [name, given.has(name) ? given.get(name) : parameter.default] as const,
    );
  const missing = unscanned.filter(([, value]) => value === undefined).map(([name]) => name);
  if (missing.length > 0) {
    throw new InputError(
      `there is no value for ${missing.join(", ")}; set ${missing.length > 1 ? "each" : "it"}, as in ${missing[0]}=1`,
    );
  }
  const started = [...given].filter(
    ([name]) => startable.includes(name) && !scanned.includes(name),
  );
  const fixed = [...unscanned, ...started].map(
    ([name, value]) => [name, parameterValue(model, name, value)] as const,
  );
  const bounds = Object.entries(fieldsOf(ranges, "within")).map(
    ([name, ends]) => [name, boundsOf(model, name, ends)] as const,
  );
  const widened = bounds
    .filter(
      ([name, { low, high }]) =>
        ranges[name][0] === -Infinity || [low, high].some((end) => end && end.re < 0n),
    )
    .map(([name]) => name);
  return { model: asPlainData(model, widened), fixed, scanned, digits, within: bounds };
}

export function parsedOf({ model, fixed, scanned }: Problem): ParsedModel {
  return parseModel(model, [...fixed.map(([name]) => name), ...scanned]);
}

function realValue(what: string, given: unknown): Exact {
  const value = within(
    () => what,
    () => exactValueOf(given),
  );
  if (value.im !== 0n) throw new InputError(`${what} must be real`);
  return value;
}

function boundsOf({ variables }: Model, name: string, ends: unknown): Bounds {
  if (!Object.hasOwn(variables, name))
    throw new InputError(
      `the model has no variable ${quoted(name)} to keep in a range; ${suggestionFor(name, Object.keys(variables))}`,
    );
  if (!Array.isArray(ends) || ends.length !== 2)
    throw new InputError(`the range of ${name} must be a list of its two ends`);
  const [low, high] = (ends as unknown[]).map((end, k) =>
    end === null || end === (2 * k - 1) * Infinity
      ? undefined
      : realValue(`an end of the range of ${name}`, end),
  );
  if (low && high && low.re * high.denominator >= high.re * low.denominator)
    throw new InputError(`the range of ${name} must run from a lower value to a higher`);
  return { low, high };
}

/**
 * A number may be a Decimal, which would not survive the trip to another thread. A variable with no
 * stated range may be negative, if that is asked for.
 */
function asPlainData(model: Model, widened: readonly string[]): Model {
  const parameters = Object.entries(model.parameters ?? {}).map(
    ([name, { range, unit, initial }]) => [name, { range, unit, initial }] as const,
  );
  const variables = Object.entries(model.variables).map(([name, variable]): [string, Variable] => {
    const { initial, range } = variable;
    const isWidened = widened.includes(name);
    const text =
      initial === undefined || typeof initial === "string"
        ? initial
        : exactText(realValue(`the initial value of ${name}`, initial));
    return [name, { ...variable, initial: text, range: range ?? (isWidened ? "real" : undefined) }];
  });
  return {
    ...model,
    variables: Object.fromEntries(variables),
    parameters: Object.fromEntries(parameters),
  };
}

/** The value of a parameter, or a variable's initial one, once it is known to lie in its range. */
export function parameterValue(model: Model, name: string, given: unknown): Exact {
  const isVariable = Object.hasOwn(model.variables, name);
  const what = `the ${isVariable ? "initial value of" : "parameter"} ${name}`;
  const value = realValue(what, given);
  const { range = "real", meaning } =
    (isVariable ? model.variables[name] : model.parameters?.[name]) ?? {};
  if (isInRange(Math.sign(Number(value.re)), range)) return value;
  throw new InputError(
    `${what}${meaning ? ` (${printable(meaning)})` : ""} must be ${range === "positive" ? "above 0" : "at least 0"}, not ${exactText(value)}`,
  );
}

export function headingOf({ model, fixed, digits, within: bounds }: Problem): Heading {
  const { name, variables, outputs, parameters, principal, notes = [] } = model;
  const meanings = Object.entries({ ...variables, ...outputs }).flatMap(([key, { meaning }]) =>
    meaning ? [[key, meaning] as const] : [],
  );
  const ranges = bounds.map(
    ([key, { low, high }]) =>
      [key, [low ? exactText(low) : null, high ? exactText(high) : null] as const] as const,
  );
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
    meanings: Object.fromEntries(meanings),
    ...(ranges.length > 0 && { within: Object.fromEntries(ranges) }),
    ...(notes.length > 0 && { notes }),
  };
}
