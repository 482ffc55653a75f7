// The program of a job process. It runs one order at a time.
import { Worker } from "node:worker_threads";
import { messageOf } from "../../../src/errors.js";
import type { FromProcess, Host, JobResult, Order, Services, ToProcess } from "./messages.js";
import { runJob } from "./run-job.js";
import { loadCheckpoint } from "./saving.js";

/** Results go to the worker together, since a message costs a good part of a small solve. */
const GATHER_MILLISECONDS = 50;

const answers = new Map<number, (answer: never) => void>();
const results: JobResult[] = [];
let calls = 0;
let stopper = new AbortController();

function send(message: FromProcess): void {
  process.send?.(message, undefined, undefined, () => undefined);
}

function flush(): void {
  if (results.length > 0) send({ results: results.splice(0) });
}

function service<Name extends keyof Services>(name: Name): Services[Name] {
  return (...values: unknown[]) =>
    new Promise<never>((resolve) => {
      flush();
      answers.set(++calls, resolve);
      send({ call: calls, service: name, values });
    });
}

const host: Host = {
  tell: (news) => (flush(), send(news)),
  inputPart: service("inputPart"),
  loadPieces: service("loadPieces"),
  savePieces: service("savePieces"),
  putResultPart: service("putResultPart"),
  commitResult: service("commitResult"),
};

async function obey(order: Order): Promise<void> {
  const { signal } = (stopper = new AbortController());
  const gathering = setInterval(flush, GATHER_MILLISECONDS);
  let fault: string | undefined;
  try {
    const { checkpoint, room } = await loadCheckpoint(host, order);
    for (const [k, job] of order.jobs.entries()) {
      const isLast = k === order.jobs.length - 1;
      const result = await runJob(job, {
        host,
        address: order.address,
        checkpoint,
        isLast,
        room,
        signal,
      });
      if (signal.aborted) break;
      if (result) results.push(result);
    }
  } catch (error) {
    if (!signal.aborted) fault = messageOf(error);
  }
  clearInterval(gathering);
  send({ last: results.splice(0), fault });
}

// A terminal or a service manager signals every process of the worker, which itself decides.
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => undefined);
new Worker(new URL("./job-watchdog.js", import.meta.url), { execArgv: [] }).unref();
process.on("message", (message: ToProcess) => {
  if ("order" in message) void obey(message.order);
  else if ("stop" in message) stopper.abort();
  else {
    answers.get(message.call)?.(message.answer as never);
    answers.delete(message.call);
  }
});
send({ isReady: true });
