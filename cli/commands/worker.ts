import type { Command } from "commander";
import type { WorkerEvent } from "../../queue/events.js";
import type { WorkerOptions } from "../../queue/worker.js";
import { oneLine } from "../../queue/redis/log.js";
import { numberArgument } from "../arguments.js";
import { reportError } from "../exit.js";
import { addQueueFlags, addressFrom } from "../queue-flags.js";

interface WorkerFlags extends Partial<WorkerOptions> {
  readonly json?: boolean;
}

const EXAMPLES = `
It logs one line an event on standard error. SIGTERM or Ctrl-C hands back what it has in hand.

Examples:
  rootsweep worker --redis redis://localhost:6379
  REDIS_URL=rediss://:secret@redis.example:6380 rootsweep worker --threads 4 --queue lab
  rootsweep worker --max-memory 4000 --max-seconds 3600 --metrics 9464 --json`;

const SIGNALS = ["SIGTERM", "SIGINT"] as const;

export function addWorker(program: Command): void {
  addQueueFlags(program.command("worker").description("serve queued jobs and slices of sweeps"))
    .option("--threads <n>", "how many it computes at once (default: every core)", numberArgument)
    .option(
      "--max-memory <MB>",
      "for one job (default: what the machine or its cgroup has)",
      numberArgument,
    )
    .option("--max-seconds <s>", "for one job (default: no limit)", numberArgument)
    .option("--grace <seconds>", "how long SIGTERM waits for jobs (default: 1.5)", numberArgument)
    .option("--metrics <[host:]port>", "serve /metrics and /healthz (default host: 127.0.0.1)")
    .option("--json", "log each event as a line of JSON, with its fields")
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

type Logged = Pick<WorkerEvent, "event" | "kind" | "level">;

/** The lines of one turn of the event loop are written together, since small jobs end in bursts. */
function logger({ json }: WorkerFlags): (event: Logged) => void {
  const events: Logged[] = [];
  const flush = (): void => {
    const time = new Date().toISOString();
    const line = (logged: Logged): string =>
      json ? JSON.stringify({ formatVersion: 1, time, ...logged }) : `${time} ${logged.event}`;
    process.stderr.write(`${events.splice(0).map(line).join("\n")}\n`);
  };
  return (event) => {
    if (events.push(event) === 1) setImmediate(flush);
  };
}

async function runWorker(flags: WorkerFlags): Promise<void> {
  const address = addressFrom(flags);
  const stopping = askedToStop();
  const onEvent = logger(flags);
  // Node would print these itself, on lines of another form.
  process.removeAllListeners("warning");
  process.on("warning", ({ message }) =>
    onEvent({ event: oneLine(message), level: "warning", kind: "note" }),
  );
  const { startWorker } = await import("../../queue/worker.js");
  const worker = await startWorker({ ...flags, ...address, onEvent }).catch((error: unknown) => {
    if (!flags.json) throw error;
    process.exitCode = reportError(error, (event) =>
      onEvent({ event, level: "error", kind: "refused" }),
    );
  });
  if (!worker) return;
  await stopping;
  await worker.close();
  // If Redis is away, BullMQ may still be waiting on a timer to try it again.
  setTimeout(() => process.exit(), 200).unref();
}
