// A Web Worker that computes items of tasks.
import { messageOf } from "../src/errors.js";
import { runErrands } from "../workers/errands.js";
import { kindNamed } from "../workers/kinds.js";
import type { Reply, Slice } from "./messages.js";

let shared: unknown;
/** Sectors last as long as their shared value, and other tasks may come between their steps. */
const sharedOfSets = new Map<string, unknown>();
let task: { kind: string; input: unknown; item?: (index: number) => unknown };

async function compute(slice: Slice): Promise<Reply> {
  if (slice.shared) shared = slice.shared.value;
  if (slice.task) task = slice.task;
  const { work } = slice;
  if ("set" in work) {
    if (!sharedOfSets.has(work.set)) sharedOfSets.set(work.set, shared);
    const own = sharedOfSets.get(work.set);
    return { items: runErrands(task.kind, own, task.input, work, () => false) };
  }
  const item = (task.item ??= (await kindNamed(task.kind)).prepare(shared, task.input));
  return {
    items: Array.from({ length: work.to - work.from }, (_, k) => [
      work.from + k,
      item(work.from + k),
    ]),
  };
}

onmessage = ({ data }: MessageEvent<Slice>) =>
  void compute(data).then(postMessage, (error) =>
    postMessage({ error: messageOf(error) } satisfies Reply),
  );
