// The square systems of Moré, Garbow and Hillstrom (1981), at the sizes and starts of MINPACK's tests,
// and Freudenstein and Roth's from the same paper. Wood's and Watson's are gradients of sums of squares.
const { atan, cos, exp, hypot, sin, sqrt, PI } = Math;

const range = (n, entry) => Array.from({ length: n }, (_, i) => entry(i));
const sum = (n, term) => range(n, term).reduce((a, b) => a + b, 0);
const at = (x, i) => x[i] ?? 0;
const bump = (n) => range(n, (i) => ((i + 1) / (n + 1)) * ((i + 1) / (n + 1) - 1));

function watson(x) {
  const n = x.length;
  const f = range(n, () => 0);
  for (let i = 1; i <= 29; i++) {
    const t = i / 29;
    const value = sum(n, (j) => x[j] * t ** j);
    const residual = sum(n, (j) => j * x[j] * t ** (j - 1)) - value ** 2 - 1;
    for (let k = 0; k < n; k++) f[k] += t ** (k - 1) * (k - 2 * t * value) * residual;
  }
  const last = x[1] - x[0] ** 2 - 1;
  f[0] += x[0] * (1 - 2 * last);
  f[1] += last;
  return f;
}

function chebyquad(x) {
  const n = x.length;
  const f = range(n, (i) => (i % 2 === 1 ? 1 / ((i + 1) ** 2 - 1) : 0));
  for (const entry of x) {
    const y = 2 * entry - 1;
    for (let i = 0, [a, b] = [1, y]; i < n; i++, [a, b] = [b, 2 * y * b - a]) f[i] += b / n;
  }
  return f;
}

/** For each system: the function, its start, and how many of the factors 1, 10, 100 each size gets. */
export const systems = {
  rosenbrock: [([a, b]) => [1 - a, 10 * (b - a * a)], () => [-1.2, 1], { 2: 3 }],
  "freudenstein-roth": [
    ([a, b]) => [a - 13 + ((5 - b) * b - 2) * b, a - 29 + ((b + 1) * b - 14) * b],
    () => [0.5, -2],
    { 2: 3 },
  ],
  "powell-singular": [
    ([a, b, c, d]) => [a + 10 * b, sqrt(5) * (c - d), (b - 2 * c) ** 2, sqrt(10) * (a - d) ** 2],
    () => [3, -1, 0, 1],
    { 4: 3 },
  ],
  "powell-badly-scaled": [
    ([a, b]) => [1e4 * a * b - 1, exp(-a) + exp(-b) - 1.0001],
    () => [0, 1],
    { 2: 2 },
  ],
  wood: [
    ([a, b, c, d]) => [
      -200 * a * (b - a * a) - (1 - a),
      200 * (b - a * a) + 20.2 * (b - 1) + 19.8 * (d - 1),
      -180 * c * (d - c * c) - (1 - c),
      180 * (d - c * c) + 20.2 * (d - 1) + 19.8 * (b - 1),
    ],
    () => [-3, -1, -3, -1],
    { 4: 3 },
  ],
  "helical-valley": [
    ([a, b, c]) => {
      const turns = a === 0 ? (b < 0 ? -0.25 : 0.25) : atan(b / a) / (2 * PI) + (a < 0 ? 0.5 : 0);
      return [10 * (c - 10 * turns), 10 * (hypot(a, b) - 1), c];
    },
    () => [-1, 0, 0],
    { 3: 3 },
  ],
  watson: [watson, (n) => range(n, () => 0), { 6: 2, 9: 2 }],
  chebyquad: [
    chebyquad,
    (n) => range(n, (j) => (j + 1) / (n + 1)),
    { 5: 3, 6: 3, 7: 3, 8: 1, 9: 1 },
  ],
  "brown-almost-linear": [
    (x, n = x.length, total = sum(n, (j) => x[j])) =>
      range(n, (i) => (i < n - 1 ? x[i] + total - (n + 1) : x.reduce((a, b) => a * b) - 1)),
    (n) => range(n, () => 0.5),
    { 10: 3, 30: 1, 40: 1 },
  ],
  "discrete-boundary-value": [
    (x, n = x.length, h = 1 / (n + 1)) =>
      range(
        n,
        (i) => 2 * x[i] - at(x, i - 1) - at(x, i + 1) + (h * h * (x[i] + (i + 1) * h + 1) ** 3) / 2,
      ),
    bump,
    { 10: 3 },
  ],
  "discrete-integral": [
    (x, n = x.length, h = 1 / (n + 1)) => {
      const kernel = (i, j) => (Math.min(i, j) + 1) * h * (1 - (Math.max(i, j) + 1) * h);
      return range(
        n,
        (i) => x[i] + (h / 2) * sum(n, (j) => kernel(i, j) * (x[j] + (j + 1) * h + 1) ** 3),
      );
    },
    bump,
    { 1: 3, 10: 3 },
  ],
  trigonometric: [
    (x, n = x.length, total = sum(n, (j) => cos(x[j]))) =>
      range(n, (i) => n - total + (i + 1) * (1 - cos(x[i])) - sin(x[i])),
    (n) => range(n, () => 1 / n),
    { 10: 3 },
  ],
  "variably-dimensioned": [
    (x, n = x.length, s = sum(n, (j) => (j + 1) * (x[j] - 1))) =>
      range(n, (i) => x[i] - 1 + (i + 1) * s * (1 + 2 * s * s)),
    (n) => range(n, (j) => 1 - (j + 1) / n),
    { 10: 3 },
  ],
  "broyden-tridiagonal": [
    (x) => range(x.length, (i) => (3 - 2 * x[i]) * x[i] - at(x, i - 1) - 2 * at(x, i + 1) + 1),
    (n) => range(n, () => -1),
    { 10: 3 },
  ],
  "broyden-banded": [
    (x) =>
      range(x.length, (i) => {
        const band = [-5, -4, -3, -2, -1, 1].map((k) => at(x, i + k) * (1 + at(x, i + k)));
        return x[i] * (2 + 5 * x[i] ** 2) + 1 - band.reduce((a, b) => a + b);
      }),
    (n) => range(n, () => -1),
    { 10: 3 },
  ],
};

/** A start of zeros cannot be scaled, so the factor itself stands in each place. */
export const cases = Object.entries(systems).flatMap(([name, [F, startOf, sizes]]) =>
  Object.entries(sizes).flatMap(([size, count]) =>
    [1, 10, 100].slice(0, count).map((factor) => {
      const standard = startOf(Number(size));
      const isZero = factor > 1 && standard.every((entry) => entry === 0);
      const start = standard.map((entry) => (isZero ? factor : factor * entry));
      return { name, factor, start, F: (x) => F(x) };
    }),
  ),
);
