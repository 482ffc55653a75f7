// The values of a parameter k at which stability changes: "Crossings" in docs/guarantee.md.
import { Algebraic } from "../algebra/algebraic.js";
import { leading, sharedFactor, subresultants } from "../algebra/common-factor.js";
import { fractionOf } from "../algebra/fraction.js";
import {
  coefficientsIn,
  degreeIn,
  fromCoefficientsIn,
  fromPolynomial,
  type Multivariate,
  opposite,
  over,
  partial,
  primitive,
  times,
  toPolynomial,
  UNIT,
} from "../algebra/multivariate.js";
import { RootSet } from "../algebra/root-set.js";
import { InputError } from "../errors.js";
import { Stopped, type Work } from "../execution/task.js";
import { type Expanded, expanded } from "../input/expanded.js";
import type { Input } from "../input/input.js";
import { within } from "../input/place.js";
import { readWith } from "../input/reader.js";
import { splitQuoted } from "../input/table/csv.js";
import { type Ball, largestIn, smallestIn } from "../number/ball.js";
import { bigBalls } from "../number/balls/arithmetic.js";
import { numeralAbove, numerals } from "../number/decimal-text.js";
import { log2 } from "../number/double.js";
import { exactText } from "../number/exact-text.js";
import { type Exact, exact } from "../number/exact.js";
import { plus } from "../number/magnitude.js";
import { expand } from "../polynomial/arithmetic.js";
import {
  degreeOfProduct,
  isReal,
  monomial,
  numeratorsOf,
  type Polynomial,
} from "../polynomial/polynomial.js";
import type { Crossing, LocusPoint, RootDocument, Stability } from "../result/document.js";
import type { BatchOptions } from "../solver/batch.js";
import { centreOf, type Edge, sideFinder, UNIT_CIRCLE } from "../solver/questions/edge.js";

const [X, K] = [0, 1];

/** The resultant's degree and its coefficients both grow with this. */
const MOST_DEGREE = 100;

/** k is read as this power of the unknown, which no other term reaches (Kronecker's substitution). */
const STRIDE = 4099;

/** The polynomial in x and k whose roots are judged, and the one that may cancel some of them. */
export interface Family {
  readonly judged: Multivariate;
  readonly other: Multivariate;
  readonly edge: Edge;
}

function unpacked(f: Polynomial): Multivariate {
  if (!isReal(f)) throw new InputError("the coefficients must be real");
  const { powers, re } = numeratorsOf(f);
  if (powers.some((power) => power % STRIDE > MOST_DEGREE)) throw tooHigh();
  const terms = powers.map((power, t) => ({
    powers: [power % STRIDE, Math.floor(power / STRIDE)],
    coefficient: re[t],
  }));
  return primitive(terms.sort((a, b) => b.powers[X] - a.powers[X] || b.powers[K] - a.powers[K]));
}

const tooHigh = (): InputError => new InputError(`the degree must be at most ${MOST_DEGREE}`);

/** `sample` is a value of the parameter that nothing is special about, and `degree` counts the zeros there. */
export function familyOf(
  input: Input,
  options: BatchOptions,
  name: string,
  { sample, degree }: { sample: Exact; degree: number },
): Family {
  return within(
    () => `to find where stability changes, the input must be exact and rational in ${name}`,
    () => {
      const readAs = (terms: Polynomial): Expanded =>
        expanded(readWith(input, { ...options, parameter: { name, terms } }, splitQuoted));
      // A high power of the unknown, above the line or below it, would pass for k.
      if (
        degree > MOST_DEGREE ||
        degreeOfProduct(readAs(monomial(sample)).below ?? []) > MOST_DEGREE
      )
        throw tooHigh();
      const { factors, below = [] } = readAs(monomial(exact(1n), STRIDE));
      let sides = [factors, below].map((side) => unpacked(expand(side)));
      for (let common; (common = sharedFactor(sides[0], sides[1], [X, K]));)
        sides = sides.map((side) => over(side, common));
      const [judged, other] = degreeIn(sides[1], X) > 0 ? sides.reverse() : sides;
      return { judged, other, edge: options.stability === "continuous" ? "axis" : UNIT_CIRCLE };
    },
  );
}

/** Its roots are the mirror images of f's. */
function mirrored(f: Multivariate, edge: Edge): Multivariate {
  const coefficients = coefficientsIn(f, X);
  return fromCoefficientsIn(
    edge === "axis"
      ? coefficients.map((c, k) => (k % 2 === 0 ? c : opposite(c)))
      : coefficients.reverse(),
    X,
  );
}

/** The gcd of f and g for all but some k, and a polynomial in k that is 0 wherever the gcd is larger. */
function genericGcd(
  f: Multivariate,
  g: Multivariate,
): [gcd: Multivariate, exceptions: Multivariate] {
  if (g.length === 0 || degreeIn(f, X) === 0 || degreeIn(g, X) === 0) return [UNIT, UNIT];
  const [lowest] = subresultants(f, g, X);
  return [fromCoefficientsIn(lowest, X), primitive(leading(lowest))];
}

type Verdict = Stability["verdict"];

/** The crossings from `low` to `high`, and the reason if one value could not be decided. */
export function* crossingsOf(
  family: Family,
  [low, high]: readonly Exact[],
  digits: number,
  solvedAt: (value: Exact) => Omit<LocusPoint, "parameters"> & { reason?: string },
): Work<[Crossing[], string | undefined]> {
  const { judged, other, edge } = family;
  const image = mirrored(judged, edge);
  const [symmetric, meeting] = genericGcd(judged, image);
  yield;
  const ends = [judged, image, other].map((f) => leading(coefficientsIn(f, X)));
  const degenerate = times(ends[0], genericGcd(judged, other)[1]);
  const colliding = genericGcd(symmetric, partial(symmetric, X))[1];
  const candidates = [meeting, colliding, degenerate, ends[1], ends[2]].reduce(times);
  const set = new RootSet(toPolynomial(candidates, K), digits + 10);
  const [centres, samples] = [set.real.map(centreOf), set.fractionsBetween()];
  /** The verdict is the same all through the gap that ends at candidate `gap`. */
  const verdictIn = (gap: number): Verdict => {
    const { stability, reason, problem } = solvedAt(samples[gap]);
    if (stability === undefined) throw new Stopped(reason ?? problem);
    return stability.verdict;
  };

  const crossings: Crossing[] = [];
  let reason: string | undefined;
  for (const index of centres.keys()) {
    yield;
    const k = Algebraic.root(set, index);
    const against = (end: Exact): number => k.sub(Algebraic.at(fractionOf(end), [k])).sign();
    if (against(low) < 0 || against(high) > 0) continue;
    const [before, after] = [verdictIn(index), verdictIn(index + 1)];
    const rational = set.fractionAt(index);
    const vanishes = (f: Multivariate): boolean =>
      Algebraic.at(fromPolynomial(toPolynomial(f, K), 0), [k]).sign() === 0;
    const isChangeAlone = (): boolean | undefined => {
      if (rational) return (solvedAt(rational).stability?.verdict ?? before) !== before;
      if (before === "stable" && !vanishes(meeting) && !vanishes(ends[0])) return false;
      if (before === "stable") return vanishes(degenerate) ? undefined : true;
      if (before === "marginal")
        return [meeting, colliding, degenerate].some(vanishes) ? undefined : false;
      const { roots, poles } = solvedAt(centres[index]);
      return (poles?.length ? poles : roots).some((root) =>
        staysOutside(family, root, set.disc(index), set.bits),
      )
        ? false
        : undefined;
    };
    const isChange = before !== after || isChangeAlone();
    const value =
      rational && !exactText(rational).includes("/") ? exactText(rational) : k.numeral(digits);
    if (isChange) crossings.push({ value, before, after });
    if (isChange === undefined)
      reason ??= `it is ${before} on both sides of ${value}, but the verdict at that very value is not proven`;
  }
  return [crossings, reason];
}

/** Whether, for every k in a ball, a root near this one is outside the edge and is not cancelled. */
function staysOutside(
  { judged, other, edge }: Family,
  root: RootDocument,
  k: Ball | undefined,
  bits: number,
): boolean {
  const { exact: ballOf, add, mul, div } = bigBalls(bits);
  if (k === undefined) return false;
  const valueOf = (f: Multivariate, at: readonly Ball[], unknown: number = X): Ball =>
    unknown > K
      ? ballOf(exact(f.at(0)?.coefficient ?? 0n))
      : coefficientsIn(f, unknown).reduceRight(
          (total, c) => add(mul(total, at[unknown]), valueOf(c, at, unknown + 1)),
          ballOf(exact(0n)),
        );
  // Just off the root, so that the slope is not 0 even at a multiple one.
  const x = mul(ballOf(centreOf(root)), ballOf(exact((1n << 30n) + 1n, 0n, 1n << 30n)));
  const step = div(valueOf(judged, [x, k]), valueOf(partial(judged, X), [x, k]));
  const radius = plus(largestIn(step) + log2(degreeIn(judged, X)), x.centre.magnitude() - 50) + 1;
  if (
    !Number.isFinite(radius) ||
    smallestIn(valueOf(other, [{ centre: x.centre, radius }, k])) === -Infinity
  )
    return false;
  return (
    sideFinder(edge)({ ...numerals(x.centre, 20), radius: numeralAbove(radius) }) === "outside"
  );
}
