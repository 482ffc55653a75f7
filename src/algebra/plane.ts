import type { Work } from "../execution/task.js";
import { Algebraic } from "./algebraic.js";
import { type Coefficients, leading, subresultants } from "./common-factor.js";
import { whole } from "./fraction.js";
import { solveLine } from "./line.js";
import {
  constant,
  degreeIn,
  minus,
  type Multivariate,
  opposite,
  powerOf,
  primitive,
  times,
} from "./multivariate.js";
import { type Candidate, type Demands, replaced, type System } from "./system.js";

/** A direction in which to project the solutions onto a line. */
interface View {
  readonly system: System;
  readonly kept: number;
  readonly eliminated: number;
  readonly name: string;
}

/** Each axis, and then slanted lines. All but finitely many keep the solutions apart. */
function* viewsOf(system: System, names: readonly string[]): Generator<View, never> {
  const steps = (unknown: number): number =>
    Math.max(1, Math.min(...system.equations.slice(0, 2).map((f) => degreeIn(f, unknown))));
  const [first, second] = system.unknowns;
  const [x, y] = steps(second) <= steps(first) ? [first, second] : [second, first];
  yield { system, kept: x, eliminated: y, name: names[x] };
  yield { system, kept: y, eliminated: x, name: names[y] };
  for (let slope = 2n; ; slope++) {
    const value = whole(minus(powerOf(x), times(constant(slope), powerOf(y))));
    const name = `${names[x]} + ${slope} ${names[y]}`;
    yield { system: replaced(system, { unknown: x, value }), kept: x, eliminated: y, name };
  }
}

/**
 * The solutions in two unknowns, from the resultant of the first two equations. Each of its real
 * roots must lie under just one solution, and then has that solution's multiplicity (González-Vega
 * and El Kahoui 1996). Nothing, if the two equations share a factor.
 */
export function* solvePlane(given: System, demands: Demands): Work<Candidate[] | undefined> {
  for (const views = viewsOf(given, demands.names); ;) {
    const view = views.next().value;
    const { system, kept, eliminated, name } = view;
    const [f, g, ...conditions] = system.equations;
    const [lowest, ...chain] = subresultants(f, g, eliminated);
    if (lowest.length > 1) return undefined;
    const line = { polynomial: primitive(lowest[0]), unknown: kept, name, conditions };
    const candidates = yield* solveLine(line, system, demands, (values) => {
      const value = onlyCommonRoot(chain, values);
      return typeof value === "string" ? value : values.with(eliminated, value);
    });
    if (candidates) return candidates;
  }
}

/** The common root of two equations above a root of their resultant, if they have just one. */
function onlyCommonRoot(
  chain: readonly Coefficients[],
  values: readonly Algebraic[],
): Algebraic | "none" | "unclear" {
  const at = (f: Multivariate): Algebraic => Algebraic.at(f, values);
  const keepsDegree = (f: Coefficients): boolean => at(leading(f)).sign() !== 0;
  const given = chain.slice(-2);
  const common = given.some(keepsDegree) ? chain.find(keepsDegree) : undefined;
  if (!common) {
    const isConstant = (f: Coefficients): boolean =>
      f.findLastIndex((c) => at(c).sign() !== 0) === 0;
    return given.some(isConstant) ? "none" : "unclear";
  }
  // The gcd is c (y - r)^k just if (j + 1) c[j + 1] r + (k - j) c[j] = 0 for every j.
  const k = common.length - 1;
  const scaled = (j: number, factor: number): Multivariate =>
    times(common[j], constant(BigInt(factor)));
  const root = Algebraic.at(
    { numerator: opposite(common[k - 1]), denominator: scaled(k, k) },
    values,
  );
  for (let j = k - 2; j >= 0; j--) {
    const gap = at(scaled(j + 1, j + 1))
      .mul(root)
      .add(at(scaled(j, k - j)));
    if (gap.sign() !== 0) return "unclear";
  }
  return root;
}
