import type { Command } from "commander";
import { UnavailableError } from "../../src/errors.js";
import { jsonText } from "../output.js";
import { addQueueFlags, type QueueFlags, withClient } from "../queue-flags.js";
import { print } from "../stdout.js";

export function addCancel(program: Command): void {
  const command = program
    .command("cancel")
    .description("stop a queued job, on whichever machine has it")
    .argument("<id>", "as submit printed it");
  addQueueFlags(command)
    .option("--json", "print a JSON document")
    .addHelpText("after", '\nExample:\n  rootsweep cancel "$(rootsweep submit "x^900000 - x - 1")"')
    .action((id: string, flags: QueueFlags & { json?: boolean }) =>
      withClient(flags, async (client) => {
        const job = await client.cancel(id.trim());
        if (job.state !== "cancelled")
          throw new UnavailableError(
            `job ${job.id} cannot be cancelled: it has ended (${job.state})`,
          );
        print(flags.json ? jsonText({ formatVersion: 1, ...job }) : `job ${job.id} is cancelled\n`);
      }),
    );
}
