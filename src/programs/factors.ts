import { InputError } from "../errors.js";
import { spend } from "../limits.js";
import { ONE } from "../polynomial/arithmetic.js";
import {
  degreesOf,
  operandsOf,
  type Program,
  programUpTo,
  type Step,
} from "../polynomial/program.js";

export interface ProgramFactor {
  /** It does not divide by its unknown. */
  readonly program: Program;
  /** Negative below the line. */
  readonly multiplicity: number;
}

/** The index of each step that is a factor, and its power. */
type Powers = ReadonlyMap<number, number>;

function product(factors: readonly Powers[], exponent: number = 1): Powers {
  const powers = new Map<number, number>();
  for (const factor of factors) {
    spend(() => 10 * factor.size);
    for (const [index, power] of factor)
      powers.set(index, (powers.get(index) ?? 0) + power * exponent);
  }
  return powers;
}

/** The outermost product of powers, constants included. A sum of fractions is brought over one line. */
export function factorsOf(program: Program): ProgramFactor[] {
  const degrees = degreesOf(program);
  const steps = [...program];
  const append = (step: Step): number => steps.push(step) - 1;
  const written = (powers: Powers): number => {
    const operands = [...powers].flatMap(([operand, exponent]) =>
      exponent === 0
        ? []
        : exponent === 1
          ? [operand]
          : [append({ kind: "power", operand, exponent })],
    );
    return append(
      operands.length > 0 ? { kind: "product", operands } : { kind: "terms", terms: ONE },
    );
  };
  const [values, divides]: [Powers[], boolean[]] = [[], []];
  const valueOf = (step: Step, index: number): Powers => {
    const operands = operandsOf(step).map((operand) => values[operand]);
    if (degrees[index] > 0 && step.kind === "product") return product(operands);
    if (degrees[index] > 0 && step.kind === "power") return product(operands, step.exponent);
    if (divides[index] && step.kind === "reciprocal")
      return new Map(
        [...operands[0]].map(([k, power]) =>
          degrees[k] === 0 ? [append({ kind: "reciprocal", operand: k }), power] : [k, -power],
        ),
      );
    if (!divides[index]) return new Map([[index, 1]]);
    if (step.kind === "series")
      throw new InputError("the argument of a named polynomial cannot divide by the unknown");
    const common = new Map<number, number>();
    for (const powers of operands)
      for (const [k, power] of powers) if (-power > (common.get(k) ?? 0)) common.set(k, -power);
    const numerator = append({
      kind: "sum",
      operands: operands.map((powers) => written(product([powers, common]))),
    });
    return product([new Map([[numerator, 1]]), product([common], -1)]);
  };
  program.forEach((step, index) => {
    divides.push(
      degrees[index] > 0 &&
        (step.kind === "reciprocal" || operandsOf(step).some((k) => divides[k])),
    );
    values.push(valueOf(step, index));
  });
  return [...values[program.length - 1]].map(([index, multiplicity]) => ({
    program: programUpTo(steps, index),
    multiplicity,
  }));
}
