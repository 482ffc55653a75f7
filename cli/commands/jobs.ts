import type { Command } from "commander";
import type { JobSummary } from "../../queue/jobs/summary.js";
import { oneLine } from "../../queue/redis/log.js";
import { columns, counted } from "../columns.js";
import { jsonText } from "../output.js";
import { addQueueFlags, type QueueFlags, withClient } from "../queue-flags.js";

export function addJobs(program: Command): void {
  addQueueFlags(program.command("jobs").description("list a queue's jobs, and count its workers"))
    .option("--json", "print a JSON document")
    .addHelpText("after", "\nExample:\n  rootsweep jobs --redis redis://localhost:6379")
    .action((flags: QueueFlags & { json?: boolean }) =>
      withClient(flags, async (client) => {
        const [jobs, workers] = await Promise.all([client.jobs(), client.workers()]);
        const totals = `${counted(jobs.length, "job")}, ${counted(workers.length, "worker")}\n`;
        process.stdout.write(
          flags.json ? jsonText({ formatVersion: 1, jobs, workers }) : jobTable(jobs) + totals,
        );
      }),
    );
}

function jobTable(jobs: readonly JobSummary[]): string {
  if (jobs.length === 0) return "";
  const rows = jobs.map(({ id, state, submitted, name, status, reason, progress }) => {
    const detail = progress ? `${progress.method}, sweep ${progress.sweep}` : (status ?? reason);
    return [id, state, submitted.replace(/\.\d+/, ""), name, detail ?? ""].map(oneLine);
  });
  return `${columns([["id", "state", "submitted", "input", "detail"], ...rows])}\n`;
}
