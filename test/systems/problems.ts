// The test problems of Berzi (2024), Uba and Waziri (2015), Gao et al. (2022), Waziri et al. (2020)
// and Ahmed et al. Gao's paper does not print its problems; these are the ones that give its counts.
const { abs, cos, exp, log, sin, PI } = Math;

type Vector = Float64Array;
/** One equation, from its unknown b, the neighbours a and c, its number i from 1, and the size n. */
type Equation = (b: number, a: number, c: number, i: number, n: number) => number;

function banded(equation: Equation) {
  return (x: Vector, out: Vector) => {
    for (let k = 0, n = x.length; k < n; k++)
      out[k] = equation(x[k], k > 0 ? x[k - 1] : 0, k + 1 < n ? x[k + 1] : 0, k + 1, n);
  };
}

const sum = (x: Vector, term: (value: number) => number) => x.reduce((s, v) => s + term(v), 0);

function epicycloid([x0, y0, a, b, c]: Iterable<number>) {
  const angles = Array.from({ length: 50 }, (_, j) => (2 * PI * j) / 49);
  const trace = (wave: typeof cos, centre: number) =>
    angles.map((z) => (a + b) * wave(z + 1) - c * wave(((a + b) / b) * z + 1) + centre);
  return [...trace(cos, x0), ...trace(sin, y0)];
}
const curve = epicycloid([10, 8, 4, 2, 3.5]);

const sineOfAbs = banded((b) => 2 * b - sin(abs(b)));
const sine = banded((b) => 2 * b - sin(b));
const expOfCos = banded((b, a, c, _, n) => b - exp(cos((a + b + c) / (n + 1))));
const exponential = banded((b) => exp(b) - 1);

export const problems: Record<string, (x: Vector, out: Vector) => ArrayLike<number> | void> = {
  "cos-minus-x": ([x]) => [cos(x) - x],
  wallis: ([x]) => [x ** 3 - 2 * x - 5],
  rosenbrock: (x) => [...x.subarray(1)].flatMap((next, k) => [10 * (next - x[k] ** 2), 1 - x[k]]),
  "one-coordinate-solved": ([x, y]) => [x - 1, y ** 2 - 2],
  "epicycloid-fit": (x) => epicycloid(x).map((value, k) => value - curve[k]),
  "uba-1": (x, out, [p, q, r] = x.subarray(-3)) =>
    banded((b) => (1 - b) ** 2 + b * (1 + b * p * q * r) - 2)(x, out),
  "uba-2": banded((b) => (b * b - 1) ** 2 - 2),
  "uba-3": banded((b) => cos(b * b - 1) - 1),
  "uba-4": (x, out) => out.fill(sum(x, (v) => v * v * sin(v) - v ** 4 + sin(v * v))),
  "uba-5": banded((b) => b ** 3),
  "uba-6": (x, out, [squares, total] = [sum(x, (v) => v * v), sum(x, (v) => v)]) =>
    banded((b, _a, _c, _i, n) => b - squares / n ** 2 + total - n)(x, out),
  "gao-1": sineOfAbs,
  "gao-2": sine,
  "gao-3": banded((b, _, c, i) => (i === 1 ? 0 : (-b * b) / 2) + (i * b * b * b) / 3 + (c * c) / 2),
  "gao-4": expOfCos,
  "gao-5": banded((b, a, c) => 2 * b - a - c + exp(b) - 1),
  "gao-7": exponential,
  "gao-8": banded((b, a, c) => a + 2.5 * b + c - 1),
  "gao-9": banded((b, _a, _c, _i, n) => log(abs(b) + 1) - b / n),
  "gao-10": banded((b, a, c, i, n) =>
    i === n ? b * (a * a + b * b) : b * (a * a + (i === 1 ? 1 : 2) * b * b + c * c) - 1,
  ),
  "waziri-4.1": banded((b, a) => exp(b) + a - 1),
  "waziri-4.2": banded((b, _a, _c, _i, n) => log(b + 1) - b / n),
  "waziri-4.3": sineOfAbs,
  "waziri-4.4": exponential,
  "waziri-4.5": expOfCos,
  "waziri-4.6": banded((b) => b - sin(abs(b - 1))),
  "waziri-4.7": banded((b) => b - 2 * sin(abs(b - 1))),
  "waziri-4.8": (x, out) => {
    for (let i = 0, n = x.length; i < n; i++) {
      let integral = 0;
      for (let j = 0; j < n; j++) integral += x[j] / (i + j + 1);
      out[i] = x[i] - 1 / (1 - (0.999 / (2 * n)) * (i + 0.5) * integral);
    }
  },
  "waziri-4.9": (x, out, total = sum(x, (v) => v)) =>
    banded((b, _a, _c, i, n) => b - (b * b) / n + total / n + i)(x, out),
  "ahmed-1": sine,
  "ahmed-2": expOfCos,
  "ahmed-3": sineOfAbs,
  "ahmed-4": banded((b) => exp(sin(b)) + b - 1),
  "ahmed-5": banded((b, a, _, i, n) =>
    i === 1 || i === n ? 2 * b + sin(b) - 1 : 2 * a + 2 * b + 2 * sin(b) - 1,
  ),
  "ahmed-6": banded((b) => 3 * b + exp(sin(b)) - 1),
  "ahmed-7": banded((b, a, _, i, n) => (i === n ? 0 : 3 * a) + 3 * b + cos(b) - 1),
  "ahmed-8": banded(
    (b, a, c, i, n) => b - exp(i === 1 ? cos((b + c) / 2) : i === n ? cos((a + b) / n) : 1),
  ),
  "ahmed-8-as-printed": banded((b, a, c, i) => b - exp(cos((a + b + c) / Math.max(i, 2)))),
};

export function startOf(text: string, n: number): number[] {
  if (text.startsWith("[")) return JSON.parse(text);
  const entry = (k: number) =>
    text === "1/i" ? 1 / (k + 1) : text === "1, 3 alternating" ? 1 + 2 * (k % 2) : Number(text);
  return Array.from({ length: n }, (_, k) => entry(k));
}

/** The exact Jacobians that t-newton is given. */
export const jacobians: Record<string, (x: Vector) => number[][]> = {
  wallis: ([x]) => [[3 * x * x - 2]],
  "gao-5": (x) =>
    Array.from(x, (b, i) =>
      Array.from(x, (_, j) => (i === j ? 2 + exp(b) : abs(i - j) === 1 ? -1 : 0)),
    ),
};
