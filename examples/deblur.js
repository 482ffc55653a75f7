// Restores a 32 × 32 image from a noisy Gaussian blur. Usage: node examples/deblur.js [WIDTH]
import { lasso } from "./lasso.js";

const [SIDE, REACH] = [32, 4];
const width = Number(process.argv[2] ?? 0.75);

const image = new Float64Array(SIDE * SIDE);
for (const [top, bottom, left, right, shade] of [
  [6, 13, 5, 19, 200],
  [18, 27, 12, 15, 120],
  [20, 22, 22, 24, 255],
])
  for (let row = top; row <= bottom; row++)
    image.fill(shade, row * SIDE + left, row * SIDE + right + 1);

const bell = Array.from({ length: 2 * REACH + 1 }, (_, k) =>
  Math.exp(-(((k - REACH) / width) ** 2) / 2),
);
const total = bell.reduce((a, b) => a + b);

/** Blurs each row, wrapping round, and transposes. */
function blurRows(pixels) {
  const out = new Float64Array(pixels.length);
  for (let row = 0; row < SIDE; row++)
    for (let column = 0; column < SIDE; column++) {
      let sum = 0;
      for (let k = 0; k < bell.length; k++)
        sum += bell[k] * pixels[row * SIDE + ((column + k - REACH + SIDE) % SIDE)];
      out[column * SIDE + row] = sum / total;
    }
  return out;
}

/** The blur is symmetric, and its norm is 1. */
const H = (pixels) => blurRows(blurRows(pixels));

function psnr(pixels) {
  const squares = pixels.reduce((sum, value, k) => sum + (value - image[k]) ** 2, 0);
  return (10 * Math.log10((255 ** 2 * image.length) / squares)).toFixed(2);
}

const h = H(image).map((value, k) => value + Math.sin((k + 1) ** 2));
const settings = { zeta: 0.1, tolerance: 0.01, iterations: 5000 };
const { status, signal, iterations, evaluations } = lasso({ H, transposeH: H, h, ...settings });

const line = (pixels, row) =>
  Array.from(
    pixels.subarray(row * SIDE, (row + 1) * SIDE),
    (value) => " .:+#"[Math.min(4, Math.round(Math.abs(value) / 60))],
  ).join("");
for (let row = 4; row < 30; row++) console.log(`${line(h, row)} | ${line(signal, row)}`.trimEnd());
console.log(`${status}: iterations = ${iterations}, evaluations = ${evaluations}`);
console.log(`PSNR in dB: blurred = ${psnr(h)}, restored = ${psnr(signal)}`);
