import type { Command } from "commander";
import type { Client } from "../../queue/jobs/client.js";
import type { StoredResult } from "../../queue/jobs/store/results.js";
import type { JobSummary } from "../../queue/jobs/summary.js";
import { tell } from "../exit.js";
import { addOutputFlags, type OutputFlags } from "../output.js";
import { progressBar } from "../progress-bar.js";
import { addQueueFlags, type QueueFlags, withClient } from "../queue-flags.js";
import { addRecordFlags, checkRecordFlags, type RecordFlags } from "../recorder.js";

interface ResultFlags extends QueueFlags, OutputFlags, RecordFlags {
  readonly wait?: boolean;
}

const EXAMPLES = `
Examples:
  rootsweep result "$(rootsweep submit "x^5 - x - 1")" --wait --json
  rootsweep result "$(rootsweep submit "x^500 - x - 1" --record)" --wait --report solve.html`;

export function addResult(program: Command): void {
  const command = program
    .command("result")
    .description("print the result of a queued job, as solve would")
    .argument("<id>", "as submit printed it")
    .option("--wait", "wait for the job to end");
  addRecordFlags(addOutputFlags(addQueueFlags(command)))
    .addHelpText("after", EXAMPLES)
    .action(async (id: string, flags: ResultFlags) => {
      checkRecordFlags(flags, id);
      const { printStored } = await import("../stored-result.js");
      await withClient(flags, async (client) =>
        printStored(await resultOf(client, id.trim(), flags), flags),
      );
    });
}

/** A job's result, with a progress bar while it is waited for. */
export function resultOf(client: Client, id: string, { wait }: ResultFlags): Promise<StoredResult> {
  const bar = progressBar();
  const onProgress = ({ state, progress }: JobSummary): void => {
    if (!progress) return bar.show(`${id} is ${state}`, 0, 1);
    const { method, sweep, moving, total } = progress;
    bar.show(`${id}: ${method}, sweep ${sweep}`, total - moving, total);
  };
  const onNote = (note: string): void => {
    bar.clear();
    tell(note);
  };
  return client.stored(id, { wait, onProgress, onNote }).finally(() => bar.clear());
}
