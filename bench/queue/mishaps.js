// The workers of the soak, and what befalls them and Redis.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import { CLI } from "../measure.js";

const WORKERS = 3;

export function startFleet(url, onEvent) {
  function start() {
    const words = [CLI, "worker", "--threads", "1", "--json", "--redis", url];
    const child = spawn(process.execPath, words, { stdio: ["ignore", "ignore", "pipe"] });
    const kill = () => child.kill("SIGKILL");
    process.once("exit", kill);
    const worker = { child, ended: once(child, "close").then(() => process.off("exit", kill)) };
    createInterface(child.stderr).on("line", (line) => {
      // A worker that is killed may leave half a line.
      if (child.killed && !line.endsWith("}")) return;
      const event = JSON.parse(line);
      if (event.kind === "ready") worker.isReady = true;
      if (event.kind === "running") worker.busySince = performance.now();
      if (event.kind === "done") worker.busySince = 0;
      onEvent(event);
    });
    // One that starts while Redis is away exits, and is started again, as a service manager would.
    child.on("exit", (status) => {
      const place = workers.indexOf(worker);
      if (status === 4 && !worker.isReady && place >= 0) workers[place] = start();
    });
    return worker;
  }
  const workers = Array.from({ length: WORKERS }, start);
  /** One that is in the middle of a job, if any soon is. */
  async function victim() {
    const free = () => workers.filter(({ isFrozen }) => !isFrozen);
    for (let tries = 0; tries < 100 && !free().some(({ busySince }) => busySince); tries++)
      await sleep(20);
    return free().find(({ busySince }) => busySince) ?? free()[0];
  }
  return {
    async replace(signal) {
      const worker = await victim();
      worker.child.kill(signal);
      workers[workers.indexOf(worker)] = start();
      await worker.ended;
    },
    async freeze(seconds) {
      const worker = await victim();
      worker.isFrozen = worker.child.kill("SIGSTOP");
      await sleep(1000 * seconds);
      worker.isFrozen = !worker.child.kill("SIGCONT");
    },
    /** Gives the exit statuses. */
    stop: () =>
      Promise.all(
        workers.map(({ child, ended }) => (child.kill(), ended.then(() => child.exitCode))),
      ),
  };
}

/** Each is given with how often it happens. The failover comes once, so Redis has two primaries in turn. */
export function mishapsOf(fleet, servers) {
  let { primary } = servers;
  const isLinked = async () => {
    const [, , replicas] = await primary.redis.role();
    return replicas.length > 0;
  };
  async function restart(seconds) {
    await primary.kill();
    await sleep(1000 * seconds);
    await primary.start();
  }
  async function fill(seconds) {
    const { redis } = primary;
    const used = Number(/used_memory:(\d+)/.exec(await redis.info("memory"))[1]);
    await redis.config("SET", "maxmemory", used + 2e6);
    const ballast = Buffer.alloc(1e5);
    for (const end = performance.now() + 1000 * seconds; performance.now() < end;)
      await redis.rpush("ballast", ballast).catch(() => sleep(100));
    await redis.del("ballast");
    await redis.config("SET", "maxmemory", 0);
  }
  async function failOver() {
    const replicas = () => servers.sentinel.redis.call("SENTINEL", "REPLICAS", "main");
    while (!(await isLinked()) || !/master-link-status,ok/.test(await replicas())) await sleep(100);
    await servers.failOver();
    primary = servers.replica;
  }
  return {
    primary: () => primary,
    kinds: [
      ["a worker is killed", 8, () => fleet.replace("SIGKILL")],
      ["a worker gets SIGTERM", 3, () => fleet.replace("SIGTERM")],
      ["a worker is frozen for 2 s", 2, () => fleet.freeze(2)],
      ["a worker is frozen for 12 s", 2, () => fleet.freeze(12)],
      ["Redis is killed and restarted", 2, () => restart(0.5)],
      ["Redis is away for 14 s", 1, () => restart(14)],
      ["Redis is full for 5 s", 2, () => fill(5)],
      ["Sentinel fails over", 1, failOver],
    ],
  };
}
