// What a worker says of itself: a sentence for people, and fields for programs.
import type { Link } from "./redis/link.js";
import type { Fields, Log } from "./redis/log.js";

export interface WorkerEvent extends Fields {
  readonly level: "info" | "warning" | "error";
  /** The sentence. */
  readonly event: string;
  readonly worker: string;
  readonly queue: string;
}

/** These say no more than that Redis is away. */
const ABSENCE = /refused|closed the connection/;

/** Logs each loss of Redis, each new cause that keeps it lost, and its return. */
export function logConnection(link: Link, log: Log): void {
  const { redis, place } = link;
  const causes = new Set<string>();
  let isLost = false;
  const lose = (): void => {
    if (!isLost)
      log(`lost ${place}; trying to reconnect`, { kind: "disconnected", level: "warning" });
    isLost = true;
  };
  redis.on("reconnecting", lose);
  redis.on("error", (error: unknown) => {
    const reason = link.causeOf(error);
    if (ABSENCE.test(reason) || causes.has(reason)) return;
    causes.add(reason);
    log(`cannot use ${place}: ${reason}`, { kind: "refused", level: "error", reason });
  });
  redis.on("ready", () => {
    if (isLost) log(`reconnected to ${place}`, { kind: "reconnected" });
    isLost = false;
    causes.clear();
  });
}
