// A worker's side of a process that runs jobs. A thread would not do: the memory of one cannot be
// measured or limited, and its crash would end the worker and every other job.
import { type ChildProcess, fork } from "node:child_process";
import { writeFile } from "node:fs";
import type { Duplex } from "node:stream";
import { fileURLToPath } from "node:url";
import { messageOf } from "../../src/errors.js";
import {
  type FromProcess,
  type Host,
  type Order,
  SILENCE_MILLISECONDS,
  type ToProcess,
  WATCHDOG_PIPE,
} from "./child/messages.js";
import { MEGABYTE } from "./memory.js";

const PROGRAM = fileURLToPath(new URL("./job-process.js", import.meta.url));

const STOPPING_MILLISECONDS = 1000;

/** How an order came to its end. */
export type Exit =
  | { readonly how: "returned" | "killed" }
  /** The process ended itself because this worker had been frozen. */
  | { readonly how: "neglected" }
  /** Its heap was full. */
  | { readonly how: "exhausted" }
  | { readonly how: "fault" | "died"; readonly reason: string };

export interface Client extends Host {
  /** Told when `megabytes` has been measured. */
  measured(): void;
  /** Told when one of the services threw. The process then gets no answer. */
  failed(error: unknown): void;
}

export class JobProcess {
  megabytes: number = 0;
  cpuMilliseconds: number = 0;
  isAlive: boolean = true;
  /** Whether it has loaded the solver. */
  isReady: boolean = false;
  readonly closed: Promise<void>;
  private readonly child: ChildProcess;
  private readonly watchdog: Duplex | undefined;
  private current: { client: Client; end: (exit: Exit) => void } | undefined;
  private stopping: NodeJS.Timeout | undefined;
  private asked: number = performance.now();
  private verdict: Exit | undefined;

  constructor(maxMemory: number) {
    this.child = fork(PROGRAM, {
      // The heap is then collected hard before the limit is met.
      execArgv: [`--max-old-space-size=${maxMemory}`],
      serialization: "advanced",
      stdio: ["ignore", "ignore", "pipe", "ipc", "pipe"],
    });
    // If Linux has to end a process for want of memory, it should be this one and not the worker.
    if (process.platform === "linux" && this.child.pid)
      writeFile(`/proc/${this.child.pid}/oom_score_adj`, "1000", () => undefined);
    this.watchdog = (this.child.stdio?.[WATCHDOG_PIPE] ?? undefined) as Duplex | undefined;
    this.watchdog?.on("error", () => undefined);
    this.watchdog?.on("data", (lines: Buffer) => {
      const [, bytes, microseconds] = /(\d+) (\d+)\n$/.exec(lines.toString()) ?? [];
      if (!bytes) return;
      [this.megabytes, this.cpuMilliseconds] = [
        Number(bytes) / MEGABYTE,
        Number(microseconds) / 1000,
      ];
      this.current?.client.measured();
    });
    this.child.stderr?.on("data", (text: Buffer) => {
      if (/out of memory/i.test(text.toString())) this.verdict ??= { how: "exhausted" };
    });
    this.child.on("message", (message: FromProcess) => this.hear(message));
    this.closed = new Promise((resolve) => {
      const close = (cause: string): void => {
        this.noticeNeglect();
        this.isAlive = false;
        this.end(this.verdict ?? { how: "died", reason: `its process died (${cause})` });
        resolve();
      };
      this.child.on("close", (status, signal) => close(signal ?? `exit status ${status}`));
      this.child.on("error", (error) => !this.child.pid && close(messageOf(error)));
    });
  }

  run(order: Order, client: Client): Promise<Exit> {
    return new Promise((end) => {
      this.current = { client, end };
      this.send({ order });
    });
  }

  /** Asks for the memory in use, which also tells the process that its worker is well. */
  measure(): void {
    this.noticeNeglect();
    this.asked = performance.now();
    if (this.isAlive) this.watchdog?.write("?");
  }

  /** Asks it to give up its order, and kills it if it has not done so in time. */
  stop(): void {
    if (!this.current) return;
    this.send({ stop: true });
    this.stopping ??= setTimeout(() => this.kill(), STOPPING_MILLISECONDS);
  }

  kill(verdict: Exit = { how: "killed" }): void {
    this.verdict ??= verdict;
    this.isAlive = false;
    this.child.kill("SIGKILL");
  }

  private noticeNeglect(): void {
    if (performance.now() - this.asked > SILENCE_MILLISECONDS - 500)
      this.kill({ how: "neglected" });
  }

  private send(message: ToProcess): void {
    if (this.child.connected) this.child.send(message, () => undefined);
  }

  private end(exit: Exit): void {
    clearTimeout(this.stopping);
    this.current?.end(exit);
    this.current = this.stopping = undefined;
  }

  private hear(message: FromProcess): void {
    const client = this.current?.client;
    if ("isReady" in message) this.isReady = true;
    else if (!client) return;
    else if ("last" in message) {
      const { last: results, fault } = message;
      if (results.length > 0) client.tell({ results });
      this.end(fault === undefined ? { how: "returned" } : { how: "fault", reason: fault });
    } else if ("call" in message) {
      const { call, service, values } = message;
      (client[service] as (...values: unknown[]) => Promise<unknown>).apply(client, values).then(
        (answer) => this.send({ call, answer }),
        (error) => client.failed(error),
      );
    } else client.tell(message);
  }
}
