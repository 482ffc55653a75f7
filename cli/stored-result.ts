// Prints the result of a queued job. Roots that are stored in parts go out as they are fetched.
import { replaySweeps } from "../queue/jobs/replay.js";
import type { StoredResult } from "../queue/jobs/store/results.js";
import { printable } from "../src/input/place.js";
import type { RootDocument } from "../src/result/document.js";
import { withPolar } from "../src/solver/questions/polar.js";
import { printAnswer } from "./batch.js";
import { exitCodeFor, tell } from "./exit.js";
import { clusterNotes, csvHeader, csvCell, csvRows } from "../src/result/csv.js";
import { jsonText, type OutputFlags, printSolution } from "./output.js";
import { recorderFor, type RecordFlags } from "./recorder.js";
import { verdictOf } from "./root-table.js";
import { writeJsonList } from "./streaming.js";
import { printPatiently } from "./stdout.js";

/** With a name, it is one of a batch. */
async function stream(
  stored: StoredResult,
  { json, polar, certify }: OutputFlags,
  name?: string,
): Promise<void> {
  const { head } = stored;
  const isAlone = name === undefined;
  const prefix = isAlone ? "" : `${printable(name)}: `;
  async function* chunks(): AsyncGenerator<readonly RootDocument[]> {
    for await (const roots of stored.roots())
      yield polar ? withPolar({ ...head, roots }).roots : roots;
  }
  if (json) {
    const textOf = (roots: unknown): string =>
      isAlone ? jsonText({ ...head, roots }) : `${JSON.stringify({ name, ...head, roots })}\n`;
    await writeJsonList(textOf, chunks());
  } else {
    let isHeaded = !isAlone;
    for await (const roots of chunks()) {
      if (!isHeaded)
        await printPatiently(csvHeader({ polar: roots[0].modulus !== undefined, certify }));
      isHeaded = true;
      await printPatiently(csvRows({ roots }, isAlone ? "" : `${csvCell(name)},`, { certify }));
      for (const note of clusterNotes({ roots }, { certify })) tell(prefix + note);
    }
  }
  if (head.stability && !json) tell(prefix + verdictOf(head));
  if (head.status === "partial") tell(`${prefix}the result is partial: ${head.reason}`);
}

function isStreamed(stored: StoredResult, { json, csv }: OutputFlags): boolean {
  return stored.canStream && Boolean(json || csv);
}

/** Prints a result and writes its files, as solve would, and sets the exit status. */
export async function printStored(
  stored: StoredResult,
  flags: OutputFlags & RecordFlags,
): Promise<void> {
  const { trace, plot, report } = flags;
  const isDrawn = plot !== undefined || report !== undefined;
  const isWhole = isDrawn || !isStreamed(stored, flags);
  const solution = isWhole ? await stored.whole() : stored.head;
  if (isWhole) printSolution(solution, flags);
  else await stream(stored, flags);
  process.exitCode = exitCodeFor(solution.status);

  if (!isDrawn && trace === undefined) return;
  const recorder = recorderFor(flags, stored.job?.input ?? stored.name);
  if (trace !== undefined || report !== undefined)
    await replaySweeps(stored, { onSweep: (event) => recorder.onSweep(event), onNote: tell });
  await recorder.finish(solution);
}

export async function printStoredInBatch(
  stored: StoredResult,
  name: string,
  flags: OutputFlags,
): Promise<void> {
  if (isStreamed(stored, flags)) await stream(stored, flags, name);
  else printAnswer(name, { solution: await stored.whole(), notes: [] }, flags);
}
