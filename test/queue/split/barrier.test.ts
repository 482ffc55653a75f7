import fc from "fast-check";
import { expect, test } from "vitest";
import { Barrier } from "../../../queue/split/barrier.js";
import { writeReply } from "../../../queue/split/reply.js";
import { encode } from "../../../workers/bytes.js";
import { replyFormat } from "../../../queue/redis/formats.js";

test("cuts exactly what is missing into slices", () => {
  const cases = fc.tuple(
    fc.array(fc.boolean(), { minLength: 1, maxLength: 300 }),
    fc.integer({ min: 1, max: 70 }),
    fc.constantFrom(0, 1e3, 1e7, 1e9, 1e13),
  );
  const coversOnce = ([isIn, threads, nanoseconds]: [boolean[], number, number]) => {
    const barrier = new Barrier({ count: isIn.length, nanoseconds });
    isIn.forEach((yes, k) => yes && barrier.put(k, [k]));
    const covered = barrier
      .slices(threads)
      .flatMap(({ from, to }) => Array.from({ length: to - from }, (_, k) => from + k));
    expect(covered).toEqual([...isIn.keys()].filter((k) => !isIn[k]));
  };
  fc.assert(fc.property(cases, coversOnce), { seed: 1, numRuns: 300 });
});

test("lets a worker of half the speed delay a barrier by only a little", () => {
  const free = [0, 0];
  for (const { from, to } of new Barrier({ count: 1000, nanoseconds: 1e9 }).slices(2)) {
    const worker = free[0] <= free[1] ? 0 : 1;
    free[worker] += (to - from) * (worker === 0 ? 2 : 1);
  }
  expect(Math.max(...free)).toBeLessThan(1.05 * (1000 / 1.5));
});

test("counts an item once, and takes nothing from a bad reply", () => {
  const barrier = new Barrier({ count: 3, nanoseconds: 1 });
  const reply = (from: number, items: unknown[]) =>
    replyFormat.toBytes({ from, items, milliseconds: 1 });
  expect(barrier.accept(reply(0, ["a", "b"]))).toBeUndefined();
  expect(barrier.accept(reply(1, ["b"]))).toBeUndefined();
  expect(barrier.accept(reply(2, ["c", "d"]))).toMatch(/too many/);
  expect(barrier.accept(reply(-1, ["c"]))).toMatch(/not valid/);
  expect(barrier.accept(Buffer.from("nonsense"))).toMatch(/not valid/);
  expect(barrier.accept(encode({ formatVersion: 2, from: 2, items: ["c"] }))).toMatch(/version 2/);
  expect(barrier.missing).toBe(1);
});

test("takes text that was deflated, and refuses it if it is damaged or longer than it said", () => {
  const text = Buffer.from(Array.from({ length: 9000 }, (_, k) => `{"re":"${k}"}`).join(",\n"));
  const bytes = writeReply({ from: 0, items: [text], milliseconds: 1 });
  expect(bytes.length).toBeLessThan(text.length / 4);
  const { deflated, length } = replyFormat.read(bytes) as { deflated: Uint8Array; length: number };
  const barrier = new Barrier<Uint8Array>({ count: 1, nanoseconds: 1 });
  for (const bad of [
    { deflated: deflated.subarray(0, 999), length },
    { deflated, length: length - 1 },
  ])
    expect(barrier.accept(replyFormat.toBytes(bad))).toMatch(/not valid/);
  expect(barrier.accept(bytes)).toBeUndefined();
  expect(text.equals(barrier.items[0])).toBe(true);
});
