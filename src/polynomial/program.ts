import { degreeOf, type Polynomial } from "./polynomial.js";
import type { Fraction } from "./ring.js";
import { degreeOfSeries, type Series } from "./series.js";

/** One operation. An operand is the index of an earlier step. */
export type Step =
  | { readonly kind: "terms"; readonly terms: Polynomial }
  | { readonly kind: "sum" | "product"; readonly operands: readonly number[] }
  | { readonly kind: "power"; readonly operand: number; readonly exponent: number }
  | { readonly kind: "reciprocal"; readonly operand: number }
  | { readonly kind: "series"; readonly operand: number; readonly series: Series }
  /** The numerator of 1 plus some fractions in the operand, which have distinct poles. */
  | { readonly kind: "secular"; readonly operand: number; readonly fractions: readonly Fraction[] }
  /** A number with no exact value: "pi", "power" of two constants, or a function such as "sqrt" of one. */
  | { readonly kind: "constant"; readonly name: string; readonly operands: readonly number[] };

/**
 * A straight-line program: a rational function as it was given, before anything is multiplied out.
 * Its value is that of its last step. It is plain data.
 */
export type Program = readonly Step[];

export function operandsOf(step: Step): readonly number[] {
  return step.kind === "terms" ? [] : "operands" in step ? step.operands : [step.operand];
}

/** The steps that one of them needs, as a program that ends with it. */
export function programUpTo(steps: Program, last: number): Program {
  const needed = new Set([last]);
  for (const index of needed) for (const operand of operandsOf(steps[index])) needed.add(operand);
  const kept = [...needed].sort((a, b) => a - b);
  const places = new Map(kept.map((index, place) => [index, place]));
  const moved = (index: number): number => places.get(index) ?? 0;
  return kept.map((index): Step => {
    const step = steps[index];
    if (step.kind === "terms") return step;
    if ("operands" in step) return { ...step, operands: step.operands.map(moved) };
    return { ...step, operand: moved(step.operand) };
  });
}

/** A bound on the degree of a step, from those of earlier ones. It is met unless terms cancel. */
export function degreeOfStep(step: Step, degrees: readonly number[]): number {
  switch (step.kind) {
    case "terms":
      return Math.max(0, degreeOf(step.terms));
    case "sum":
      return step.operands.reduce((most, index) => Math.max(most, degrees[index]), 0);
    case "product":
      return step.operands.reduce((total, index) => total + degrees[index], 0);
    case "power":
      return degrees[step.operand] * step.exponent;
    case "reciprocal":
      return degrees[step.operand];
    case "series":
      return degrees[step.operand] * degreeOfSeries(step.series);
    case "secular":
      return degrees[step.operand] * step.fractions.length;
    case "constant":
      return 0;
  }
}

export function degreesOf(program: Program): number[] {
  const degrees: number[] = [];
  for (const step of program) degrees.push(degreeOfStep(step, degrees));
  return degrees;
}

export function isExact(program: Program): boolean {
  return program.every(({ kind }) => kind !== "constant");
}

export function dividesByUnknown(program: Program): boolean {
  if (program.every(({ kind }) => kind !== "reciprocal")) return false;
  return degreesOf(program).some((degree, k) => degree > 0 && program[k].kind === "reciprocal");
}
