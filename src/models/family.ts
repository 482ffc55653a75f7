import { InputError } from "../errors.js";
import type { Exact } from "../number/exact.js";
import type { Fraction } from "../algebra/fraction.js";
import { atRational, degreeIn, type Multivariate } from "../algebra/multivariate.js";
import { type Equations, equationsOf, instanceOf } from "./equations.js";
import type { ParsedModel } from "./parse-model.js";
import type { Problem } from "./problem.js";

/** Values of scanned parameters. */
export type Setting = Problem["fixed"];

/**
 * The equations at each setting of some parameters. They are derived once, with those left free.
 * Only a parameter in an exponent or under a root, or a divisor that vanishes, gives none.
 */
export function familyOf(
  model: ParsedModel,
  fixed: Setting,
  scanned: readonly string[],
): (setting: Setting) => Equations | undefined {
  const general = generalEquations(model, fixed, scanned);
  if (!general) return () => undefined;
  const count = model.variables.length;
  const unknowns = general.unknowns.slice(0, count);
  const [only] = unknowns;
  // A pole that no admissible state can meet matters only to elimination, and to counts of roots.
  const isHarmless = (f: Multivariate): boolean =>
    count === 1 && only.range !== "real" && isPositiveFromZeroOn(f);

  return (setting) => {
    const at = (sides: readonly Multivariate[]): readonly Multivariate[] =>
      setting.reduce((all, [, value], k) => together(all, count + k, value), sides);
    const fractionAt = (f: Fraction): Fraction => {
      const [numerator, denominator] = at([f.numerator, f.denominator]);
      return { numerator, denominator };
    };
    const poles = at(general.poles);
    if (poles.some((f) => f.length === 0)) return undefined;
    const rates = general.rates.map(fractionAt);
    return {
      unknowns,
      rates,
      laws: [],
      polynomials:
        count > 2
          ? general.polynomials.map((f) => at([f])[0])
          : rates.map(({ numerator }) => numerator),
      poles: poles.filter((f) => !isHarmless(f)),
      outputs: general.outputs.map((f) => f && fractionAt(f)),
      parameters: new Map([...fixed, ...setting]),
    };
  };
}

function generalEquations(
  model: ParsedModel,
  fixed: Setting,
  scanned: readonly string[],
): Equations | undefined {
  const free = scanned.map((name) => ({ name, range: "real" as const }));
  try {
    const equations = equationsOf(instanceOf(model, fixed, free));
    const hasRadicals = equations.unknowns.length > model.variables.length + free.length;
    return hasRadicals ? undefined : equations;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** Polynomials at one value of an unknown, all cleared by the same power of its denominator. */
function together(
  all: readonly Multivariate[],
  unknown: number,
  value: Exact,
): readonly Multivariate[] {
  const degree = Math.max(...all.map((f) => degreeIn(f, unknown)));
  return degree > 0 ? all.map((f) => atRational(f, unknown, value, degree)) : all;
}

function isPositiveFromZeroOn(f: Multivariate): boolean {
  return (
    f.every(({ coefficient }) => coefficient > 0n) &&
    f[f.length - 1].powers.every((power) => power === 0)
  );
}
