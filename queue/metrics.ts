// A worker's figures, in Prometheus's text format 0.0.4.
import type { WorkerEvent } from "./events.js";
import type { Counts } from "./jobs/store/upkeep.js";

export interface Readings {
  readonly threads: number;
  readonly running: number;
  readonly memoryBytes: number;
  readonly limitBytes: number;
  readonly isHealthy: boolean;
  /** Missing while Redis is away. */
  readonly counts?: Counts;
}

type Sample = [suffix: string, value: number];

const BUCKET_SECONDS = [0.001, 0.01, 0.1, 1, 10, 100, 1000, 10_000, Infinity];

/** These are there from the start, so that the first of each shows as a rise. */
const ALARMS = ["retrying", "orphaned", "unstored", "paused", "disconnected"];

function family(name: string, type: string, help: string, samples: readonly Sample[]): string {
  const lines = samples.map(([suffix, value]) => `rootsweep_${name}${suffix} ${value}\n`);
  return `# HELP rootsweep_${name} ${help}\n# TYPE rootsweep_${name} ${type}\n${lines.join("")}`;
}

function gauge(name: string, help: string, value: number): string {
  return family(name, "gauge", help, [["", value]]);
}

/** Every value of a label is a word of rootsweep's own, so none needs escaping. */
function by(label: string, values: Readonly<Record<string, number>> = {}): Sample[] {
  return Object.entries(values).map(([name, value]) => [`{${label}="${name}"}`, value]);
}

export class Metrics {
  private readonly ended: Record<string, number> = { done: 0, failed: 0 };
  private readonly events = Object.fromEntries(ALARMS.map((kind) => [kind, 0]));
  private readonly buckets: number[] = BUCKET_SECONDS.map(() => 0);
  private seconds: number = 0;

  count({ kind, seconds }: WorkerEvent): void {
    const counts = kind in this.ended ? this.ended : this.events;
    counts[kind] = (counts[kind] ?? 0) + 1;
    if (kind !== "done") return;
    this.seconds += Number(seconds);
    BUCKET_SECONDS.forEach((most, k) => Number(seconds) <= most && this.buckets[k]++);
  }

  text({ threads, running, memoryBytes, limitBytes, isHealthy, counts }: Readings): string {
    const buckets = BUCKET_SECONDS.map((most, k): Sample => [
      `_bucket{le="${most < Infinity ? most : "+Inf"}"}`,
      this.buckets[k],
    ]);
    const totals: Sample[] = [
      ["_sum", this.seconds],
      ["_count", this.ended.done],
    ];
    return [
      gauge("healthy", "1 if this worker can take jobs.", Number(isHealthy)),
      gauge("threads", "How many jobs it may run at once.", threads),
      gauge("jobs_running", "How many it is running.", running),
      gauge("job_memory_bytes", "The memory of its job processes.", Math.round(memoryBytes)),
      gauge("job_memory_limit_bytes", "The most that one job may use.", limitBytes),
      family("jobs_total", "counter", "The jobs that it has ended.", by("state", this.ended)),
      family("job_seconds", "histogram", "The time to solve a job.", [...buckets, ...totals]),
      family("events_total", "counter", "The other events of its log.", by("kind", this.events)),
      family("queue_jobs", "gauge", "The jobs of the whole queue.", by("state", counts?.jobs)),
      family(
        "queue_batches",
        "gauge",
        "Its batches that have not ended.",
        by("state", counts?.batches),
      ),
    ].join("");
  }
}
