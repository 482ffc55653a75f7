import { Decimal } from "decimal.js";
import { expect, onTestFinished, test } from "vitest";
import { threads } from "../../dist/workers.js";
import { ExecutorError, roots, solve } from "../../src/index.js";
import { sampling } from "../../src/sweeps/sampling.js";
import { Pool } from "../../workers/pool.js";
import { coefficientsWith, decimalRoot } from "../support/known-roots.js";
import { randomCoefficients } from "../support/seeded.js";

/** A pool whose threads compute every item, however small the task. */
function threadsOnly(workers: number, file = "../../dist/thread.js") {
  const pool = new Pool({
    workers,
    callerWorks: false,
    threadFile: new URL(file, import.meta.url),
  });
  onTestFinished(() => pool.close());
  return pool;
}

const clustered = Array.from({ length: 50 }, (_, k) =>
  k < 46 ? decimalRoot(BigInt(k + 2), 0n) : decimalRoot(10n ** 40n + BigInt(k), 0n, -40),
);

test.each([
  ["a high degree", randomCoefficients(3500), 15],
  ["a degree that is divided into sectors", randomCoefficients(12_000), 15],
  ["many digits", randomCoefficients(150), 200],
  ["an ill-conditioned polynomial with a cluster", coefficientsWith(clustered), 15],
])("threads give the same characters as one thread for %s", async (_, input, digits) => {
  const serial = JSON.stringify(roots(input, { digits }).roots);
  expect(JSON.stringify((await solve(input, { digits, executor: threadsOnly(3) })).roots)).toBe(
    serial,
  );
});

test("a large solve starts the threads, and a small one does not", async () => {
  const executor = threads(2);
  onTestFinished(() => executor.close());
  expect((await solve("x^200 - x - 1", { executor })).stats).toMatchObject({
    executor: "serial",
    workers: 1,
  });
  const [input, digits] = [randomCoefficients(900), 500];
  const solution = await solve(input, { digits, executor });
  expect(solution.stats).toMatchObject({ executor: "threads", workers: 2 });
  expect(JSON.stringify(solution.roots)).toBe(JSON.stringify(roots(input, { digits }).roots));
});

test("a pool that expects a long solve takes short tasks too, which it would otherwise decline", async () => {
  const task = { kind: sampling, shared: undefined, input: {}, count: 8, nanoseconds: 5e6 };
  const executor = threads(2);
  onTestFinished(() => executor.close());
  await executor.expect(1e7);
  expect(executor.declines(task)).toBe(true);
  await executor.expect(1e10);
  expect(executor.declines(task)).toBe(false);
});

test("a pool of one thread runs a task that it is handed", async () => {
  const kind = { name: "squares", prepare: () => (index: number) => index * index };
  const task = { kind, shared: undefined, input: undefined, count: 3, nanoseconds: 1e9 };
  expect(await threads(1).run(task)).toEqual([0, 1, 4]);
});

test("a timeout stops the threads, and the pool serves again", async () => {
  const executor = threadsOnly(2);
  expect(
    (await solve(randomCoefficients(2000), { digits: 5000, timeout: 0.5, executor })).status,
  ).toBe("partial");
  expect((await solve(randomCoefficients(50), { executor })).status).toBe("certified");
});

test.each(["./crashing-thread.js", "./no-such-thread.js"])(
  "a thread that fails gives an error: %s",
  async (file) => {
    await expect(solve(randomCoefficients(50), { executor: threadsOnly(2, file) })).rejects.toThrow(
      ExecutorError,
    );
  },
);

test("a failure is reported once, and the pool then works again", async () => {
  const executor = threadsOnly(1);
  const kind = { name: "unknown", prepare: () => () => 0 };
  const task = { kind, shared: undefined, input: 0, count: 1, nanoseconds: 1 };
  await expect(executor.run(task)).rejects.toThrow(/no kind of task named "unknown"/);
  expect((await solve(randomCoefficients(20), { executor })).status).toBe("certified");
});

test("scans at once on a thread that is still loading them, with numbers that are objects", async () => {
  const executor = threadsOnly(1);
  const scan = { parameter: "k", from: 0, to: 1, steps: 2 };
  const scans = [new Decimal(-6), new Number(-6)].map((six) =>
    solve([1, "k", six], { scan, disc: [new Decimal(2), 0, new Number(1)], executor }),
  );
  // x² - 6, and x² + x - 6 = (x - 2)(x + 3).
  for (const { points } of await Promise.all(scans))
    expect(points!.map(({ roots }) => roots.map(({ re }) => Number(re)))).toEqual([
      [Math.sqrt(6)],
      [2],
    ]);
});

test("a pool may be closed at any moment of a thread's start", async () => {
  for (const milliseconds of [0, 15, 40, 80, 160]) {
    const executor = threadsOnly(1);
    const signal = AbortSignal.timeout(milliseconds);
    const { status } = await solve(randomCoefficients(1000), { digits: 5000, executor, signal });
    await executor.close();
    expect(status).toBe("partial");
  }
});
