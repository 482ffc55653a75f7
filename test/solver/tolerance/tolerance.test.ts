import fc from "fast-check";
import { expect, test } from "vitest";
import type { RootsOptions } from "../../../src/solver/options.js";
import { solveDocumentSync } from "../../../src/solver/solve.js";
import { termsOf } from "../../input/reading.js";

/** The coefficients of a real expression, each rounded to a double, or to fewer digits. */
function rounded(expression: string, digits: number = 17): number[] {
  const terms = termsOf(expression);
  const degree = Math.max(...Object.keys(terms).map(Number));
  return Array.from({ length: degree + 1 }, (_, k) => {
    const [top, bottom = "1"] = (terms[degree - k] ?? "0").split("/");
    const nearest = Number(`${(BigInt(top) * 10n ** 200n) / BigInt(bottom)}e-200`);
    return Number(nearest.toPrecision(digits));
  });
}

type Known = [re: number, im: number, multiplicity: number];

/** Each known root is found with its multiplicity, to 10 digits and within its estimate. */
function expectRoots(input, known: Known[], options: RootsOptions = {}, accuracy = 1e-10) {
  const solution = solveDocumentSync(input, { tolerance: 1e-15, ...options });
  expect(solution.status).toBe("converged");
  expect(Number(solution.backwardError)).toBeLessThanOrEqual(1.1 * Number(solution.tolerance));
  expect(solution.roots.map((root) => root.multiplicity)).toEqual(known.map(([, , m]) => m));
  solution.roots.forEach((root, k) => {
    const [re, im] = known[k];
    const error = Math.hypot(Number(root.re) - re, Number(root.im) - im);
    expect(error).toBeLessThanOrEqual(accuracy * Math.hypot(re, im));
    expect(error).toBeLessThanOrEqual(Number(root.radius) + 4e-16 * Math.hypot(re, im));
    expect(root.real).toBe(im === 0);
  });
  return solution;
}

const real = (...roots: [number, number][]): Known[] => roots.map(([x, m]) => [x, 0, m]);
const FOUR = "(x-1.1)^20 (x-2.2)^15 (x-3.3)^10 (x-4.4)^5";
const FOUR_ROOTS = real([1.1, 20], [2.2, 15], [3.3, 10], [4.4, 5]);

test("recovers four multiple roots whose rings overlap", () => {
  expectRoots(rounded(FOUR), FOUR_ROOTS);
});

test("leaves two simple roots 0.001 apart as two, alone or among multiple ones", () => {
  const pair = real([7, 1], [7.001, 1]);
  expect(expectRoots(rounded("(x-7)(x-7.001)"), pair).backwardError).toBe("0");
  expectRoots(rounded(`${FOUR} (x-7)(x-7.001)`), [...FOUR_ROOTS, ...pair], {}, 1e-7);
});

test("merges two roots just when the tolerance reaches their discriminant", () => {
  // x² - 2x + (1 - d) has a double root after relative changes of d/4, to first order.
  const count = (tolerance: number) =>
    solveDocumentSync("1, -2, 0.99999996", { tolerance }).roots.length;
  expect([0.5e-8, 0.99e-8, 1.02e-8, 1e-7].map(count)).toEqual([2, 2, 1, 1]);
});

test("gives the condition of a simple root", () => {
  // For the root 2 of x² - 3x + 2 it is (4 + 6 + 2) / (2 · 1), and for the root 1 also 6.
  const { condition } = solveDocumentSync([1, -3, 2], { tolerance: 1e-10 });
  expect(Number(condition)).toBeCloseTo(6, 0);
});

test("keeps conjugate pairs, zero coefficients and a root at zero", () => {
  const [s, t] = [Math.sqrt(1 / 3), Math.sqrt(1 / 7)];
  const input = rounded("x^2 (x^2 - 1/3)^5 ((x-1)^2 + 1/7)^3");
  const pair: Known[] = [
    [1, -t, 3],
    [1, t, 3],
  ];
  expectRoots(input, [...real([-s, 5], [0, 2], [s, 5]), ...pair]);
  expectRoots(input, real([-s, 5], [0, 2], [s, 5]), { real: true });
  expectRoots(rounded("(x^2 - 1/3)^5"), real([-s, 5], [s, 5]));
});

test("takes complex coefficients, roots of any scale, and data of six digits", () => {
  const cube = [1, { re: 0, im: -1 }, -1 / 3, { re: 0, im: 1 / 27 }];
  expectRoots(cube, [[0, 1 / 3, 3]]);
  expectRoots(rounded("(x-1e-20)^3 (x-1/3)^4 (x-7e15)^3"), real([1e-20, 3], [1 / 3, 4], [7e15, 3]));
  expectRoots(rounded("(x-1/3)^5 (x-2)^3", 6), real([1 / 3, 5], [2, 3]), { tolerance: 5e-6 }, 1e-5);
});

test("recovers random multiplicities from doubles", () => {
  const root = fc.tuple(fc.integer({ min: -9, max: 9 }), fc.integer({ min: 1, max: 6 }));
  const roots = fc.uniqueArray(root, { minLength: 1, maxLength: 4, selector: ([k]) => k });
  fc.assert(
    fc.property(roots, (given) => {
      const sorted = given.toSorted(([a], [b]) => a - b);
      const expression = sorted.map(([k, m]) => `(x - (${3 * k + 1})/7)^${m}`).join(" ");
      const known = real(...sorted.map(([k, m]): [number, number] => [(3 * k + 1) / 7, m]));
      expectRoots(rounded(expression), known);
    }),
    { seed: 1, numRuns: Number(process.env.FUZZ_RUNS ?? 1000) / 40 },
  );
});

test("is partial when it is stopped, and refuses a tolerance that is no relative error", () => {
  const stopped = solveDocumentSync(rounded(FOUR), {
    tolerance: 1e-15,
    signal: AbortSignal.abort(),
  });
  expect(stopped.status).toBe("partial");
  for (const tolerance of [0, -1e-9, 1, NaN])
    expect(() => solveDocumentSync("x - 1", { tolerance })).toThrow(/between 0 and 1/);
});

test("hints at the option only for a ring from rounded-looking coefficients", () => {
  const hintFor = (input) => {
    let hint = "";
    solveDocumentSync(input, { onNote: (note) => (hint += note) });
    return hint;
  };
  expect(hintFor(rounded("(x-1/3)^5 (x-2)"))).toMatch(/^5 close roots .* --tolerance 1e-15$/);
  expect(hintFor(rounded("(x-1/3)(x-2/3)(x-1/7)"))).toBe("");
  expect(hintFor("(x-1)^5 + 1e-30/3")).toBe("");
  expect(hintFor("x^18 - 81x^2 + 18x - 1")).toBe("");
});
