// Redis as several servers on loopback: a primary with a replica and a sentinel, or a Cluster.
import { setTimeout as sleep } from "node:timers/promises";
import { Redis } from "ioredis";
import { freePort, startRedis } from "./redis.js";

const HOST = "127.0.0.1";
const SLOTS = 16384;
const QUICK_SYNC = ["--repl-diskless-sync-delay", 0];

/** A server, with a client of it as `redis`. */
async function startNode(settings, password) {
  const server = await startRedis(settings);
  const redis = new Redis(server.url, {
    password,
    maxRetriesPerRequest: null,
    retryStrategy: () => 50,
  });
  redis.on("error", () => undefined);
  return { ...server, redis, stop: () => (redis.disconnect(), server.stop()) };
}

async function until(isSo) {
  while (!(await isSo())) await sleep(50);
}

export async function startSentinel({ flags = [], password, downAfter = 1000 } = {}) {
  const secrets = password ? ["--requirepass", password, "--masterauth", password] : [];
  const start = () => startNode({ flags: () => [...QUICK_SYNC, ...secrets, ...flags] }, password);
  const primary = await start();
  // Not by a flag, or it would be a replica again if it were restarted after a failover.
  const replica = await start();
  await replica.redis.replicaof(HOST, primary.port);
  await until(async () => /master_link_status:up/.test(await replica.redis.info("replication")));
  const sentinel = await startNode({
    sentinel: [
      `sentinel monitor main ${HOST} ${primary.port} 1`,
      `sentinel down-after-milliseconds main ${downAfter}`,
      "sentinel failover-timeout main 5000",
      ...(password ? [`sentinel auth-pass main ${password}`] : []),
    ],
  });
  await until(async () =>
    /master-link-status,ok/.test(await sentinel.redis.call("SENTINEL", "REPLICAS", "main")),
  );
  return {
    url: `redis+sentinel://${password ? `:${password}@` : ""}${HOST}:${sentinel.port}/main`,
    primary,
    replica,
    sentinel,
    /** Holds the primary's writes, waits until the replica has them all, and promotes the replica. */
    async failOver() {
      const offset = async ({ redis }) =>
        /master_repl_offset:(\d+)/.exec(await redis.info("replication"))[1];
      const hold = () => primary.redis.call("CLIENT", "PAUSE", 60_000, "WRITE");
      await hold();
      await until(async () => (await offset(primary)) === (await offset(replica)));
      // A pause also holds the sentinel's greetings, so it may need asking more than once.
      await until(() => sentinel.redis.call("SENTINEL", "FAILOVER", "main").catch(() => false));
      await until(async () => (await replica.redis.role())[0] === "master");
      await primary.redis.replicaof(HOST, replica.port);
      await primary.redis.call("CLIENT", "UNPAUSE");
    },
    stop: () => Promise.all([sentinel, primary, replica].map(({ stop }) => stop())),
  };
}

export async function startRedisCluster({ count = 3, flags = [] } = {}) {
  const nodes = [];
  for (let k = 0; k < count; k++) {
    const bus = await freePort();
    const own = ["--cluster-enabled", "yes", "--cluster-port", bus];
    const node = await startNode({ flags: () => [...own, ...QUICK_SYNC, ...flags] });
    const [from, to] = [k, k + 1].map((end) => Math.floor((end * SLOTS) / count));
    await node.redis.call("CLUSTER", "ADDSLOTSRANGE", from, to - 1);
    await node.redis.call("CLUSTER", "SET-CONFIG-EPOCH", k + 1);
    for (const other of nodes) await other.redis.call("CLUSTER", "MEET", HOST, node.port, bus);
    nodes.push(node);
  }
  for (const { redis } of nodes)
    await until(async () => /cluster_state:ok/.test(await redis.call("CLUSTER", "INFO")));
  return {
    url: `redis+cluster://${nodes.map(({ port }) => `${HOST}:${port}`).join(",")}`,
    nodes,
    stop: () => Promise.all(nodes.map(({ stop }) => stop())),
  };
}
