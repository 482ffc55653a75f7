import { within } from "../input/place.js";
import { metered } from "../limits.js";
import { type Exact, exact, reciprocal } from "../number/exact.js";
import { Algebraic } from "../algebra/algebraic.js";
import { solveExactly } from "../algebra/eliminate.js";
import { type Fraction, fractionOf, negativeOf, sumOf, whole } from "../algebra/fraction.js";
import {
  commonTerm,
  degreeIn,
  type Multivariate,
  overTerm,
  powerOf,
} from "../algebra/multivariate.js";
import type { Finding } from "../algebra/system.js";
import { exactText } from "../algebra/exact-text.js";
import { isInRange, type Range } from "./model.js";
import type { Formula, ParsedModel } from "./parse-model.js";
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
  /** What is zero at a state: the numerators of the rates, then one polynomial for each radical. */
  readonly polynomials: readonly Multivariate[];
  /** Where a rate, as it was written, divides by zero. */
  readonly poles: readonly Multivariate[];
  readonly outputs: readonly Fraction[];
}

type Translation = Omit<Equations, "polynomials"> & { readonly radicals: readonly Radical[] };

export function equationsOf(
  model: ParsedModel,
  parameters: ReadonlyMap<string, Exact>,
  free: readonly { name: string; range: Range }[] = [],
): Equations {
  const plain = [...model.variables, ...free].map(({ name, range }) => ({
    name,
    range,
    scale: UNSCALED,
    root: 1,
  }));
  let best = translated(model, parameters, plain);
  // With x = K t^q, the irrational K^(p/q) cancels from a Hill term, and a second term keeps a ratio.
  for (const unknowns of scalings(best.unknowns, best.radicals)) {
    for (const common of [undefined, unknowns.find(({ scale }) => scale !== UNSCALED)?.scale]) {
      if (best.radicals.length === 0) break;
      const scaled = translated(model, parameters, unknowns, common);
      if (liveRadicals(scaled) < liveRadicals(best)) best = scaled;
    }
  }
  return withPolynomials(best);
}

function liveRadicals({ radicals }: Translation): number {
  return radicals.filter((radical) => radical !== CANCELLED).length;
}

function translated(
  model: ParsedModel,
  parameters: ReadonlyMap<string, Exact>,
  unknowns: readonly Unknown[],
  common?: Exact,
): Translation {
  const translator = new Translator(unknowns, parameters, common);
  const fractionFor = ({ label, text, tree }: Formula): Fraction =>
    within(
      () => label,
      () => metered(() => translator.translate(text, tree)),
    );
  try {
    const rates = model.variables.map(fractionFor);
    const poles = translator.divisors.flatMap((divisor) => splitAtAxes(divisor, unknowns.length));
    const outputs = model.outputs.map(fractionFor);
    const sides = [...rates, ...outputs].flatMap((f) => [f.numerator, f.denominator]);
    const radicals = translator.radicals.map((radical, k) =>
      [...sides, ...poles].some((f) => degreeIn(f, unknowns.length + k) > 0) ? radical : CANCELLED,
    );
    while (radicals.at(-1) === CANCELLED) radicals.pop();
    return { unknowns, rates, poles, outputs, radicals };
  } catch (error) {
    if (!(error instanceof NeedsRoot)) throw error;
    const unknown = unknowns[error.unknown];
    const deeper = { ...unknown, root: unknown.root * error.factor };
    return translated(model, parameters, unknowns.with(error.unknown, deeper), common);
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
function withPolynomials({ radicals, unknowns, rates, poles, outputs }: Translation): Equations {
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
    unknowns: [...unknowns, ...radicals.map(asUnknown)],
    rates,
    polynomials: [...rates, ...definitions].map(({ numerator }) => numerator),
    poles,
    outputs,
  };
}

/** The name of t, where the unknown is scale t^root. */
function nameOfRoot({ name, scale, root }: Unknown): string {
  if (root === 1) return name;
  return `${scale === UNSCALED ? name : `(${name}/${exactText(scale)})`}^(1/${root})`;
}

/** The admissible zeros of the polynomials, and what else was found on the way. */
export function zerosOf(
  { unknowns, polynomials, poles }: Equations,
  principal: number,
  digits: number,
  isWanted: (unknown: number, t: Algebraic) => boolean = () => true,
): Finding[] {
  const admits = (unknown: number, t: Algebraic): boolean => {
    const { range } = unknowns[unknown];
    return (range === "real" || isInRange(t.sign(), range)) && isWanted(unknown, t);
  };
  return solveExactly(polynomials, poles, principal, {
    names: unknowns.map(nameOfRoot),
    digits,
    admits,
  });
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
