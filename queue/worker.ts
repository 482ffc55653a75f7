import { randomBytes } from "node:crypto";
import { availableParallelism, hostname } from "node:os";
import { checkCount } from "../src/checks.js";
import { InputError } from "../src/errors.js";
import { checkLimit } from "../src/limits.js";
import { logConnection, type WorkerEvent } from "./events.js";
import type { Limits } from "./jobs/attempt.js";
import { JobConsumer } from "./jobs/consumer.js";
import { LEAST_MEGABYTES, MEGABYTE, spareMegabytes } from "./jobs/memory.js";
import { type Counts, countsOf, evictionNote } from "./jobs/store/upkeep.js";
import { Metrics } from "./metrics.js";
import { endpointFrom, type Monitor, type Monitored, startMonitor } from "./monitor.js";
import type { QueueAddress } from "./redis/address.js";
import { BUILD } from "./redis/build.js";
import { Link } from "./redis/link.js";
import { type Log, oneLine } from "./redis/log.js";
import { announce, HEARTBEAT_MILLISECONDS, withdraw } from "./redis/roster.js";
import { SliceConsumer } from "./split/consumer.js";

export interface WorkerOptions extends QueueAddress {
  /** How many jobs, and how many slices, it computes at once; by default, one for each core. */
  readonly threads?: number;
  /** The megabytes that one job may use; by default, what the machine or its cgroup has. */
  readonly maxMemory?: number;
  /** For how long one job may compute; by default, for ever. */
  readonly maxSeconds?: number;
  /** For how many seconds `close` lets jobs run on; 1.5 by default. */
  readonly grace?: number;
  /** Serve /metrics and /healthz at this port of loopback, or at "HOST:PORT". */
  readonly metrics?: string | number;
  /** Told of each event, in one line. */
  readonly onLog?: (line: string) => void;
  /** Told of each event, with its fields. */
  readonly onEvent?: (event: WorkerEvent) => void;
}

export interface QueueWorker {
  /** Finishes or hands back what is in hand, and disconnects. */
  close(): Promise<void>;
}

/** A probe is answered within this time, even if Redis says nothing. */
const PROBE_MILLISECONDS = 900;

function limitsFrom(options: WorkerOptions, threads: number): Limits {
  const { maxMemory = spareMegabytes(threads), maxSeconds = Infinity } = options;
  if (!(Number.isFinite(maxMemory) && maxMemory >= LEAST_MEGABYTES)) {
    throw new InputError(
      `the memory limit must be at least the ${LEAST_MEGABYTES} MB that any job needs, not ${maxMemory}`,
    );
  }
  if (!(maxSeconds > 0))
    throw new InputError(`the time limit must be a positive number of seconds, not ${maxSeconds}`);
  return { maxMemory: Math.floor(maxMemory), maxSeconds };
}

/** Serves whole jobs and slices of sweeps until it is closed. It outlasts any absence of Redis. */
export async function startWorker(options: WorkerOptions): Promise<QueueWorker> {
  const { redis, queue, threads = availableParallelism(), grace = 1.5, onLog, onEvent } = options;
  checkCount(threads, "the number of threads");
  checkLimit("threads", threads);
  if (!(grace >= 0)) throw new InputError(`the grace must be a number of seconds, not ${grace}`);
  const limits = limitsFrom(options, threads);
  const endpoint = options.metrics === undefined ? undefined : endpointFrom(options.metrics);

  const link = await Link.open({ redis, queue });
  const id = `${hostname()}-${process.pid}-${randomBytes(2).toString("hex")}`;
  const metrics = new Metrics();
  const log: Log = (sentence, fields = { kind: "note" }) => {
    const event = oneLine(sentence);
    const told = { event, level: "info" as const, worker: id, queue: link.keys.queue, ...fields };
    metrics.count(told);
    onLog?.(event);
    onEvent?.(told);
  };

  let jobs: JobConsumer | undefined;
  let left: Promise<void> | undefined;
  const probe = (): Promise<Counts | undefined> =>
    link.redis.status === "ready"
      ? link.ask(countsOf(link), AbortSignal.timeout(PROBE_MILLISECONDS)).catch(() => undefined)
      : Promise.resolve(undefined);
  const ailmentOf = (counts: Counts | undefined): string | undefined =>
    !jobs
      ? "starting"
      : left
        ? "stopping"
        : counts
          ? jobs.trouble
          : `${link.place} does not answer`;
  const monitored: Monitored = {
    ailment: async () => ailmentOf(await probe()),
    metrics: async () => {
      const counts = await probe();
      return metrics.text({
        threads,
        running: jobs?.pool.running ?? 0,
        memoryBytes: MEGABYTE * (jobs?.pool.megabytes ?? 0),
        limitBytes: MEGABYTE * limits.maxMemory,
        isHealthy: !ailmentOf(counts),
        counts,
      });
    },
  };

  const self = { id, build: BUILD, threads, maxMemory: limits.maxMemory };
  const beat = (): Promise<unknown> => announce(link, self);
  let monitor: Monitor | undefined;
  let eviction: string | undefined;
  try {
    monitor = endpoint && (await startMonitor(endpoint, monitored));
    eviction = await link.ask(beat().then(() => evictionNote(link)));
  } catch (error) {
    monitor?.close();
    link.close();
    throw error;
  }

  const whole = (jobs = new JobConsumer({ link, threads, limits, log }));
  const slices = new SliceConsumer({ id, link, threads, log });
  const heartbeat = setInterval(() => {
    if (link.redis.status === "ready") beat().catch(() => undefined);
  }, HEARTBEAT_MILLISECONDS);
  logConnection(link, log);
  log(
    `worker ${id} ready: queue ${link.keys.queue}, ${link.place}, threads ${threads}, ${limits.maxMemory} MB a job, build ${BUILD}` +
      (monitor ? `, metrics at ${monitor.url}/metrics` : ""),
    { kind: "ready", threads, maxMemory: limits.maxMemory, build: BUILD, monitor: monitor?.url },
  );
  if (eviction) log(eviction, { kind: "eviction", level: "warning" });

  const leave = async (): Promise<void> => {
    log("stopping", { kind: "stopping" });
    clearInterval(heartbeat);
    withdraw(link, self).catch(() => undefined);
    await Promise.all([whole.close(grace), slices.close()]);
    // Replies come in order, so this one follows those to what was handed back.
    await link.ask(link.redis.ping(), AbortSignal.timeout(500)).catch(() => undefined);
    monitor?.close();
    link.close();
    log("stopped", { kind: "stopped" });
  };
  return { close: () => (left ??= leave()) };
}
