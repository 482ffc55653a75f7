// Workers that own sectors, and fail while they do.
import { expect, test } from "vitest";
import { solve } from "../../../dist/index.js";
import { queueExecutor } from "../../../dist/queue.js";
import type { Task } from "../../../src/execution/task.js";
import { startCluster } from "../../support/cluster.js";
import { dense, printedRoots, serialRoots } from "../problems.js";

/** The Mandelbrot polynomial, multiplied out. */
function mandelbrot(degree: number): bigint[] {
  let p = [1n];
  while (p.length <= degree) {
    const next = new Array<bigint>(2 * p.length).fill(0n);
    p.forEach((a, i) => p.forEach((b, j) => (next[i + j] += a * b)));
    p = next.fill(1n, -1);
  }
  return p;
}

const sectors = { input: dense(12_000), digits: 15 };
const secular = { input: mandelbrot(511).join(), digits: 600 };

test.concurrent.for([
  [["sector-open", "sector-sweep"], "SIGKILL", sectors],
  [["sector-claim", "sector-prove", "sector-list"], "SIGKILL", sectors],
  [["sector-sweep"], "SIGSTOP", sectors],
  [["weights", "secular-bursts", "ladder"], "SIGKILL", secular],
] as const)(
  "the roots are the serial ones when in %s a worker gets %s, and another joins",
  { timeout: 180_000 },
  async ([stages, signal, { input, digits }], { expect, onTestFinished }) => {
    const { url, startWorker } = await startCluster({ atEnd: onTestFinished });
    const workers = await Promise.all([startWorker(), startWorker()]);
    const notes: string[] = [];
    const queue = await queueExecutor({ redis: url, onNote: (note) => notes.push(note) });
    onTestFinished(() => queue.close());
    const left = new Set<string>(stages);
    let sweeps = 0;
    const run = async (task: Task, stop?: AbortSignal) => {
      const { name } = task.kind;
      // By the third sweep the owners hold points that nobody else has computed.
      if ((name === "sector-sweep" && ++sweeps < 3) || !left.delete(name))
        return queue.run(task, stop);
      const running = queue.run(task, stop);
      workers.shift()!.child.kill(signal);
      workers.push(await startWorker());
      return running;
    };
    const declines = (task: Task) => !left.has(task.kind.name) && queue.declines!(task);
    const executor = { name: "queue", workers: 2, run, declines };
    const solution = await solve(input, { digits, executor });
    expect([...left, ...notes]).toEqual([]);
    expect(printedRoots(solution)).toBe(serialRoots({ input, digits }));
  },
);

test("no value in Redis grows with the degree, and the coordinator takes no step itself", async () => {
  const { url, redis, startWorker } = await startCluster({
    flags: ["--proto-max-bulk-len", "1100000"],
  });
  await Promise.all([startWorker(), startWorker()]);
  const notes: string[] = [];
  const executor = await queueExecutor({ redis: url, onNote: (note) => notes.push(note) });
  const solution = await solve(dense(16_000), { executor });
  const { barriers } = executor.usage;
  await executor.close();
  expect(printedRoots(solution).length).toBeGreaterThan(1_100_000);
  expect([solution.status, solution.stats.executor, notes]).toEqual(["certified", "queue", []]);
  // One to open, three to finish, and perhaps a sweep or two in which no point had to move.
  expect(barriers - solution.stats.sweeps).toBeOneOf([4, 5, 6]);
  await expect.poll(() => redis.keys("*:work:*")).toEqual([]);
});
