import type { Work } from "../execution/task.js";
import type { RootDocument } from "../result/document.js";
import type { Algebraic } from "./algebraic.js";
import { factorsOf } from "./factors.js";
import type { Fraction } from "./fraction.js";
import {
  areEqual,
  degreeIn,
  isConstant,
  type Multivariate,
  primitive,
  substituted,
} from "./multivariate.js";

/** An unknown, in terms of those that remained after it was replaced. */
export interface Replacement {
  readonly unknown: number;
  readonly value: Fraction;
}

/** Polynomial equations, part of the way through their elimination. */
export interface System {
  readonly equations: readonly Multivariate[];
  /** A point at which one of these vanishes is no solution. */
  readonly poles: readonly Multivariate[];
  /** Taken to be nonzero in this case. Their zeros belong to another. */
  readonly assumed: readonly Multivariate[];
  /** Those that remain. The first is kept to the last, where there is a choice. */
  readonly unknowns: readonly number[];
  readonly replacements: readonly Replacement[];
  /** A solution's multiplicity is this many times that in these equations. Undefined if it was lost. */
  readonly weight: number | undefined;
  /** It is lost too where one of these vanishes. They are in all the unknowns. */
  readonly provisos: readonly Multivariate[];
  /** How many of the demands' edges are known to vanish throughout this case, or nowhere in it. */
  readonly edges: number;
}

/** The values that have a physical meaning. */
export type Range = "real" | "nonnegative" | "positive";

/** What the caller wants of the solutions. */
export interface Demands {
  /** The name of every unknown, by its index. */
  readonly names: readonly string[];
  readonly digits: number;
  /** Nothing outside these is admitted. */
  readonly ranges: readonly Range[];
  readonly admits: (unknown: number, value: Algebraic) => boolean;
  /** What vanishes where `admits` changes its mind. Without these, a continuum is not looked into. */
  readonly edges?: readonly Multivariate[];
  /** Whether large systems are worth a long try, since nothing else has solved them. */
  readonly isThorough?: boolean;
  readonly onProgress?: (stage: "cases" | "primes" | "boxes", done: number, total: number) => void;
}

export type Exclusion = "complex" | "negative" | "pole";

/** A root of a polynomial that elimination led to, and what became of it. */
export type Candidate = { readonly of: string; readonly root: RootDocument } & (
  | { readonly fate: Exclusion }
  | {
      readonly fate: "solution";
      /** Of every unknown, by its index. */
      readonly values: readonly Algebraic[];
      readonly multiplicity: number | undefined;
    }
);

export type Solution = Candidate & { readonly fate: "solution" };

/** A curve of complex solutions, or more. */
export interface Continuum {
  readonly fate: "continuum";
  readonly system: System;
  /** An admissible solution that is proven not to be isolated. Without one, there may be none. */
  readonly sample?: readonly Algebraic[];
}

export type Finding = Candidate | Continuum;

/** What a step that splits a system hands the cases back to. */
export interface Solver {
  readonly demands: Demands;
  solveAll(cases: readonly System[]): Work<Finding[]>;
}

function nonzeroIn({ poles, assumed }: System): Multivariate[] {
  return [...poles, ...assumed];
}

export function replaced(system: System, replacement: Replacement): System {
  const { unknown, value } = replacement;
  const replace = (f: Multivariate): Multivariate =>
    degreeIn(f, unknown) === 0
      ? f
      : primitive(substituted(f, unknown, value.numerator, value.denominator));
  return {
    ...system,
    equations: system.equations.map(replace),
    poles: system.poles.map(replace),
    assumed: system.assumed.map(replace),
    replacements: [...system.replacements, replacement],
  };
}

/** The case in which none of some polynomials vanishes. Their factors are noted one by one. */
export function assuming(system: System, nonzero: readonly Multivariate[]): System {
  const assumed = [...system.assumed];
  for (const f of nonzero) {
    const bases =
      f.length === 0
        ? [f]
        : factorsOf(
            f,
            assumed.filter((g) => g.length > 0),
          ).map(({ base }) => base);
    assumed.push(...bases.filter((base) => !assumed.some((g) => areEqual(base, g))));
  }
  return { ...system, assumed };
}

/** The system without one unknown. The denominator of its value must be known not to vanish. */
export function solvedFor(system: System, replacement: Replacement): System {
  const unknowns = system.unknowns.filter((other) => other !== replacement.unknown);
  const result = replaced({ ...system, unknowns }, replacement);
  const isKept = (f: Multivariate): boolean => system.assumed.includes(f);
  const changed = result.assumed.filter((f) => !isKept(f)).sort((f, g) => f.length - g.length);
  return assuming({ ...result, assumed: result.assumed.filter(isKept) }, changed);
}

/** The same solutions, with the roots at poles no longer counted. */
export function withoutPoles(system: System): System {
  return assuming({ ...system, poles: [], assumed: [] }, nonzeroIn(system));
}

/** What vanishes just where f does, in the unknowns that remain. */
export function inRemaining({ replacements }: System, f: Multivariate): Multivariate {
  return replacements.reduce(
    (g, { unknown, value }) =>
      primitive(substituted(g, unknown, value.numerator, value.denominator)),
    f,
  );
}

/** The system without equations that say nothing. Nothing, if it plainly has no solution. */
export function plausible(system: System): System | undefined {
  const equations = system.equations.filter((f) => f.length > 0);
  const isEmpty = equations.some(isConstant) || nonzeroIn(system).some((f) => f.length === 0);
  return isEmpty ? undefined : { ...system, equations };
}
