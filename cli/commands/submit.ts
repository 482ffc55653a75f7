import type { Command } from "commander";
import type { Client } from "../../queue/jobs/client.js";
import { RedisError } from "../../queue/redis/errors.js";
import type { Submission } from "../../queue/jobs/submission.js";
import { InputError, RootsweepError } from "../../src/errors.js";
import { printable } from "../../src/input/place.js";
import { numberArgument } from "../arguments.js";
import { EXIT, exitCodeFor, tell } from "../exit.js";
import { entriesFrom } from "../files.js";
import { csvHeader } from "../../src/result/csv.js";
import { addOutputFlags, jsonText, type OutputFlags } from "../output.js";
import { addQueueFlags, type QueueFlags, withClient } from "../queue-flags.js";
import { addRecordFlags, checkRecordFlags, type RecordFlags } from "../recorder.js";
import { addRegionFlags, type RegionFlags } from "../region.js";
import { resultOf } from "./result.js";
import { addProblemFlags, type ProblemFlags } from "./solve.js";
import { print } from "../stdout.js";

interface SubmitFlags extends ProblemFlags, RegionFlags, QueueFlags, OutputFlags, RecordFlags {
  readonly priority?: number;
  readonly split?: boolean;
  readonly keep?: number;
  readonly record?: boolean;
  readonly wait?: boolean;
}

const EXAMPLES = `
Examples:
  rootsweep submit "x^5 - x - 1" wilkinson.pol --digits 50 --redis redis://localhost:6379
  rootsweep submit batch.jsonl --priority 1 --keep 3600
  rootsweep submit "x^50000 - x - 1" --split --wait --csv`;

export function addSubmit(program: Command): void {
  const command = program
    .command("submit")
    .description("queue jobs for the workers, and print one id a line")
    .argument("<input...>", "as for solve; a JSON Lines batch is one job a line");
  addQueueFlags(command)
    .option("--priority <n>", "from 1, which runs first, to 1000 (default: 100)", numberArgument)
    .option("--split", "spread each job's sweeps over all the workers")
    .option("--keep <seconds>", "how long a result is kept (default: a week)", numberArgument)
    .option("--record", "keep each job's sweeps, for a later result --trace or --report")
    .option("--wait", "wait, and print the results; the ids go to standard error");
  for (const add of [addProblemFlags, addRegionFlags, addOutputFlags, addRecordFlags]) add(command);
  command.addHelpText("after", EXAMPLES).action(runSubmit);
}

async function submissionsFrom(words: string[], flags: SubmitFlags): Promise<Submission[]> {
  const submissions: Submission[] = [];
  const record =
    flags.record || flags.trace !== undefined || flags.report !== undefined || undefined;
  for await (const entry of entriesFrom(words, flags)) {
    const name = printable(entry.name);
    if ("error" in entry)
      throw new InputError(entry.error.includes(name) ? entry.error : `${name}: ${entry.error}`);
    submissions.push({
      ...flags,
      ...entry.options,
      input: entry.input,
      name,
      record,
      onNote: tell,
    });
  }
  return submissions;
}

function checkFiles(submissions: readonly Submission[], flags: SubmitFlags): void {
  const file = ["trace", "plot", "report"].find((flag) => flag in flags);
  if (!file) return;
  if (submissions.length !== 1)
    throw new InputError(`--${file} is for one polynomial, and this is a batch`);
  if (!flags.wait)
    throw new InputError(
      `--${file} needs --wait; or submit with --record, and give --${file} to result`,
    );
  checkRecordFlags(flags, submissions[0].input);
}

async function runSubmit(words: string[], flags: SubmitFlags): Promise<void> {
  const { checkedAll } = await import("../../queue/jobs/submission.js");
  const submissions = await submissionsFrom(words, flags);
  checkFiles(submissions, flags);
  const jobs = checkedAll(submissions);
  await withClient(flags, async (client) => {
    const ids = await client.add(jobs);
    if (flags.wait) for (const id of ids) tell(`queued job ${id}`);
    else if (flags.json) print(jsonText({ formatVersion: 1, ids }));
    else print(ids.map((id) => `${id}\n`).join(""));
    // The jobs are queued, so the exit status must say so whatever becomes of these.
    await Promise.allSettled([client.tellOfEviction(tell), client.tellOfHindrance(tell)]);
    if (!flags.wait) return;
    const { printStored } = await import("../stored-result.js");
    if (ids.length === 1) return printStored(await resultOf(client, ids[0], flags), flags);
    await printAll(client, new Map(ids.map((id, k) => [id, submissions[k].name ?? id])), flags);
  });
}

/** Prints results as solve prints a batch. A job without one does not stop the rest. */
async function printAll(
  client: Client,
  names: Map<string, string>,
  flags: SubmitFlags,
): Promise<void> {
  const { printAnswer } = await import("../batch.js");
  const { printStoredInBatch } = await import("../stored-result.js");
  const exits = new Set<number>();
  if (flags.csv) print(`name,${csvHeader(flags)}`);
  for (const [id, name] of names) {
    try {
      const stored = await resultOf(client, id, flags);
      await printStoredInBatch(stored, name, flags);
      exits.add(exitCodeFor(stored.head.status));
    } catch (error) {
      if (error instanceof RedisError || !(error instanceof RootsweepError)) throw error;
      printAnswer(name, { error: error.message, notes: [] }, flags);
      exits.add(error instanceof InputError ? EXIT.badInput : EXIT.unavailable);
    }
  }
  process.exitCode = [EXIT.unavailable, EXIT.badInput, EXIT.partial].find((exit) =>
    exits.has(exit),
  );
}
