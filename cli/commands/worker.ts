import type { Command } from "commander";
import { numberArgument } from "../arguments.js";
import { addQueueFlags, addressFrom, type QueueFlags } from "../queue-flags.js";

interface WorkerFlags extends QueueFlags {
  readonly threads?: number;
  readonly json?: boolean;
}

const EXAMPLES = `
It logs one line an event on standard error. SIGTERM or Ctrl-C hands back what it has in hand.

Examples:
  rootsweep worker --redis redis://localhost:6379
  REDIS_URL=rediss://:secret@redis.example:6380 rootsweep worker --threads 4 --queue lab`;

const SIGNALS = ["SIGTERM", "SIGINT"] as const;

export function addWorker(program: Command): void {
  addQueueFlags(program.command("worker").description("serve queued jobs and slices of sweeps"))
    .option("--threads <n>", "how many it computes at once (default: every core)", numberArgument)
    .option("--json", "log each event as a line of JSON")
    .addHelpText("after", EXAMPLES)
    .action(runWorker);
}

/** Resolves at the first signal. A second one ends the process as usual. */
function askedToStop(): Promise<void> {
  return new Promise((resolve) => {
    const stop = (): void => {
      for (const signal of SIGNALS) process.off(signal, stop);
      resolve();
    };
    for (const signal of SIGNALS) process.on(signal, stop);
  });
}

/** The lines of one turn of the event loop are written together, since small jobs end in bursts. */
function logger({ json }: WorkerFlags): (event: string) => void {
  const events: string[] = [];
  const flush = (): void => {
    const time = new Date().toISOString();
    const line = (event: string): string =>
      json ? JSON.stringify({ formatVersion: 1, time, event }) : `${time} ${event}`;
    process.stderr.write(`${events.splice(0).map(line).join("\n")}\n`);
  };
  return (event) => {
    if (events.push(event) === 1) setImmediate(flush);
  };
}

async function runWorker(flags: WorkerFlags): Promise<void> {
  const address = addressFrom(flags);
  const stopping = askedToStop();
  const onLog = logger(flags);
  const { startWorker } = await import("../../queue/worker.js");
  const worker = await startWorker({ ...address, threads: flags.threads, onLog });
  await stopping;
  await worker.close();
  // If Redis is away, BullMQ may still be waiting on a timer to try it again.
  setTimeout(() => process.exit(), 200).unref();
}
