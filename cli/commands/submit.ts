import type { Command } from "commander";
import type { Submission } from "../../queue/submission.js";
import { InputError } from "../../src/errors.js";
import { printable } from "../../src/input/place.js";
import { numberArgument } from "../arguments.js";
import { reportError, tell } from "../exit.js";
import { entriesFrom } from "../files.js";
import { addOutputFlags, jsonText, type OutputFlags, printSolution } from "../output.js";
import { addQueueFlags, type QueueFlags, withClient } from "../queue-flags.js";
import { addRegionFlags, type RegionFlags } from "../region.js";
import { resultOf } from "./result.js";
import { addProblemFlags, type ProblemFlags } from "./solve.js";

interface SubmitFlags extends ProblemFlags, RegionFlags, QueueFlags, OutputFlags {
  readonly priority?: number;
  readonly split?: boolean;
  readonly keep?: number;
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
    .option("--wait", "wait, and print the results; the ids go to standard error");
  for (const add of [addProblemFlags, addRegionFlags, addOutputFlags]) add(command);
  command.addHelpText("after", EXAMPLES).action(runSubmit);
}

async function submissionsFrom(words: string[], flags: SubmitFlags): Promise<Submission[]> {
  const submissions: Submission[] = [];
  for await (const entry of entriesFrom(words)) {
    const name = printable(entry.name);
    if ("error" in entry)
      throw new InputError(entry.error.includes(name) ? entry.error : `${name}: ${entry.error}`);
    submissions.push({ ...flags, ...entry.options, input: entry.input, name, onNote: tell });
  }
  return submissions;
}

async function runSubmit(words: string[], flags: SubmitFlags): Promise<void> {
  const { checkedAll } = await import("../../queue/submission.js");
  const jobs = checkedAll(await submissionsFrom(words, flags));
  await withClient(flags, async (client) => {
    const ids = await client.add(jobs);
    if (flags.wait) for (const id of ids) tell(`queued job ${id}`);
    else if (flags.json) process.stdout.write(jsonText({ formatVersion: 1, ids }));
    else process.stdout.write(ids.map((id) => `${id}\n`).join(""));
    await client.tellIfNoWorker(tell);
    if (!flags.wait) return;
    for (const id of ids) {
      try {
        const solution = await resultOf(client, id, flags);
        if (flags.json && ids.length > 1) process.stdout.write(`${JSON.stringify(solution)}\n`);
        else printSolution(solution, flags);
      } catch (error) {
        process.exitCode = reportError(error);
      }
    }
  });
}
