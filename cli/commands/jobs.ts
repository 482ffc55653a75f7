import type { Command } from "commander";
import type { Client, JobsOptions } from "../../queue/jobs/client.js";
import type { JobSummary } from "../../queue/jobs/summary.js";
import { oneLine } from "../../queue/redis/log.js";
import { numberArgument } from "../arguments.js";
import { columns, counted } from "../columns.js";
import { jsonText } from "../output.js";
import { addQueueFlags, type QueueFlags, STATES, withClient } from "../queue-flags.js";
import { writeJsonList } from "../streaming.js";
import { printPatiently } from "../stdout.js";

interface JobsFlags extends QueueFlags, JobsOptions {
  readonly json?: boolean;
}

const EXAMPLES = `
Examples:
  rootsweep jobs --redis redis://localhost:6379
  rootsweep jobs --state failed --limit 20`;

export function addJobs(program: Command): void {
  addQueueFlags(program.command("jobs").description("list a queue's jobs, and count its workers"))
    .option("--state <state>", `only the jobs that are ${STATES}`)
    .option("--limit <n>", "at most this many, oldest first (default: all)", numberArgument)
    .option("--after <id>", "only those that follow this job")
    .option("--json", "print a JSON document")
    .addHelpText("after", EXAMPLES)
    .action((flags: JobsFlags) => withClient(flags, (client) => listJobs(client, flags)));
}

async function listJobs(client: Client, flags: JobsFlags): Promise<void> {
  const workers = await client.workers();
  let count = 0;
  let next: string | undefined;
  async function* pages(): AsyncGenerator<JobSummary[]> {
    for await (const page of client.pages({ ...flags, after: flags.after?.trim() })) {
      if ((count += page.length) === flags.limit) next = page[page.length - 1].id;
      yield page;
    }
  }
  if (flags.json)
    return writeJsonList((jobs) => jsonText({ formatVersion: 1, jobs, next, workers }), pages());
  await writeTable(pages());
  const more = next ? `; for the next page, add --after ${oneLine(next)}` : "";
  await printPatiently(`${counted(count, "job")}, ${counted(workers.length, "worker")}${more}\n`);
}

function cellsOf({ id, state, submitted, name, status, reason, progress }: JobSummary): string[] {
  const detail = reason ?? (progress ? `${progress.method}, sweep ${progress.sweep}` : status);
  return [id, state, submitted.replace(/\.\d+/, ""), name, detail ?? ""].map(oneLine);
}

/** A column is as wide as its widest cell so far. */
async function writeTable(pages: AsyncIterable<JobSummary[]>): Promise<void> {
  const widths: number[] = [];
  for await (const page of pages) {
    const rows = page.map(cellsOf);
    if (widths.length === 0) rows.unshift(["id", "state", "submitted", "input", "detail"]);
    await printPatiently(columns(rows, widths));
  }
  if (widths.length > 0) await printPatiently("\n");
}
