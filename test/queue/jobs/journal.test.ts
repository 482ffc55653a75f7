import { expect, test } from "vitest";
import { solve } from "../../../dist/index.js";
import { type Checkpoint, Journal } from "../../../queue/jobs/journal.js";
import { serial } from "../../../src/execution/drive.js";
import { dense, printedRoots } from "../problems.js";

async function journalled(checkpoint: Checkpoint, build = "a", input = dense(60), digits = 1500) {
  const saved: Checkpoint = new Map();
  const executor = new Journal(serial, {
    build,
    checkpoint,
    save: (hash, bytes) => saved.set(hash, bytes),
  });
  const roots = printedRoots(await solve(input, { digits, executor }));
  return { roots, saved, replayed: executor.replayed };
}

test("replays any part of a checkpoint, to the same roots", async () => {
  const { roots, saved } = await journalled(new Map());
  expect(saved.size).toBeGreaterThan(2);
  for (const kept of [[...saved], [...saved].slice(0, 2), [...saved].slice(1)])
    expect(await journalled(new Map(kept))).toMatchObject({ roots, replayed: kept.length });
});

test("resumes a solve in sectors from the middle, with owners that hold nothing", async () => {
  const { roots, saved } = await journalled(new Map(), "a", dense(12_000), 15);
  const kept = [...saved].slice(0, 3);
  expect(await journalled(new Map(kept), "a", dense(12_000), 15)).toMatchObject({
    roots,
    replayed: 3,
  });
});

test("replays nothing that is damaged, of another build or of another polynomial", async () => {
  const { roots, saved } = await journalled(new Map());
  const damaged = new Map([...saved].map(([hash, bytes]) => [hash, bytes.subarray(0, 40)]));
  expect(await journalled(damaged)).toMatchObject({ roots, replayed: 0 });
  expect(await journalled(new Map(saved), "b")).toMatchObject({ roots, replayed: 0 });
  expect(await journalled(saved, "a", `${dense(60)}1`)).toMatchObject({ replayed: 0 });
});

test("resumes in the middle of a long barrier, even with a run missing", async () => {
  const computed: number[] = [];
  const slowSquare = (k: number) => {
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 210);
    computed.push(k);
    return k * k;
  };
  const kind = { name: "squares", prepare: () => slowSquare };
  const task = { kind, shared: {}, input: 0, count: 4, nanoseconds: 1e9 };
  const saved: Checkpoint = new Map();
  const run = (checkpoint: Checkpoint) =>
    new Journal(serial, { build: "a", checkpoint, save: saved.set.bind(saved) }).run(task);
  await run(new Map());
  const [first, , third] = saved;
  expect(await run(new Map([first, third]))).toEqual([0, 1, 4, 9]);
  expect(computed).toEqual([0, 1, 2, 3, 1, 3]);
});
