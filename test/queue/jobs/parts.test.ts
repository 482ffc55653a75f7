import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { jsonText } from "../../../cli/output.js";
import { loadCheckpoint, Saver } from "../../../queue/jobs/child/saving.js";
import { linesOf, PART_BYTES, partsOf } from "../../../queue/jobs/parts.js";
import { jsonOf, runCommand, scratchFolder } from "../../support/command.js";
import { startQueue, WAIT } from "../../support/queue.js";
import { BULKY, printedRoots, serialRoots } from "../problems.js";

test("cuts any lines into parts, and puts them together again", async () => {
  const line = fc
    .tuple(fc.constantFrom("a", "é", "😀"), fc.oneof(fc.nat(9), fc.nat(PART_BYTES)))
    .map(([character, count]) => character.repeat(count));
  await fc.assert(
    fc.asyncProperty(fc.array(line, { maxLength: 6 }), async (lines) => {
      const parts = [...partsOf(lines)];
      const read = [];
      for await (const some of linesOf(async (k) => parts[k], { from: 0, to: parts.length }))
        read.push(...some);
      return parts.every(({ length }) => length <= PART_BYTES) && `${read}` === `${lines}`;
    }),
    { seed: 1, numRuns: 30 },
  );
});

test("loads the entries of a checkpoint that have all their pieces", async () => {
  const sizes = { a: 10, b: 3 * PART_BYTES, c: PART_BYTES, d: 5 };
  const entries = Object.entries(sizes).map(
    ([hash, size]) => [hash, Buffer.alloc(size, `${hash}xy`)] as const,
  );
  const parts = [];
  const saver = new Saver({ savePieces: async (part) => parts.push(part) > 0 } as never, Infinity);
  for (const [hash, bytes] of entries) saver.add(hash, bytes);
  await saver.flush();
  async function loaded(kept) {
    const order = { mayHaveCheckpoint: true, checkpointBytes: Infinity };
    const { checkpoint } = await loadCheckpoint(
      { loadPieces: async () => kept.shift() } as never,
      order as never,
    );
    return (
      entries.filter(([hash, bytes]) => checkpoint.has(hash) && bytes.equals(checkpoint.get(hash)!))
        .length + `/${checkpoint.size}`
    );
  }
  expect(await loaded([...parts])).toBe("4/4");
  expect(await loaded(parts.toSpliced(1, 1))).toBe("3/3");
  expect(await loaded(parts.slice(0, 2))).toBe("1/1");
});

test("stores a large input and result in parts, and prints them as solve does", async () => {
  const { client, redis, env, serve, jobKeys } = await startQueue(onTestFinished);
  async function largestValue() {
    const keys = await redis.keys("*");
    return Math.max(
      ...(await Promise.all(keys.map((key) => redis.memory("USAGE", key)))).map(Number),
    );
  }
  const input = { name: "a.txt", text: `${BULKY.input}${" ".repeat(3 * PART_BYTES)}` };
  const id = await client.submit(input);
  expect(await largestValue()).toBeLessThan(1.3 * PART_BYTES);
  await serve();
  const solution = await client.result(id, WAIT);
  expect(printedRoots(solution)).toBe(serialRoots(BULKY));
  expect(await largestValue()).toBeLessThan(1.3 * PART_BYTES);
  expect(await redis.keys("*:input:*")).toEqual([]);

  const [json, csv] = await Promise.all(
    ["--json", "--csv"].map((form) => runCommand(["result", id, form], { env })),
  );
  expect(json.stdout === jsonText(solution)).toBe(true);
  const rows = solution.roots.map((root) => Object.values(root.toJSON()).join());
  expect(csv.stdout === `re,im,multiplicity,radius,real\n${rows.join("\n")}\n`).toBe(true);

  const part = `rootsweep:default:part:${id}:result:1`;
  await redis.rename(part, "aside");
  await expect(client.result(id)).rejects.toThrow(/lost a part/);
  await redis.rename("aside", part);
  await client.remove(id);
  await expect.poll(jobKeys, { timeout: 30_000 }).toEqual([]);
});

test("writes the trace, plot and report that solve writes", async () => {
  const { client, env, serve } = await startQueue(onTestFinished);
  await serve();
  const cwd = scratchFolder();
  const file = (name: string) => readFileSync(join(cwd, name), "utf8");
  const problem = ["x^7 - x - 1", "--digits", "40"];
  const [, , unrecorded] = await Promise.all([
    jsonOf(["solve", ...problem, "--trace", "a.jsonl"], { cwd }),
    jsonOf(
      [
        "submit",
        ...problem,
        "--wait",
        "--trace",
        "b.jsonl",
        "--plot",
        "b.svg",
        "--report",
        "b.html",
      ],
      { env, cwd },
    ),
    client.submit(problem[0], { digits: 40 }),
  ]);
  await jsonOf(["result", unrecorded, "--wait", "--trace", "c.jsonl"], { env, cwd });
  expect(file("a.jsonl")).toMatch(/"sweep":2/);
  expect([file("b.jsonl"), file("c.jsonl")]).toEqual([file("a.jsonl"), file("a.jsonl")]);
  expect(file("b.svg")).toMatch(/<svg[^]*x\^7 - x - 1/);
  expect(file("b.html")).toMatch(/<svg/);
  expect(await runCommand(["submit", "x", "--plot", "d.svg"], { env, cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/needs --wait/),
  });
});
