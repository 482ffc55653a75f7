// A program and its derivative in doubles of any scale, with no bound: for finding, never for proving.
import { argumentInTurns, log2 } from "../number/double.js";
import { type Compiled, FIELD, runAt } from "./compiled.js";

/** g(x) = f(x)/x^zeros, for the f of a program. */
export interface InDoubles {
  readonly f: Compiled;
  readonly zeros: number;
}

/** What is known of g at a point. */
export class Reading {
  /** ln |g|, and arg g in radians. Fractions from the start make the engine store them as doubles. */
  level: number = 0.5;
  phase: number = 0.5;
  /** Newton's correction g/g′. */
  stepRe: number = 0.5;
  stepIm: number = 0.5;
}

/** Evaluates g at points that are listed as re, im, re, im, …. A reading is good until the next. */
export function readAt(
  { f, zeros }: InDoubles,
  points: Float64Array,
  use: (i: number, reading: Reading) => void,
): void {
  const reading = new Reading();
  runAt(f, "runProgram", points, 2, (i, heap, at) => {
    const re = heap[at + FIELD.re];
    const im = heap[at + FIELD.im];
    let slopeRe = heap[at + FIELD.slopeRe];
    let slopeIm = heap[at + FIELD.slopeIm];
    let level = heap[at + FIELD.exponent] + log2(re * re + im * im) / 2;
    let turns = argumentInTurns(re, im);
    if (zeros > 0) {
      const x = points[2 * i];
      const y = points[2 * i + 1];
      const norm = x * x + y * y;
      slopeRe -= (zeros * (re * x + im * y)) / norm;
      slopeIm -= (zeros * (im * x - re * y)) / norm;
      level -= (zeros * log2(norm)) / 2;
      turns -= zeros * argumentInTurns(x, y);
    }
    const norm = slopeRe * slopeRe + slopeIm * slopeIm;
    reading.level = level * Math.LN2;
    reading.phase = 2 * Math.PI * turns;
    reading.stepRe = (re * slopeRe + im * slopeIm) / norm;
    reading.stepIm = (im * slopeRe - re * slopeIm) / norm;
    use(i, reading);
  });
}
