import { EventEmitter } from "node:events";
import { Piscina } from "piscina";
import { THREAD_FILE } from "./redis/build.js";

/** What every order to a thread carries. */
export interface Order {
  /** Marks the news that the thread sends about this order. */
  readonly ticket: number;
  /** Becomes 1 when the thread should stop. */
  readonly stop: Int32Array;
}

export interface Run<Result> {
  /** Undefined if the run was stopped. Rejects if its thread failed. */
  readonly result: Promise<Result | undefined>;
  /** Asks the thread to stop, and replaces it if it has not done so in time. */
  stop(): void;
}

const STOPPING_MILLISECONDS = 1000;

/** Threads that run one function of job-thread.ts, so that the event loop stays free to hold locks. */
export class Threads<Request, Result, News = never> {
  private readonly piscina: Piscina;
  private readonly listeners = new Map<number, ((news: News) => void) | undefined>();
  private tickets: number = 0;

  constructor(name: "runSlice", count: number) {
    this.piscina = new Piscina({
      filename: THREAD_FILE.href,
      name,
      minThreads: count,
      maxThreads: count,
      execArgv: [],
      recordTiming: false,
    });
    this.piscina.on("message", ({ ticket, news }: { ticket: number; news: News }) =>
      this.listeners.get(ticket)?.(news),
    );
    // A thread that fails between orders is replaced, and nothing was lost with it.
    this.piscina.on("error", () => undefined);
  }

  start(request: Request, onNews?: (news: News) => void): Run<Result> {
    const order: Order = { ticket: this.tickets++, stop: new Int32Array(new SharedArrayBuffer(4)) };
    const signal = new EventEmitter();
    let timer: NodeJS.Timeout | undefined;
    const run = async (): Promise<Result | undefined> => {
      this.listeners.set(order.ticket, onNews);
      try {
        return (await this.piscina.run({ ...request, ...order }, { signal })) as Result | undefined;
      } catch (error) {
        if (timer === undefined) throw error;
      } finally {
        clearTimeout(timer);
        this.listeners.delete(order.ticket);
      }
    };
    return {
      result: run(),
      stop: () => {
        if (!this.listeners.has(order.ticket)) return;
        Atomics.store(order.stop, 0, 1);
        timer ??= setTimeout(() => signal.emit("abort"), STOPPING_MILLISECONDS);
      },
    };
  }

  close(): Promise<void> {
    return this.piscina.destroy();
  }
}
