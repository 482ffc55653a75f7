// A program as a table of instructions and constants, for the interpreter in src/kernels/assembly/programs.ts.
import { kernels, workspace } from "../kernels/instance.js";
import type { Ball } from "../number/ball.js";
import { bigBalls } from "../number/balls/arithmetic.js";
import { BigComplex } from "../number/big-complex.js";
import { exp2 } from "../number/double.js";
import { DOUBLE_DOUBLE_ROUNDING, DoubleDouble } from "../number/double-double.js";
import { exact } from "../number/exact.js";
import { SLACK } from "../number/magnitude.js";
import { degreeOf, type Polynomial, termOf } from "../polynomial/polynomial.js";
import type { Program } from "../polynomial/program.js";
import { raised } from "../polynomial/ring.js";
import { constantBall } from "./constants.js";
import { runnerOf } from "./run.js";
import type { ThreeTerm } from "./three-term.js";

/** Where a number's fields are, in doubles. Two numbers are interleaved in a pair. */
export const FIELD = {
  re: 0,
  im: 2,
  slopeRe: 4,
  slopeIm: 6,
  exponent: 8,
  reLow: 10,
  imLow: 12,
  radius: 14,
  slopeRadius: 16,
} as const;
const PAIR = 18;

const [ADD, MULTIPLY, SERIES] = [0, 1, 2];
const INSTRUCTION = 4;

/** The unknown, and one that Clenshaw's rule works in. */
const FIXED_REGISTERS = 2;

const EXPONENT_OF_ZERO = -1e12;
const CONSTANT_BITS = 128;

export interface Compiled {
  /** The instructions, and then what they refer to. */
  readonly table: Float64Array;
  readonly instructions: number;
  readonly registers: number;
  /** The rough time for one point, in doubles. */
  readonly nanoseconds: number;
  readonly hasSeries: boolean;
}

function pairOf({ centre, radius }: Ball): number[] {
  const { re, im, reLow, imLow, exponent: own } = new DoubleDouble().setBig(centre);
  const exponent = centre.isZero ? Math.max(EXPONENT_OF_ZERO, Math.ceil(radius)) : own;
  const error = exp2(radius - exponent + SLACK) + DOUBLE_DOUBLE_ROUNDING;
  return [re, im, 0, 0, exponent, reLow, imLow, error, 0].flatMap((field) => [field, field]);
}

function rowsOf({ coefficients, recurrence }: ThreeTerm): number[] {
  const rows = [degreeOf(coefficients) + 1];
  for (let k = degreeOf(coefficients), t = coefficients.powers.length - 1; k >= 0; k--) {
    const [[a, b, , d], [, , c, e]] = [recurrence(k), recurrence(k + 1)];
    const term =
      coefficients.powers[t] === k
        ? BigComplex.fromExact(termOf(coefficients, t--), 64).toScaledDoubles()
        : [0, 0, EXPONENT_OF_ZERO];
    rows.push(...term, a / d, b / d, c / e);
  }
  return rows;
}

/**
 * Operand 0 is the unknown, k is the result of the k-th instruction, and ~k is position k of the data.
 * The last instruction gives the program's value.
 */
function instructionsOf(program: Program): { code: number[]; data: number[]; rows: number } {
  const [code, data]: number[][] = [[], []];
  let rows = 0;
  const stored = (numbers: readonly number[]): number => {
    for (const number of numbers) data.push(number);
    return ~(data.length - numbers.length);
  };
  const emit = (operation: number, a: number, b: number): number =>
    code.push(operation, a, b, 0) / INSTRUCTION;
  const add = (a: number, b: number): number => emit(ADD, a, b);
  const multiply = (a: number, b: number): number => emit(MULTIPLY, a, b);
  const { exact: ballOf } = bigBalls(CONSTANT_BITS);
  const zero = stored(pairOf(ballOf(exact(0n))));
  const terms = (f: Polynomial): number => {
    let total: number | undefined;
    for (let t = f.powers.length - 1; t >= 0; t--) {
      const value = termOf(f, t);
      const gap = f.powers[t] - (t > 0 ? f.powers[t - 1] : 0);
      const power = gap > 0 ? raised({ multiply }, 0, gap) : undefined;
      const isBare = total === undefined && value.re === value.denominator && value.im === 0n;
      const coefficient = stored(pairOf(ballOf(value)));
      total = total === undefined ? coefficient : add(total, coefficient);
      if (power !== undefined) total = isBare ? power : multiply(total, power);
    }
    return total ?? zero;
  };
  const result = runnerOf(program)({
    terms,
    constant: (index) => stored(pairOf(constantBall(program, index, CONSTANT_BITS))),
    add,
    multiply,
    series: (series, argument) => {
      const table = rowsOf(series);
      rows += table[0];
      return emit(SERIES, argument, stored(table));
    },
  });
  add(result, zero);
  return { code, data, rows };
}

const known = new WeakMap<Program, Compiled>();

/** A register is used again once its value is dead, so that a long program stays in the cache. */
export function compiled(program: Program): Compiled {
  const found = known.get(program);
  if (found) return found;
  const { code, data, rows } = instructionsOf(program);
  const instructions = code.length / INSTRUCTION;
  const table = new Float64Array(code.length / 2 + data.length);
  table.set(data, code.length / 2);
  const words = new Int32Array(table.buffer, 0, code.length);
  words.set(code);
  // From the end, a value takes a register at its last use, and gives it back where it is made.
  const places = new Map([
    [0, 0],
    [instructions, FIXED_REGISTERS],
  ]);
  const free: number[] = [];
  let registers = FIXED_REGISTERS + 1;
  const placeOf = (value: number): number => {
    if (!places.has(value)) places.set(value, free.pop() ?? registers++);
    return places.get(value)!;
  };
  for (let k = instructions; k > 0; k--) {
    const at = INSTRUCTION * (k - 1);
    words[at + 3] = placeOf(k);
    for (const slot of [at + 1, at + 2])
      words[slot] = code[slot] < 0 ? ~(4 * code.length + 8 * ~code[slot]) : placeOf(code[slot]);
    free.push(words[at + 3]);
  }
  const nanoseconds = 150 + 4 * (instructions + rows);
  known.set(program, { table, instructions, registers, nanoseconds, hasSeries: rows > 0 });
  return compiled(program);
}

/** A block has as many points as this, or fewer if its registers would hold over `MOST_PAIRS` pairs. */
export const BLOCK = 32;
const MOST_PAIRS = 1 << 14;

/**
 * Runs a program at some points, each `stride` doubles that start with re and im. `read` is told
 * where the fields of each result are.
 */
export function runAt(
  { table, instructions, registers }: Compiled,
  interpreter: "runProgram" | "encloseProgram",
  points: Float64Array,
  stride: number,
  read: (i: number, heap: Float64Array, at: number) => void,
): void {
  const most = Math.min(BLOCK, 2 * Math.ceil(MOST_PAIRS / registers));
  const { heap, table: code, scratch } = workspace(table, (registers * PAIR * most) / 2);
  const placeOf = (k: number): number => scratch + PAIR * (k >> 1) + (k & 1);
  for (let from = 0; stride * from < points.length; from += most) {
    const count = Math.min(most, points.length / stride - from);
    const block = PAIR * Math.ceil(count / 2);
    heap.fill(0, scratch, scratch + block);
    for (let k = 0; k < count; k++) {
      heap[placeOf(k) + FIELD.re] = points[stride * (from + k)];
      heap[placeOf(k) + FIELD.im] = points[stride * (from + k) + 1];
      heap[placeOf(k) + FIELD.slopeRe] = 1;
    }
    kernels[interpreter](8 * code, 8 * code + 16 * instructions, 8 * scratch, 8 * block);
    for (let k = 0; k < count; k++) read(from + k, heap, placeOf(k) + FIXED_REGISTERS * block);
  }
}
