import type { Command } from "commander";
import type { JobState } from "../../queue/jobs/summary.js";
import { InputError } from "../../src/errors.js";
import { counted } from "../columns.js";
import { jsonText } from "../output.js";
import { addQueueFlags, forEachJob, type QueueFlags, STATES, withClient } from "../queue-flags.js";
import { print } from "../stdout.js";

interface RemoveFlags extends QueueFlags {
  readonly state?: JobState;
  readonly json?: boolean;
}

const EXAMPLES = `
Examples:
  rootsweep remove mjfq3k2p9f3a1c7e0-1
  rootsweep remove --state done`;

export function addRemove(program: Command): void {
  const command = program
    .command("remove")
    .description("delete jobs and their results; one that has not ended is stopped first")
    .argument("[id...]", "as submit printed them");
  addQueueFlags(command)
    .option("--state <state>", `every job that is ${STATES}`)
    .option("--json", "print a JSON document")
    .addHelpText("after", EXAMPLES)
    .action(runRemove);
}

function runRemove(ids: string[], flags: RemoveFlags): Promise<void> {
  const { state } = flags;
  if ((state === undefined) === (ids.length === 0))
    throw new InputError("give either the ids of the jobs to remove, or --state");
  return withClient(flags, async (client) => {
    const counts =
      state === undefined
        ? await forEachJob(ids, (id) => client.remove(id))
        : [await client.remove({ state })];
    const removed = counts.reduce((sum, count) => sum + count, 0);
    print(
      flags.json ? jsonText({ formatVersion: 1, removed }) : `${counted(removed, "job")} removed\n`,
    );
  });
}
