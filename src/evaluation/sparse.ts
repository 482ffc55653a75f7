import { log2, modulus, powerOfTwo } from "../number/double.js";
import { DOUBLE_DOUBLE_ROUNDING, DoubleDouble, ROW } from "../number/double-double.js";
import { type WideArray, wideLength, wideMagnitude } from "../number/wide.js";
import { largestTerm, polygonOf } from "../polynomial/newton-polygon.js";
import { degreeOf, perPolynomial, type Polynomial } from "../polynomial/polynomial.js";
import { termTable } from "./double-coefficients.js";
import { type Rigour, SAMPLE, type Samples, U } from "./sample.js";

/** About how many multiplications it takes to evaluate f term by term. */
export const sparseSteps: (f: Polynomial) => number = perPolynomial((f) =>
  f.powers.reduce(
    (steps, power, t) => steps + 1 + (t > 0 ? 1.5 * log2(power - f.powers[t - 1]) : 0),
    0,
  ),
);

const [x, power, term, value] = Array.from({ length: 4 }, () => new DoubleDouble());

/** Term by term in double-doubles, crossing each gap by repeated squaring. */
export function sampleSparse(f: Polynomial, points: WideArray, rigour: Rigour): Samples {
  const samples = new Float64Array(SAMPLE * wideLength(points));
  const [table, degree, terms] = [termTable(f), degreeOf(f), f.powers.length];
  for (let i = 0; i < wideLength(points); i++) {
    x.set(points[3 * i], points[3 * i + 1], 0, 0, points[3 * i + 2]);
    power.set(1, 0, 0, 0, 0);
    value.set(0, 0, 0, 0, Math.round(largestTerm(polygonOf(f), wideMagnitude(points, i))));
    let [slopeRe, slopeIm, size] = [0, 0, 0];
    for (let t = 0; t < terms; t++) {
      power.multiplyByPower(x, f.powers[t] - (t > 0 ? f.powers[t - 1] : 0));
      term.setRow(table, ROW * t).multiply(power);
      value.add(term);
      const scale = powerOfTwo(term.exponent - value.exponent);
      slopeRe += f.powers[t] * term.re * scale;
      slopeIm += f.powers[t] * term.im * scale;
      size += modulus(term.re, term.im) * scale;
    }
    const out = SAMPLE * i;
    samples[out] = value.re;
    samples[out + 1] = value.im;
    samples[out + 2] = slopeRe;
    samples[out + 3] = slopeIm;
    samples[out + 4] =
      rigour === "proven"
        ? 2 * (degree + terms + 2) * DOUBLE_DOUBLE_ROUNDING * size +
          2 * U * modulus(value.re, value.im)
        : 4 * U * size;
    samples[out + 5] = 4 * (terms + 2) * U * degree * size;
  }
  return samples;
}
