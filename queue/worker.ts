import { randomBytes } from "node:crypto";
import { availableParallelism, hostname } from "node:os";
import { checkLimit } from "../src/limits.js";
import { checkCount } from "../src/checks.js";
import type { QueueAddress } from "./redis/address.js";
import { BUILD } from "./redis/build.js";
import { JobConsumer } from "./jobs/consumer.js";
import { Link } from "./redis/link.js";
import { oneLine } from "./redis/log.js";
import { announce, HEARTBEAT_MILLISECONDS, withdraw } from "./redis/roster.js";
import { SliceConsumer } from "./split/consumer.js";

export interface WorkerOptions extends QueueAddress {
  /** How many jobs, and how many slices, it computes at once; by default, one for each core. */
  readonly threads?: number;
  /** Told of each event, in one line. */
  readonly onLog?: (line: string) => void;
}

export interface QueueWorker {
  /** Finishes or hands back what is in hand, and disconnects. */
  close(): Promise<void>;
}

/** Serves whole jobs and slices of sweeps until it is closed. It outlasts any absence of Redis. */
export async function startWorker(options: WorkerOptions): Promise<QueueWorker> {
  const { redis, queue, threads = availableParallelism(), onLog } = options;
  checkCount(threads, "the number of threads");
  checkLimit("threads", threads);
  const log = (event: string): void => onLog?.(oneLine(event));
  const link = await Link.open({ redis, queue });
  const id = `${hostname()}-${process.pid}-${randomBytes(2).toString("hex")}`;
  const self = { id, build: BUILD, threads };
  const beat = (): Promise<unknown> => announce(link, self);
  await link.ask(beat()).catch((error) => {
    link.close();
    throw error;
  });

  const settings = { link, threads, log };
  const consumers = [new JobConsumer(settings), new SliceConsumer({ ...settings, id })];
  const heartbeat = setInterval(() => {
    if (link.redis.status === "ready") beat().catch(() => undefined);
  }, HEARTBEAT_MILLISECONDS);
  const logLoss = (): void => {
    log(`lost ${link.place}; trying to reconnect`);
    link.redis.once("ready", () => {
      log(`reconnected to ${link.place}`);
      link.redis.once("reconnecting", logLoss);
    });
  };
  link.redis.once("reconnecting", logLoss);
  log(
    `worker ${id} ready: queue ${link.keys.queue}, ${link.place}, threads ${threads}, build ${BUILD}`,
  );

  const leave = async (): Promise<void> => {
    log("stopping");
    clearInterval(heartbeat);
    withdraw(link, self).catch(() => undefined);
    await Promise.all(consumers.map((consumer) => consumer.close()));
    // Replies come in order, so this one follows those to what was handed back.
    await link.ask(link.redis.ping(), AbortSignal.timeout(500)).catch(() => undefined);
    link.close();
    log("stopped");
  };
  let left: Promise<void> | undefined;
  return { close: () => (left ??= leave()) };
}
