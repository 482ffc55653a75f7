// The benchmark's polynomials, as integer coefficients from the constant term up.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

function multiply(a, b) {
  const product = new Array(a.length + b.length - 1).fill(0n);
  a.forEach((x, i) => x !== 0n && b.forEach((y, j) => (product[i + j] += x * y)));
  return product;
}

function add(a, b) {
  return Array.from(
    { length: Math.max(a.length, b.length) },
    (_, k) => (a[k] ?? 0n) + (b[k] ?? 0n),
  );
}

/** Nonzero integers in [-1000, 1000], from the generator of Park and Miller (1988). */
export function random(degree, seed = 1) {
  let state = seed;
  return Array.from({ length: degree + 1 }, () =>
    BigInt(((state = (state * 48271) % 2147483647) % 2000) - 1000 || 1000),
  );
}

export function wilkinson(degree) {
  return Array.from({ length: degree }, (_, k) => [BigInt(-k - 1), 1n]).reduce(multiply);
}

export function chebyshev(degree) {
  let [last, next] = [[1n], [0n, 1n]];
  for (let k = 0; k < degree; k++)
    [last, next] = [next, add(multiply([0n, 2n], next), multiply([-1n], last))];
  return last;
}

export function mandelbrot(degree) {
  let p = [1n];
  while (p.length <= degree) p = [1n, ...multiply(p, p)];
  return p;
}

/** x^n - (100x - 1)², with two roots about 100^(-n/2) apart. */
export function mignotte(degree) {
  return add([-1n, 200n, -10_000n], [...new Array(degree).fill(0n), 1n]);
}

/** Random factors to the powers 1 to 4. */
export function multiple(degree) {
  return [1, 2, 3, 4]
    .flatMap((power) => new Array(power).fill(random(degree / 10, power)))
    .reduce(multiply);
}

let folder;

/** Writes a temporary file, and returns its path. */
export function temporaryFile(name, text) {
  if (folder === undefined) {
    folder = mkdtempSync(join(tmpdir(), "rootsweep-bench-"));
    process.on("exit", () => rmSync(folder, { recursive: true }));
  }
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

/** As a file in MPSolve's format; in its sparse form if most coefficients are zero. */
export function polFile(coefficients) {
  const terms = coefficients.flatMap((a, k) => (a === 0n ? [] : [`${k} ${a}`]));
  const degree = coefficients.length - 1;
  const lines =
    4 * terms.length < degree
      ? [`sri 0 ${degree}`, terms.length, ...terms]
      : [`dri 0 ${degree}`, ...coefficients];
  return temporaryFile("polynomial.pol", `${lines.join("\n")}\n`);
}
