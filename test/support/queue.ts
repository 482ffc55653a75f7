import { execFileSync } from "node:child_process";
import { connect, startWorker } from "../../dist/queue.js";
import { startCluster, until } from "./cluster.js";

export const WAIT = { wait: true, onNote: () => undefined };

/** As `startCluster`, with a client, and with workers in this process, which cost less to start. */
export async function startQueue(atEnd, flags: string[] = []) {
  const cluster = await startCluster({ atEnd, flags });
  const client = await connect({ redis: cluster.url });
  atEnd(() => client.close());

  async function serve(options = {}) {
    const lines: string[] = [];
    const onLog = (line: string) => lines.push(line);
    const worker = await startWorker({
      redis: cluster.url,
      threads: 1,
      grace: 0,
      onLog,
      ...options,
    });
    atEnd(() => worker.close());
    const matching = (pattern: RegExp) => lines.filter((line) => pattern.test(line));
    const logged = (pattern: RegExp) => until(() => pattern.exec(lines.join("\n")));
    return { ...worker, matching, logged };
  }

  return {
    ...cluster,
    client,
    serve,
    env: { REDIS_URL: cluster.url },
    states: async () => (await client.jobs()).map(({ state }) => state),
    /** The keys, but for those by which live workers make themselves known. */
    jobKeys: async () =>
      (await cluster.redis.keys("*")).filter((key) => !/:(workers|watched)$/.test(key)),
    /** Sets maxmemory to so many bytes more than is in use. */
    leaveRoom: async (bytes: number) => {
      // Since version 7, Redis would take 24 kB of that for each command that it sees for the first time.
      await cluster.redis.config("SET", "latency-tracking", "no").catch(() => undefined);
      const used = Number(/used_memory:(\d+)/.exec(await cluster.redis.info("memory"))![1]);
      await cluster.redis.config("SET", "maxmemory", used + bytes);
    },
  };
}

/** The ids of a process's children that are alive. */
export function childrenOf(pid: number): number[] {
  const table = execFileSync("ps", ["-A", "-o", "pid=,ppid=,stat="], { encoding: "utf8" });
  return [...table.matchAll(/(\d+) +(\d+) +[^Z ]/g)]
    .filter(([, , parent]) => Number(parent) === pid)
    .map(([, child]) => Number(child));
}
