// Solves of a degree at which the points are divided into sectors.
import { expect, test } from "vitest";
import { serial } from "../../src/execution/drive.js";
import { Owner } from "../../src/execution/sectors.js";
import type { Executor, Task } from "../../src/execution/task.js";
import { roots, solve } from "../../src/index.js";
import { sectorKinds } from "../../src/solver/sectors/kinds.js";
import { randomCoefficients } from "../support/seeded.js";

const N = 12_288;

/** An executor that tells of each task, and runs it in place unless told what it gave. */
function watching(onTask: (task: Task) => unknown[] | void): Executor {
  return { ...serial, run: async (task) => (onTask(task) as never[]) ?? serial.run(task) };
}

function expectSorted(list: readonly { re: number; im: number }[]) {
  expect(list.filter((root, k) => k > 0 && root.re < list[k - 1].re)).toEqual([]);
}

// x² (1 + x + ... + x^(N-1)) (2x - 1) has a root on every edge between sectors.
test("the roots of unity, with a root at 0 and one inside", async () => {
  const kinds = new Set<string>();
  const input = [2, ...new Array(N - 1).fill(1), -1, 0, 0];
  const found = await solve(input, { executor: watching(({ kind }) => void kinds.add(kind.name)) });
  expect([...kinds].slice(-5)).toEqual(sectorKinds.map(({ name }) => name));
  expect(found.status).toBe("certified");
  expectSorted(found.roots);
  const real = found.roots.filter((root) => root.real).map((root) => root.toJSON());
  expect(real.map(({ re, multiplicity, radius }) => [re, multiplicity, radius])).toEqual([
    ["-1", 1, "0"],
    ["0", 2, "0"],
    ["0.5", 1, "0"],
  ]);
  const others = found.roots.filter((root) => !root.real);
  const steps = others.map(({ re, im }) => Math.round((N * Math.atan2(im, re)) / (2 * Math.PI)));
  expect(new Set(steps).size).toBe(N - 2);
  const misses = others.map(({ re, im }, k) => {
    const angle = (2 * Math.PI * steps[k]) / N;
    return Math.hypot(re - Math.cos(angle), im - Math.sin(angle));
  });
  expect(Math.max(...misses)).toBeLessThan(1e-15);
  expect(roots(input, { real: true }).roots.map((root) => root.toJSON())).toEqual(real);
});

test("complex coefficients: the sums of the roots and of their inverses are Vieta's", () => {
  const [re, im] = [randomCoefficients(N, 5), randomCoefficients(N, 6)];
  const found = roots(re.map((a, k) => (k % N === 0 ? "1" : `${a}+${Math.abs(im[k])}i`)));
  expect([found.status, found.roots.length]).toEqual(["certified", N]);
  expectSorted(found.roots);
  const sum = (term: (re: number, im: number) => number) =>
    found.roots.reduce((total, root) => total + term(root.re, root.im), 0);
  expect(sum((x) => x)).toBeCloseTo(-re[1], 8);
  expect(sum((_, y) => y)).toBeCloseTo(-Math.abs(im[1]), 8);
  expect(sum((x, y) => x / (x * x + y * y))).toBeCloseTo(-re[N - 1], 8);
  expect(sum((x, y) => -y / (x * x + y * y))).toBeCloseTo(-Math.abs(im[N - 1]), 8);
});

test("short factors are solved beside a long one, unless they share a root with it", async () => {
  const kinds = new Set<string>();
  const executor = watching(({ kind }) => void kinds.add(kind.name));
  const multiple = (found: ReturnType<typeof roots>) =>
    found.roots
      .filter(({ multiplicity }) => multiplicity !== 2)
      .map(({ re, im, multiplicity }) => [re, im, multiplicity]);
  const apart = await solve(`(x^${N} + x - 2)^2 (x^2 + 4)^3 (x - 1/2)`, { executor });
  expect([apart.status, apart.roots.length]).toEqual(["certified", N + 3]);
  expect(kinds).toContain("sector-list");
  expectSorted(apart.roots);
  expect(multiple(apart)).toEqual([
    [0, -2, 3],
    [0, 2, 3],
    [0.5, 0, 1],
  ]);
  const sharing = roots(`(x^${N} + x - 2)^2 (x - 1)`);
  expect([sharing.status, sharing.roots.length]).toEqual(["certified", N]);
  expect(multiple(sharing)).toEqual([[1, 0, 3]]);
});

test("owners that lose every sector after every step give the same characters", async () => {
  const input = randomCoefficients(N, 3);
  const executor = watching(({ kind, shared, owned }) => {
    const steps = sectorKinds.find(({ name }) => name === kind.name)!;
    const step = steps.steps(shared, structuredClone(owned!.input));
    return owned!.errands.map((errand) =>
      new Owner().run(
        step,
        structuredClone({ ...errand, state: owned!.set.stateOf(errand.sector) }),
      ),
    );
  });
  expect(JSON.stringify((await solve(input, { executor })).roots)).toBe(
    JSON.stringify(roots(input).roots),
  );
});

test("the points can be seen after a sweep, and are what a stopped solve lists", async () => {
  const stopper = new AbortController();
  let seen: { re: string; im: string }[] = [];
  const found = await solve(randomCoefficients(N), {
    signal: stopper.signal,
    onSweep: (event) => {
      if (event.sweep < 2) return;
      seen = event.points();
      stopper.abort();
    },
  });
  expect([found.status, found.roots.length]).toEqual(["partial", N]);
  const realParts = seen.map(({ re }) => Number(re)).sort((a, b) => a - b);
  expect(Math.max(...found.roots.map(({ re }, k) => Math.abs(re - realParts[k])))).toBeLessThan(
    1e-14,
  );
});
