// The same solves on each executor.
import { serialize } from "node:v8";
import { solve } from "../../dist/index.js";
import { threads as threadPool } from "../../dist/workers.js";
import { figure, median, table } from "../measure.js";

/** Dense polynomials with seeded coefficients. `growth` is the rough power of the degree in the time. */
export const FAMILIES = {
  digits: { digits: 1000, trial: 500, growth: 1.6 },
  degree: { digits: 15, trial: 30_000, growth: 1.15 },
};

function problemOf(degree, digits) {
  let seed = degree;
  const next = () => ((seed = (seed * 48271) % 2147483647) % 2001) - 1000 || 1;
  const input = Array.from({ length: degree + 1 }, next);
  return { label: `degree ${degree}, ${digits} digits`, input, digits };
}

export async function runHere({ kind, shared, input, count }) {
  const item = kind.prepare(shared, input);
  return Array.from({ length: count }, (_, index) => item(index));
}

/** Solves, and records each step. The time that the recording takes is left out. */
async function timed({ input, digits }, inner) {
  const steps = [];
  let recording = 0;
  const run = async (task) => {
    const isSplit = inner !== undefined && !inner.declines(task);
    const started = performance.now();
    const items = await (isSplit ? inner.run(task) : runHere(task));
    const ended = performance.now();
    const [sent, returned] = inner ? [] : [task.input, items].map((data) => serialize(data).length);
    steps.push({ seconds: (ended - started) / 1000, count: task.count, isSplit, sent, returned });
    recording += (performance.now() - ended) / 1000;
    return items;
  };
  const { status, roots, stats } = await solve(input, { digits, executor: { run } });
  if (status !== "certified") throw new Error(`a solve ended as ${status}`);
  return { ...stats, seconds: stats.seconds - recording, steps, roots: JSON.stringify(roots) };
}

/** A problem of the family that takes about so many seconds serially. */
async function sized({ digits, trial, growth }, seconds) {
  await timed(problemOf(trial / 2, digits));
  let degree = trial;
  for (let guess = 0; guess < 2; guess++) {
    const taken = (await timed(problemOf(degree, digits))).seconds;
    degree = Number((degree * (seconds / taken) ** (1 / growth)).toPrecision(2));
  }
  return problemOf(degree, digits);
}

const ROUNDS = 3;

/** The median run on each executor. They take turns, so that drift hits all alike. */
async function typicalRuns(problem, executors) {
  const runs = executors.map(() => []);
  for (let round = 0; round < ROUNDS; round++)
    for (const [k, executor] of executors.entries()) runs[k].push(await timed(problem, executor));
  return runs.map((own) => own.sort((a, b) => a.seconds - b.seconds)[ROUNDS >> 1]);
}

async function bytesThrough(redis) {
  const counts = (await redis.info("stats")).matchAll(/total_net_(?:in|out)put_bytes:(\d+)/g);
  return [...counts].reduce((sum, [, count]) => sum + Number(count), 0);
}

export async function compareExecutors({ executor, redis, threads }, families, seconds) {
  const row = table(
    ...["solve", "executor", "seconds", "speedup", "efficiency"],
    ...["sweeps", "barriers", "kB a sweep", "barrier ms a sweep"],
  );
  const solves = [];
  for (const family of families) {
    const problem = await sized(family, seconds);
    const pool = threadPool();
    const before = await bytesThrough(redis);
    const [serial, threaded, split] = await typicalRuns(problem, [undefined, pool, executor]);
    const bytes = ((await bytesThrough(redis)) - before) / ROUNDS;
    await pool.close();
    row(problem.label, "serial", serial.seconds, 1, 1, serial.sweeps, 0, "-", "-");
    const report = (name, width, run, bytes) => {
      if (run.roots !== serial.roots) throw new Error(`${name} gave other roots than serial`);
      // What the split steps took beyond an even share of their serial time.
      const losses = run.steps.flatMap(({ isSplit, seconds }, k) =>
        isSplit ? [seconds - serial.steps[k].seconds / width] : [],
      );
      const lost = losses.reduce((sum, loss) => sum + loss, 0);
      const speedup = serial.seconds / run.seconds;
      row(
        ...["", `${name}, ${width}`, run.seconds, speedup, speedup / width, run.sweeps],
        ...[losses.length, bytes / 1000 / run.sweeps, (1000 * lost) / run.sweeps],
      );
    };
    report("threads", pool.workers, threaded, NaN);
    report("queue", threads, split, bytes);
    solves.push({ label: problem.label, serial, split });
  }
  return solves;
}

/** Doubles the degree until splitting has gained a tenth, twice running. */
export async function breakEven({ executor }) {
  const row = table("solve", "serial ms", "queue ms", "speedup", "barriers");
  const gains = [];
  for (let degree = 50; degree <= 6400 && gains.length < 2; degree *= 2) {
    const problem = problemOf(degree, 100);
    const runs = [];
    for (let repeat = 0; repeat < 3; repeat++)
      runs.push([await timed(problem), await timed(problem, executor)]);
    const [serial, split] = [0, 1].map((k) => 1000 * median(runs.map((pair) => pair[k].seconds)));
    const barriers = runs[0][1].steps.filter(({ isSplit }) => isSplit).length;
    row(problem.label, serial, split, serial / split, barriers);
    if (barriers > 0 && serial > 1.1 * split) gains.push(`${problem.label} (${figure(serial)} ms)`);
    else gains.length = 0;
  }
  console.log(`\nSplitting starts to pay at: ${gains[0] ?? "none of these sizes"}.`);
}
