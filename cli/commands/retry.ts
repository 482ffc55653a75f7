import type { Command } from "commander";
import { jsonText } from "../output.js";
import { addQueueFlags, forEachJob, type QueueFlags, withClient } from "../queue-flags.js";
import { print } from "../stdout.js";

export function addRetry(program: Command): void {
  const command = program
    .command("retry")
    .description("queue failed jobs again, under the same ids")
    .argument("<id...>", "as submit printed them");
  addQueueFlags(command)
    .option("--json", "print a JSON document")
    .addHelpText("after", "\nExample:\n  rootsweep retry mjfq3k2p9f3a1c7e0-1")
    .action((ids: string[], flags: QueueFlags & { json?: boolean }) =>
      withClient(flags, async (client) => {
        const jobs = await forEachJob(ids, (id) => client.retry(id));
        print(
          flags.json
            ? jsonText({ formatVersion: 1, jobs })
            : jobs.map(({ id }) => `job ${id} is queued again\n`).join(""),
        );
      }),
    );
}
