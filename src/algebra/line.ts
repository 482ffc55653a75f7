import type { Work } from "../execution/task.js";
import { multiplyAll } from "../polynomial/arithmetic.js";
import type { Polynomial } from "../polynomial/polynomial.js";
import type { RootDocument } from "../result/document.js";
import { Algebraic } from "./algebraic.js";
import { MOST_DEGREE, tooLarge } from "./budget.js";
import { sharedRoots } from "./common-factor.js";
import {
  degreeIn,
  involvesOnly,
  isConstant,
  type Multivariate,
  toPolynomial,
} from "./multivariate.js";
import { RootSet } from "./root-set.js";
import type { Candidate, Demands, System } from "./system.js";

/** A polynomial in one unknown, among whose roots are the values that it takes at the solutions. */
export interface Line {
  readonly polynomial: Multivariate;
  readonly unknown: number;
  readonly name: string;
  /** Equations that a solution must also meet. */
  readonly conditions: readonly Multivariate[];
}

/** Gives the values of the remaining unknowns at a real root, if there is just one choice of them. */
export type Completion = (values: Algebraic[]) => Algebraic[] | "none" | "unclear";

/** Solves the line, and follows each real root back. Nothing, if a completion is unclear. */
export function* solveLine(
  line: Line,
  system: System,
  demands: Demands,
  complete: Completion,
): Work<Candidate[] | undefined> {
  const { unknown, name: of } = line;
  if (degreeIn(line.polynomial, unknown) > MOST_DEGREE) throw tooLarge();
  const isAlone = (f: Multivariate): boolean => involvesOnly(f, unknown);
  const onLine = (all: readonly Multivariate[]): Polynomial[] =>
    all.filter((f) => isAlone(f) && !isConstant(f)).map((f) => toPolynomial(f, unknown));
  const [inCase] = withoutRootsOf(toPolynomial(line.polynomial, unknown), onLine(system.assumed));
  const [polynomial, poles] = withoutRootsOf(inCase, onLine(system.poles));
  const set = yield* RootSet.of(polynomial, demands.digits);
  const excluded = (fate: "complex" | "pole", roots: readonly RootDocument[]): Candidate[] =>
    system.weight ? roots.map((root) => ({ fate, of, root: weighted(root, system) })) : [];
  const candidates = [
    ...excluded("pole", new RootSet(poles, demands.digits).roots),
    ...excluded(
      "complex",
      set.roots.filter((root) => !root.real),
    ),
  ];

  const isOriginal = system.replacements.every((step) => step.unknown !== unknown);
  for (const [index, root] of set.real.map((found) => weighted(found, system)).entries()) {
    yield;
    const value = Algebraic.root(set, index);
    if (isOriginal && !demands.admits(unknown, value)) {
      candidates.push({ fate: "negative", of, root });
      continue;
    }
    const values = complete(demands.names.map(() => value));
    if (values === "unclear") return undefined;
    if (values === "none") continue;
    const vanishes = (f: Multivariate): boolean => Algebraic.at(f, values).sign() === 0;
    const meets = (all: readonly Multivariate[]): boolean =>
      all.some((f) => !isAlone(f) && vanishes(f));
    if (meets(system.assumed) || !line.conditions.every(vanishes)) continue;
    if (meets(system.poles)) candidates.push({ fate: "pole", of, root });
    else candidates.push(followedBack(values, system, demands, { of, root }));
  }
  return candidates;
}

/** A root, counted as often as the equations that were given have it. */
export function weighted(root: RootDocument, { weight = 1 }: System): RootDocument {
  return weight === 1 ? root : { ...root, multiplicity: weight * root.multiplicity };
}

export function followedBack(
  remaining: readonly Algebraic[],
  { replacements, weight, provisos }: System,
  { admits }: Demands,
  origin: Pick<Candidate, "of" | "root">,
): Candidate {
  const values = replacements.reduceRight(
    (known, { unknown, value }) => known.with(unknown, Algebraic.at(value, known)),
    remaining,
  );
  if (!values.every((value, unknown) => admits(unknown, value)))
    return { fate: "negative", ...origin };
  const isKept = weight && provisos.every((f) => Algebraic.at(f, values).sign() !== 0);
  const multiplicity = isKept ? origin.root.multiplicity : undefined;
  return { fate: "solution", values, multiplicity, ...origin };
}

/** f as the product of a factor with no root of any of the others, and a factor with only such. */
function withoutRootsOf(f: Polynomial, others: readonly Polynomial[]): [Polynomial, Polynomial] {
  const removed: Polynomial[] = [];
  let rest = f;
  for (const other of others) {
    for (let parts = sharedRoots(rest, other); parts; parts = sharedRoots(rest, parts[0])) {
      removed.push(parts[0]);
      rest = parts[1];
    }
  }
  return [rest, multiplyAll(removed)];
}
