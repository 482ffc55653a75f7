import { serial } from "../src/execution/drive.js";
import type { Executor } from "../src/execution/task.js";
import { type BadEntry, badEntry, type Entry } from "../src/input/batch.js";
import { printable } from "../src/input/place.js";
import { FORMAT_VERSION } from "../src/result/document.js";
import { type Answer, type BatchOptions, wholeSolves } from "../src/solver/batch.js";
import { requestFrom } from "../src/solver/options.js";
import { withPolar } from "../src/solver/questions/polar.js";
import { counted } from "./columns.js";
import { EXIT, tell } from "./exit.js";
import { clusterNotes, csvHeader, csvCell, csvRows } from "../src/result/csv.js";
import { type OutputFlags } from "./output.js";
import { type RegionFlags, solveWithin } from "./region.js";
import { rootTable, verdictOf } from "./root-table.js";
import { print } from "./stdout.js";

export interface Batch {
  readonly options: BatchOptions & RegionFlags;
  readonly executor: Executor;
  readonly signal: AbortSignal;
}

type Round = readonly (Entry | BadEntry)[];
export type Entries = AsyncIterable<Entry | BadEntry> | Round;

/** Results are printed a round at a time, so they come early and little is held. */
const ROUND = { entries: 256, text: 4_000_000 };
const NANOSECONDS_PER_ENTRY = 2_000_000;

function lengthOf(entry: Entry | BadEntry): number {
  if ("error" in entry) return 0;
  const { input } = entry;
  return typeof input === "object" && "text" in input ? input.text.length : input.length;
}

async function* roundsOf(entries: Entries): AsyncGenerator<Round> {
  let round: (Entry | BadEntry)[] = [];
  let text = 0;
  for await (const entry of entries) {
    round.push(entry);
    text += lengthOf(entry);
    if (round.length < ROUND.entries && text < ROUND.text) continue;
    yield round;
    [round, text] = [[], 0];
  }
  yield round;
}

/** The small entries of a round, side by side. */
async function answerSmall(
  round: Round,
  { options, executor, signal }: Batch,
): Promise<Map<Entry, Answer | null>> {
  const isWholePlane = options.region === undefined && options.interval === undefined;
  const input = round.filter(
    (entry): entry is Entry => isWholePlane && !("error" in entry) && lengthOf(entry) < ROUND.text,
  );
  const count = input.length;
  const task = {
    kind: wholeSolves,
    shared: options,
    input,
    count,
    nanoseconds: count * NANOSECONDS_PER_ENTRY,
  };
  const runner = count < 2 || executor.declines?.(task) ? serial : executor;
  const answers = await runner.run(task, signal).catch((error: unknown) => {
    if (signal.aborted) return [];
    throw error;
  });
  return new Map(answers.map((answer, k) => [input[k], answer]));
}

/** One entry, with its sweeps spread over the executor. */
async function answerAlone(entry: Entry, { options, executor, signal }: Batch): Promise<Answer> {
  const notes: string[] = [];
  let polynomial: string | undefined;
  try {
    const solution = await solveWithin(entry.input, {
      ...options,
      ...entry.options,
      executor,
      signal,
      onNote: (note) => notes.push(note),
      onRead: (text) => (polynomial = text),
    });
    return { solution, polynomial, notes };
  } catch (error) {
    return { error: badEntry(entry.name, error).error, notes };
  }
}

function answerText(
  name: string,
  answer: Answer,
  { json, csv, polar, certify }: OutputFlags,
): string {
  if ("error" in answer)
    return json
      ? `${JSON.stringify({ formatVersion: FORMAT_VERSION, name, error: answer.error })}\n`
      : "";
  const { polynomial } = answer;
  const solution = polar ? withPolar(answer.solution) : answer.solution;
  if (json) return `${JSON.stringify({ name, ...solution })}\n`;
  const poles = { roots: solution.poles ?? [] };
  if (csv)
    return (
      csvRows(solution, `${csvCell(name)},`, { certify }) +
      csvRows(poles, `${csvCell(`${name} (pole)`)},`, { certify })
    );
  return `== ${printable(name)}\n${rootTable(solution, polynomial)}\n`;
}

function remarksOn(answer: Answer, { json, csv, certify }: OutputFlags): string[] {
  if ("error" in answer) return [...answer.notes, answer.error];
  const { reason, stability } = answer.solution;
  const notes = [...answer.notes, ...(csv ? clusterNotes(answer.solution, { certify }) : [])];
  if (stability && csv) return [...notes, verdictOf(answer.solution)];
  return reason !== undefined && (json || csv)
    ? [...notes, `the result is partial: ${reason}`]
    : notes;
}

export function printAnswer(name: string, answer: Answer, flags: OutputFlags): void {
  const prefix = `${printable(name)}: `;
  for (const remark of remarksOn(answer, flags))
    tell(remark.startsWith(prefix) ? remark : prefix + remark);
  print(answerText(name, answer, flags));
}

/** Solves every entry, prints the results in order, and sets the exit status by the worst. */
export async function runBatch(entries: Entries, batch: Batch, flags: OutputFlags): Promise<void> {
  // A bad option is one error, and not one for each entry.
  requestFrom(batch.options);
  const tally = { all: 0, bad: 0, partial: 0 };
  if (flags.csv) print(`name,${csvHeader(flags)}`);
  for await (const round of roundsOf(entries)) {
    const answers = await answerSmall(round, batch);
    for (const entry of round) {
      if (batch.signal.aborted) break;
      const answer =
        "error" in entry
          ? { ...entry, notes: [] }
          : (answers.get(entry) ?? (await answerAlone(entry, batch)));
      printAnswer(entry.name, answer, flags);
      tally.all++;
      if ("error" in answer) tally.bad++;
      else if (answer.solution.status === "partial") tally.partial++;
    }
    if (batch.signal.aborted) break;
  }
  if (batch.signal.aborted) tell(`interrupted after ${counted(tally.all, "input")}`);
  if (tally.bad > 0) tell(`${tally.bad} of ${counted(tally.all, "input")} could not be solved`);
  const isPartial = tally.partial > 0 || batch.signal.aborted;
  process.exitCode = tally.bad > 0 ? EXIT.badInput : isPartial ? EXIT.partial : EXIT.done;
}
