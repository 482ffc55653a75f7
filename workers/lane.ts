import { setTimeout as sleep } from "node:timers/promises";
import type { Piscina } from "piscina";
import { type Claimed, CLOSED, type Message } from "./message.js";

/** Messages to one thread. All but the last are of tasks that ended without it. */
const MOST_UNANSWERED = 4;

/** One thread. A pool of piscina's would give a message to any thread, but a sector has its own. */
export class Lane {
  private readonly piscina: Piscina;
  private readonly gate = new Int32Array(new SharedArrayBuffer(4));
  private readonly started: Promise<unknown>;
  private unanswered: number = 0;

  constructor(Threads: typeof Piscina, file: URL, onError: (error: unknown) => void) {
    this.piscina = new Threads({
      filename: file.href,
      // If the thread were not kept alive, each barrier would wait for it to start.
      minThreads: 1,
      maxThreads: 1,
      // A message that piscina queues is sent only when the caller rests, which may be too late.
      concurrentTasksPerWorker: MOST_UNANSWERED,
      execArgv: [],
      recordTiming: false,
    }).on("error", onError);
    this.started = this.piscina.run(undefined).catch(onError);
  }

  get isBehind(): boolean {
    return this.unanswered >= MOST_UNANSWERED - 1;
  }

  run(message: Omit<Message, "gate">): Promise<Claimed> {
    this.unanswered++;
    const answer = this.piscina.run({ ...message, gate: this.gate }) as Promise<Claimed>;
    return answer.finally(() => this.unanswered--);
  }

  async close(): Promise<void> {
    await this.started;
    while (Atomics.compareExchange(this.gate, 0, 0, CLOSED) > 0 && this.unanswered > 0)
      await sleep(2);
    await this.piscina.destroy();
  }
}
