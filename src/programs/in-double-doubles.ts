// Newton's corrections of a program, with proven errors: "In double-doubles" in docs/guarantee.md.
import { STEP, writeStep } from "../evaluation/newton.js";
import { SAMPLE, type Samples, U } from "../evaluation/sample.js";
import { modulus } from "../number/double.js";
import { type WideArray, wideLength } from "../number/wide.js";
import { type Compiled, FIELD, runAt } from "./compiled.js";

/** For a program with no series, at points of band 0. */
export function provenSamples(f: Compiled, points: WideArray): Samples {
  const samples = new Float64Array(SAMPLE * wideLength(points));
  runAt(f, "encloseProgram", points, 3, (i, heap, at) => {
    const [x, y, to] = [points[3 * i], points[3 * i + 1], SAMPLE * i];
    const [re, im] = [heap[at + FIELD.re], heap[at + FIELD.im]];
    const [slopeRe, slopeIm] = [heap[at + FIELD.slopeRe], heap[at + FIELD.slopeIm]];
    const slopeError = heap[at + FIELD.slopeRadius] + 4 * U * modulus(slopeRe, slopeIm);
    samples[to] = re;
    samples[to + 1] = im;
    samples[to + 2] = x * slopeRe - y * slopeIm;
    samples[to + 3] = x * slopeIm + y * slopeRe;
    samples[to + 4] = heap[at + FIELD.radius] + 2 * U * modulus(re, im);
    samples[to + 5] = modulus(x, y) * slopeError;
  });
  return samples;
}

/** As `writeStep` gives them. */
export function stepsInDoubleDoubles(f: Compiled, points: WideArray): Float64Array {
  const samples = provenSamples(f, points);
  const steps = new Float64Array(STEP * wideLength(points));
  for (let i = 0; i < wideLength(points); i++) writeStep(points, samples, i, steps, STEP * i);
  return steps;
}
