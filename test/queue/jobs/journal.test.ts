import { expect, test } from "vitest";
import { solve } from "../../../dist/index.js";
import { type Checkpoint, Journal } from "../../../queue/jobs/journal.js";
import { serial } from "../../../src/execution/drive.js";
import { dense, printedRoots } from "../problems.js";

async function journalled(checkpoint: Checkpoint, build = "a", input = dense(60)) {
  const saved: Checkpoint = new Map();
  const executor = new Journal(serial, {
    build,
    checkpoint,
    save: (hash, bytes) => saved.set(hash, bytes),
  });
  const roots = printedRoots(await solve(input, { digits: 1500, executor }));
  return { roots, saved, replayed: executor.replayed };
}

test("replays any part of a checkpoint, to the same roots", async () => {
  const { roots, saved } = await journalled(new Map());
  expect(saved.size).toBeGreaterThan(2);
  for (const kept of [[...saved], [...saved].slice(0, 2), [...saved].slice(1)])
    expect(await journalled(new Map(kept))).toMatchObject({ roots, replayed: kept.length });
});

test("replays nothing that is damaged, of another build or of another polynomial", async () => {
  const { roots, saved } = await journalled(new Map());
  const damaged = new Map([...saved].map(([hash, bytes]) => [hash, bytes.subarray(0, 40)]));
  expect(await journalled(damaged)).toMatchObject({ roots, replayed: 0 });
  expect(await journalled(new Map(saved), "b")).toMatchObject({ roots, replayed: 0 });
  expect(await journalled(saved, "a", `${dense(60)}1`)).toMatchObject({ replayed: 0 });
});
