import { InputError } from "../errors.js";
import type { Work } from "../execution/task.js";
import { exactText } from "../number/exact-text.js";
import { type Exact, exact, reciprocal } from "../number/exact.js";
import { Algebraic } from "../algebra/algebraic.js";
import { onBudget } from "../algebra/budget.js";
import { solveExactly } from "../algebra/eliminate.js";
import { factorsOf } from "../algebra/factors.js";
import {
  type Fraction,
  fractionOf,
  negativeOf,
  sumOf,
  sumOver,
  whole,
} from "../algebra/fraction.js";
import {
  commonTerm,
  degreeIn,
  keyOf,
  type Multivariate,
  overTerm,
  partial,
  powerOf,
} from "../algebra/multivariate.js";
import type { Demands, Finding } from "../algebra/system.js";
import { TermTable } from "../algebra/term-table.js";
import {
  type Conservation,
  conservationOf,
  gainedBy,
  type Law,
  supportOf,
} from "./conservation.js";
import type { Request } from "./listing.js";
import { isInRange, type Range } from "./model.js";
import { initialName, isNetwork, type ParsedModel } from "./parse-model.js";
import { NeedsRoot, type Radical, Translator, type Unknown, valueOf } from "./translate.js";

const UNSCALED = exact(1n);

/** Holds the place of a radical that no longer appears. */
const CANCELLED: Radical = { radicand: exact(1n), root: 1 };

/** A model at given parameters, as rational functions with integer coefficients. */
export interface Equations {
  /** The variables, then a parameter if one is left free, then any radicals that did not cancel. */
  readonly unknowns: readonly Unknown[];
  /** One for each variable. */
  readonly rates: readonly Fraction[];
  readonly laws: readonly Law[];
  /** What is zero at a state: as many polynomials as variables, and then one for each radical. */
  readonly polynomials: readonly Multivariate[];
  /** Where a rate, as it was written, divides by zero. */
  readonly poles: readonly Multivariate[];
  /** Undefined for one that is not rational in the unknowns. */
  readonly outputs: readonly (Fraction | undefined)[];
  readonly parameters: ReadonlyMap<string, Exact>;
}

/** A model at given parameters, before any algebra that may fail. */
export interface Instance extends Conservation {
  readonly model: ParsedModel;
  readonly parameters: ReadonlyMap<string, Exact>;
  /** The variables, then the parameters that are left free. */
  readonly unknowns: readonly Unknown[];
}

type Translation = Equations & { readonly radicals: readonly Radical[] };

/** Trying every scaling costs their number, which grows exponentially with the Hill terms. */
const MOST_SCALINGS = 200;

/** A variable's name among `values` or `free` stands for its initial value. */
export function instanceOf(
  model: ParsedModel,
  values: Iterable<readonly [string, Exact]>,
  free: readonly { name: string; range: Range }[] = [],
): Instance {
  const own = (name: string): string => (model.names.includes(name) ? initialName(name) : name);
  const parameters = new Map([...values].map(([name, value]) => [own(name), value]));
  const unknowns = [
    ...model.variables,
    ...free.map(({ name, range }) => ({ name: own(name), range })),
  ].map(({ name, range }) => ({ name, range, scale: UNSCALED, root: 1 }));
  return { model, parameters, unknowns, ...conservationOf(model, parameters, unknowns) };
}

export function equationsOf(instance: Instance): Equations {
  let best = translated(instance, instance.unknowns);
  let tries = 0;
  // With x = K t^q, the irrational K^(p/q) cancels from a Hill term, and a second term keeps a ratio.
  for (const unknowns of scalings(best.unknowns, best.radicals)) {
    if (best.radicals.length === 0 || ++tries * unknowns.length > MOST_SCALINGS) break;
    for (const common of [undefined, unknowns.find(({ scale }) => scale !== UNSCALED)?.scale]) {
      if (best.radicals.length === 0) break;
      const scaled = translated(instance, unknowns, common);
      if (liveRadicals(scaled) < liveRadicals(best)) best = scaled;
    }
  }
  return withRadicals(best);
}

function liveRadicals({ radicals }: Translation): number {
  return radicals.filter((radical) => radical !== CANCELLED).length;
}

function translated(instance: Instance, unknowns: readonly Unknown[], common?: Exact): Translation {
  const { model, parameters, frozen, laws } = instance;
  const options = { common, constants: frozen.map((k) => model.variables[k]) };
  const translator = new Translator(unknowns, parameters, options);
  try {
    const { rates, polynomials } = ratesOf(instance, unknowns, translator);
    const divisors = translator.divisors.flatMap((divisor) =>
      splitAtAxes(divisor, unknowns.length),
    );
    const poles = model.variables.length > 2 ? distinct(divisors) : divisors;
    // The many outputs of a network must not make its states harder to find.
    const outputs = model.outputs.map((output) => {
      if (!isNetwork(model)) return orUndefined(() => translator.translate(output), InputError);
      const own = new Translator(unknowns, parameters, options);
      const fraction = orUndefined(() => own.translate(output), InputError, NeedsRoot);
      return own.radicals.length === 0 ? fraction : undefined;
    });
    const fractions = [...rates, ...outputs].flatMap((f) =>
      f ? [f.numerator, f.denominator] : [],
    );
    const sides = [...fractions, ...polynomials, ...poles];
    const radicals = translator.radicals.map((radical, k) =>
      sides.some((f) => degreeIn(f, unknowns.length + k) > 0) ? radical : CANCELLED,
    );
    while (radicals.at(-1) === CANCELLED) radicals.pop();
    return { unknowns, rates, laws, polynomials, poles, outputs, parameters, radicals };
  } catch (error) {
    if (!(error instanceof NeedsRoot)) throw error;
    const unknown = unknowns[error.unknown];
    const deeper = { ...unknown, root: unknown.root * error.factor };
    return translated(instance, unknowns.with(error.unknown, deeper), common);
  }
}

function ratesOf(
  { model: { variables }, laws }: Instance,
  unknowns: readonly Unknown[],
  translator: Translator,
): Pick<Equations, "rates" | "polynomials"> {
  if (variables.length <= 2 && laws.length === 0) {
    const rates = variables.map((variable) => translator.translate(variable));
    return { rates, polynomials: rates.map(({ numerator }) => numerator) };
  }
  const terms = variables.map((variable) => translator.terms(variable));
  const totals = laws.map(
    (law) =>
      supportOf(law)
        .flatMap((k) => gainedBy(law[k], valueOf(unknowns[k], k), variables[k], translator))
        .reduce(sumOf).numerator,
  );
  return onBudget(() => {
    const bases = distinct(translator.divisors).flatMap((f) =>
      factorsOf(f).map(({ base }) => base),
    );
    const shared = distinct(bases).filter((f) => f.length > 1);
    return {
      rates: terms.map((addends) => sumOver(addends, shared)),
      polynomials: [...TermTable.of(terms, shared).numerators(laws), ...totals],
    };
  });
}

function distinct(all: readonly Multivariate[]): Multivariate[] {
  return [...new Map(all.map((f) => [keyOf(f), f])).values()];
}

function orUndefined<Result>(
  compute: () => Result,
  ...kinds: (new (...given: never[]) => Error)[]
): Result | undefined {
  try {
    return compute();
  } catch (error) {
    if (kinds.some((kind) => error instanceof kind)) return undefined;
    throw error;
  }
}

/** Polynomials with the same zeros as f: each of the first `count` unknowns that divides it, and the rest. */
function splitAtAxes(f: Multivariate, count: number): Multivariate[] {
  const common = commonTerm(f);
  const axes = common.powers.flatMap((power, k) => (power > 0 && k < count ? [powerOf(k)] : []));
  return [overTerm(f, common), ...axes];
}

/** Every way to scale the unknowns that are under a root by one of the radicands. */
function* scalings(
  unknowns: readonly Unknown[],
  radicals: readonly Radical[],
): Generator<Unknown[]> {
  if (unknowns.length === 0) {
    yield [];
    return;
  }
  const [first, ...others] = unknowns;
  const scales = radicals.flatMap(({ radicand }) => [radicand, reciprocal(radicand)]);
  for (const scale of first.root > 1 ? [...scales, UNSCALED] : [UNSCALED])
    for (const rest of scalings(others, radicals)) yield [{ ...first, scale }, ...rest];
}

/** A radical is one more unknown: the positive root of its own equation. */
function withRadicals({ radicals, ...equations }: Translation): Equations {
  const { unknowns, polynomials } = equations;
  const definitions = radicals.map(({ radicand, root }, k) =>
    sumOf(whole(powerOf(unknowns.length + k, root)), negativeOf(fractionOf(radicand))),
  );
  const asUnknown = ({ radicand, root }: Radical): Unknown => ({
    name: `(${exactText(radicand)})^(1/${root})`,
    range: "positive",
    scale: UNSCALED,
    root: 1,
  });
  return {
    ...equations,
    unknowns: [...unknowns, ...radicals.map(asUnknown)],
    polynomials: [...polynomials, ...definitions.map(({ numerator }) => numerator)],
  };
}

/** The name of t, where the unknown is scale t^root. */
function nameOfRoot({ name, scale, root }: Unknown): string {
  if (root === 1) return name;
  return `${scale === UNSCALED ? name : `(${name}/${exactText(scale)})`}^(1/${root})`;
}

/** What is asked of the solutions. `within` may name any of the unknowns. */
export function demandsOf(
  { unknowns }: Equations,
  { digits, within, isThorough, onProgress }: Request,
): Demands {
  const margins = unknowns.map((unknown, k) =>
    within
      .filter(([name]) => name === unknown.name)
      .flatMap(([, { low, high }]) => {
        const above = (end: Exact): Fraction =>
          sumOf(valueOf(unknown, k), negativeOf(fractionOf(end)));
        return [...(low ? [above(low)] : []), ...(high ? [negativeOf(above(high))] : [])];
      }),
  );
  const ranges = unknowns.map(({ range }) => range);
  const admits = (k: number, t: Algebraic): boolean =>
    (ranges[k] === "real" || isInRange(t.sign(), ranges[k])) &&
    margins[k].every(
      (margin) => Algebraic.at(margin, new Array<Algebraic>(k + 1).fill(t)).sign() >= 0,
    );
  const edges = [
    ...ranges.flatMap((range, k) => (range === "real" ? [] : [powerOf(k)])),
    ...margins.flat().map(({ numerator }) => numerator),
  ];
  return { names: unknowns.map(nameOfRoot), digits, ranges, admits, edges, isThorough, onProgress };
}

/** The unknown that elimination keeps to the last. */
export function keptOf(model: ParsedModel): number {
  return isNetwork(model) ? 0 : model.principal;
}

/** The admissible zeros of the polynomials, and what else was found on the way. */
export function zerosOf(
  equations: Equations,
  model: ParsedModel,
  request: Request,
): Work<Finding[]> {
  return solveExactly(
    equations.polynomials,
    equations.poles,
    keptOf(model),
    demandsOf(equations, request),
  );
}

/** The slopes of the polynomials by every unknown t. */
export function jacobianAt(
  { polynomials, unknowns }: Equations,
  values: readonly Algebraic[],
): Algebraic[][] {
  return polynomials.map((f) => unknowns.map((_, k) => Algebraic.at(partial(f, k), values)));
}

/** An unknown in the modeller's terms, from the values of t. */
export function quantityAt(
  { unknowns }: Equations,
  index: number,
  values: readonly Algebraic[],
): Algebraic {
  const unknown = unknowns[index];
  return unknown.root === 1 ? values[index] : Algebraic.at(valueOf(unknown, index), values);
}
