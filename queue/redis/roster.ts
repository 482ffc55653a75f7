// Who is connected. Each worker announces itself every second, so a dead one soon drops out.
import { FormatError } from "./errors.js";
import { type ValueOf, workerFormat } from "./formats.js";
import { type Link, LUA_NOW } from "./link.js";

export type Announcement = ValueOf<typeof workerFormat>;

export const HEARTBEAT_MILLISECONDS = 1000;
const LAPSE_MILLISECONDS = 5000;

const ANNOUNCE = `${LUA_NOW}
redis.call("ZREMRANGEBYSCORE", KEYS[1], "-inf", now)
redis.call("ZADD", KEYS[1], now + ARGV[2], ARGV[1])
redis.call("PEXPIRE", KEYS[1], ARGV[2])`;

const LIST = `${LUA_NOW}
return redis.call("ZRANGEBYSCORE", KEYS[1], now, "+inf")`;

export function announce(link: Link, worker: Announcement): Promise<unknown> {
  const text = workerFormat.toJson(worker);
  return link.script(ANNOUNCE, [link.keys.workers], text, LAPSE_MILLISECONDS);
}

export function withdraw(link: Link, worker: Announcement): Promise<unknown> {
  return link.redis.zrem(link.keys.workers, workerFormat.toJson(worker));
}

export async function connectedWorkers(link: Link): Promise<Announcement[]> {
  const texts = (await link.ask(link.script(LIST, [link.keys.workers]))) as Buffer[];
  return texts.flatMap((text) => {
    try {
      return [workerFormat.read(text.toString())];
    } catch (error) {
      if (error instanceof FormatError) return [];
      throw error;
    }
  });
}

export function noWorkerNote({ keys }: Link): string {
  return `no worker is connected to the queue "${keys.queue}" (start one with: rootsweep worker)`;
}
