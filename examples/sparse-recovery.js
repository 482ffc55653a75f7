// Recovers 8 spikes among 256 samples from 64 of their cosine transform's coefficients.
import { lasso } from "./lasso.js";

const [n, m] = [256, 64];

const rows = Array.from({ length: m }, (_, k) => {
  const frequency = (((k + 1) * (k + 2)) / 2) % n;
  const entry = (_, j) =>
    Math.sqrt(2 / n) * Math.cos((Math.PI * (2 * j + 1) * frequency) / (2 * n));
  return Array.from({ length: n }, entry);
});
const H = (s) => rows.map((row) => row.reduce((sum, entry, j) => sum + entry * s[j], 0));
const transposeH = (h) =>
  rows[0].map((_, j) => rows.reduce((sum, row, k) => sum + row[j] * h[k], 0));

const truth = new Array(n).fill(0);
for (let k = 0; k < 8; k++) truth[(37 * k + 11) % n] = (-1) ** k;

const h = H(truth);
const zeta = 0.01 * Math.max(...transposeH(h).map(Math.abs));
const { status, signal, iterations, evaluations } = lasso({
  H,
  transposeH,
  h,
  zeta,
  tolerance: 1e-6,
});

const error = Math.hypot(...signal.map((value, j) => value - truth[j])) / Math.hypot(...truth);
const spikes = signal.flatMap((value, j) => (Math.abs(value) > 0.5 ? [j] : []));
console.log(`${status}: iterations = ${iterations}, evaluations = ${evaluations}`);
console.log(`spikes at ${spikes.join(" ")}; relative error = ${error.toFixed(5)}`);
