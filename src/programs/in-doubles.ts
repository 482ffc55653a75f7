// A program and its derivative in doubles of any scale, with no bound: for finding, never for proving.
import { BigComplex } from "../number/big-complex.js";
import { argumentInTurns, exponentOf, log2, powerOfTwo } from "../number/double.js";
import { degreeOf, type Polynomial, termOf } from "../polynomial/polynomial.js";
import type { Program } from "../polynomial/program.js";
import { constantBall } from "./constants.js";
import { raised, runnerOf } from "./run.js";
import { type ThreeTerm, threeTermOf } from "./three-term.js";

/** A register is five doubles: a value, its derivative, and the power of two that both are scaled by. */
const REGISTER = 5;
const [ADD, MULTIPLY, SERIES] = [0, 1, 2];

/** Registers are kept between these sizes, so that a product of two never overflows. */
const SMALL = 1e-60;
const LARGE = 1e60;
const EXPONENT_OF_ZERO = -1e15;

function rescale(r: Float64Array, at: number): void {
  const size = Math.abs(r[at]) + Math.abs(r[at + 1]) + Math.abs(r[at + 2]) + Math.abs(r[at + 3]);
  const excess = exponentOf(size);
  const scale = powerOfTwo(-excess);
  for (let part = 0; part < 4; part++) r[at + part] *= scale;
  r[at + 4] = size === 0 ? EXPONENT_OF_ZERO : r[at + 4] + excess;
}

/** Six doubles an index: the coefficient and its power of two, then α, β and γ of Clenshaw's rule. */
const ROW = 6;

function tableOf({ coefficients, recurrence }: ThreeTerm): Float64Array {
  const table = new Float64Array(ROW * (degreeOf(coefficients) + 1));
  for (let k = 0; ROW * k < table.length; k++) {
    const [[a, b, , d], [, , c, e]] = [recurrence(k), recurrence(k + 1)];
    table.set([0, 0, EXPONENT_OF_ZERO, a / d, b / d, c / e], ROW * k);
  }
  coefficients.powers.forEach((k, t) =>
    table.set(BigComplex.fromExact(termOf(coefficients, t), 64).toScaledDoubles(), ROW * k),
  );
  return table;
}

function clenshaw(table: Float64Array, r: Float64Array, from: number, to: number): void {
  const up = powerOfTwo(r[from + 4]);
  const [x, y] = [r[from] * up, r[from + 1] * up];
  let [re, im, lastRe, lastIm, slopeRe, slopeIm, lastSlopeRe, lastSlopeIm] = [
    0, 0, 0, 0, 0, 0, 0, 0,
  ];
  let exponent = table[table.length - ROW + 2];
  for (let at = table.length - ROW; at >= 0; at -= ROW) {
    const size = Math.abs(re) + Math.abs(im) + Math.abs(lastRe) + Math.abs(lastIm);
    const lead = table[at + 2] - exponent;
    if (size > LARGE || (size < SMALL && size > 0) || lead > 200) {
      const excess = Math.max(exponentOf(size), lead);
      const scale = powerOfTwo(-excess);
      [re, im, lastRe, lastIm] = [re * scale, im * scale, lastRe * scale, lastIm * scale];
      [slopeRe, slopeIm, lastSlopeRe, lastSlopeIm] = [
        slopeRe * scale,
        slopeIm * scale,
        lastSlopeRe * scale,
        lastSlopeIm * scale,
      ];
      exponent += excess;
    }
    const weight = powerOfTwo(table[at + 2] - exponent);
    const alpha = table[at + 3];
    const gamma = table[at + 5];
    const u = alpha * x + table[at + 4];
    const v = alpha * y;
    const nextRe = table[at] * weight + u * re - v * im - gamma * lastRe;
    const nextIm = table[at + 1] * weight + u * im + v * re - gamma * lastIm;
    const nextSlopeRe = alpha * re + u * slopeRe - v * slopeIm - gamma * lastSlopeRe;
    const nextSlopeIm = alpha * im + u * slopeIm + v * slopeRe - gamma * lastSlopeIm;
    lastRe = re;
    lastIm = im;
    lastSlopeRe = slopeRe;
    lastSlopeIm = slopeIm;
    re = nextRe;
    im = nextIm;
    slopeRe = nextSlopeRe;
    slopeIm = nextSlopeIm;
  }
  const [p, q] = [r[from + 2] * up, r[from + 3] * up];
  r.set([re, im, slopeRe * p - slopeIm * q, slopeRe * q + slopeIm * p, exponent], to);
}

/** g(x) = f(x)/x^zeros, for the f of a program. `at` sets the four fields. */
export class InDoubles {
  /** ln |g|, and arg g in radians. */
  level: number = 0;
  phase: number = 0;
  /** Newton's correction g/g′. */
  stepRe: number = 0;
  stepIm: number = 0;
  /** The rough time of one evaluation. */
  readonly nanoseconds: number;
  private readonly code: Int32Array;
  private readonly registers: Float64Array;
  private readonly tables: Float64Array[] = [];
  private readonly result: number;

  constructor(
    program: Program,
    private readonly zeros: number,
  ) {
    const [code, registers]: number[][] = [[], [0, 0, 1, 0, 0]];
    const register = (value: BigComplex): number => {
      const [re, im, exponent] = value.toScaledDoubles();
      const isPlain = Math.abs(exponent) < 100;
      const scale = isPlain ? powerOfTwo(exponent) : 1;
      return (
        registers.push(
          re * scale,
          im * scale,
          0,
          0,
          value.isZero ? EXPONENT_OF_ZERO : isPlain ? 0 : exponent,
        ) - REGISTER
      );
    };
    const emit =
      (operation: number) =>
      (a: number, b: number): number => {
        const to = register(BigComplex.ZERO);
        code.push(operation, a, b, to);
        return to;
      };
    const [add, multiply] = [emit(ADD), emit(MULTIPLY)];
    const terms = (f: Polynomial): number => {
      let total: number | undefined;
      for (let t = f.powers.length - 1; t >= 0; t--) {
        const value = termOf(f, t);
        const gap = f.powers[t] - (t > 0 ? f.powers[t - 1] : 0);
        const power = gap > 0 ? raised({ multiply }, 0, gap) : undefined;
        const isBare = total === undefined && value.re === value.denominator && value.im === 0n;
        const coefficient = register(BigComplex.fromExact(value, 64));
        total = total === undefined ? coefficient : add(total, coefficient);
        if (power !== undefined) total = isBare ? power : multiply(total, power);
      }
      return total ?? register(BigComplex.ZERO);
    };
    this.result = runnerOf(program)({
      terms,
      constant: (index) => register(constantBall(program, index, 64).centre),
      add,
      multiply,
      series: (series, argument) =>
        emit(SERIES)(argument, this.tables.push(tableOf(threeTermOf(series))) - 1),
    });
    [this.code, this.registers] = [Int32Array.from(code), Float64Array.from(registers)];
    this.nanoseconds = this.tables.reduce(
      (time, table) => time + table.length,
      100 + 2 * code.length,
    );
  }

  at(x: number, y: number): void {
    const { code, registers: r } = this;
    r[0] = x;
    r[1] = y;
    for (let k = 0; k < code.length; k += 4) {
      const a = code[k + 1];
      const b = code[k + 2];
      const to = code[k + 3];
      if (code[k] === MULTIPLY) {
        const p = r[a];
        const q = r[a + 1];
        const u = r[b];
        const v = r[b + 1];
        r[to] = p * u - q * v;
        r[to + 1] = p * v + q * u;
        r[to + 2] = p * r[b + 2] - q * r[b + 3] + r[a + 2] * u - r[a + 3] * v;
        r[to + 3] = p * r[b + 3] + q * r[b + 2] + r[a + 2] * v + r[a + 3] * u;
        r[to + 4] = r[a + 4] + r[b + 4];
      } else if (code[k] === ADD) {
        const gap = r[a + 4] - r[b + 4];
        const s = gap < 0 ? powerOfTwo(gap) : 1;
        const t = gap > 0 ? powerOfTwo(-gap) : 1;
        r[to] = s * r[a] + t * r[b];
        r[to + 1] = s * r[a + 1] + t * r[b + 1];
        r[to + 2] = s * r[a + 2] + t * r[b + 2];
        r[to + 3] = s * r[a + 3] + t * r[b + 3];
        r[to + 4] = gap < 0 ? r[b + 4] : r[a + 4];
      } else clenshaw(this.tables[b], r, a, to);
      const size =
        Math.abs(r[to]) + Math.abs(r[to + 1]) + Math.abs(r[to + 2]) + Math.abs(r[to + 3]);
      if (!(size > SMALL && size < LARGE)) rescale(r, to);
    }
    this.describe(x, y);
  }

  private describe(x: number, y: number): void {
    const { registers: r, result: at, zeros } = this;
    const re = r[at];
    const im = r[at + 1];
    let slopeRe = r[at + 2];
    let slopeIm = r[at + 3];
    let level = r[at + 4] + log2(re * re + im * im) / 2;
    let turns = argumentInTurns(re, im);
    if (zeros > 0) {
      const norm = x * x + y * y;
      slopeRe -= (zeros * (re * x + im * y)) / norm;
      slopeIm -= (zeros * (im * x - re * y)) / norm;
      level -= (zeros * log2(norm)) / 2;
      turns -= zeros * argumentInTurns(x, y);
    }
    const norm = slopeRe * slopeRe + slopeIm * slopeIm;
    this.level = level * Math.LN2;
    this.phase = 2 * Math.PI * turns;
    this.stepRe = (re * slopeRe + im * slopeIm) / norm;
    this.stepIm = (im * slopeRe - re * slopeIm) / norm;
  }
}
