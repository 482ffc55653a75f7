import { messageOf, RootsweepError } from "../../src/errors.js";
import { placeOf, type QueueAddress, type Server, serverOf } from "./address.js";
import {
  CONNECT_SECONDS,
  type Connection,
  connectionTo,
  patienceSeconds,
  trafficOf,
} from "./connection.js";
import { RedisError } from "./errors.js";
import { Keys, LEASE_MILLISECONDS } from "./keys.js";

const WATCH_SECONDS = 0.25;
/** A large upload is silent for longer, so it is allowed the time that it takes at this rate. */
const SLOWEST_BYTES_A_SECOND = 1e6;

const CAUSES: readonly [RegExp, string][] = [
  [/WRONGPASS|invalid password/, "the password or user name is wrong"],
  [
    /sentinels are unreachable.*NOAUTH/,
    "the sentinels need a password; add ?sentinelPassword=PASSWORD",
  ],
  [/NOAUTH/, "it needs a password; give one as redis://:PASSWORD@host"],
  [/unknown command .sentinel/i, "what answers there is not a sentinel"],
  [/sentinels are unreachable/, "no sentinel answers that knows a primary of that name"],
  [/cluster support disabled/, "it is not a Cluster; give its address as redis://"],
  [/\bMOVED \d|CROSSSLOT|non local key/, "it is a Cluster; give its address as redis+cluster://"],
  [/CLUSTERDOWN/, "the Cluster is down"],
  [/\bREADONLY\b/, "it is a replica; name the primary, or its sentinels with redis+sentinel://"],
  [/ECONNREFUSED/, "the connection was refused; is Redis running there?"],
  [/ENOTFOUND|EAI_AGAIN/, "the host name is not known"],
  [/E(HOST|NET)UNREACH/, "the host is unreachable"],
  [/ETIMEDOUT/, "the connection timed out"],
  [/ECONNRESET|EPIPE|is closed/, "it closed the connection; check redis:// or rediss://"],
  [/Protocol error/, "what answers there is not Redis"],
  [/SELF_SIGNED|UNABLE_TO_VERIFY/, "its certificate is not trusted; set NODE_EXTRA_CA_CERTS"],
  [/\bOOM\b/, "it is out of memory; raise maxmemory, or keep results for less time"],
];

/** The start of a script that needs the time. Redis has the one clock that every machine shares. */
export const LUA_NOW = `local time = redis.call("TIME")
local now = time[1] * 1000 + math.floor(time[2] / 1000)`;

const RENEW = `for _, key in ipairs(KEYS) do redis.call("PEXPIRE", key, ARGV[1]) end`;

type Argument = string | number | Buffer;

/** A connection to one queue. It fails at once if it cannot be made, and later mends itself. */
export class Link {
  readonly redis: Connection;
  readonly keys: Keys;
  /** Names the server in messages, without the password. */
  readonly place: string;
  private readonly server: Server;
  private readonly scripts = new Map<string, string>();
  private readonly waiting = new Set<(error: unknown) => void>();
  private readonly watchdog: NodeJS.Timeout;
  private isClosed: boolean = false;
  private lastError: unknown;
  private silentSeconds: number = 0;
  private bytesRead: number = 0;

  private constructor(readonly address: QueueAddress) {
    this.server = serverOf(address.redis);
    this.keys = new Keys(address.queue ?? "default", this.server.kind === "cluster");
    this.place = placeOf(this.server);
    this.redis = connectionTo(this.server, () => !this.isClosed);
    this.redis.on("error", (error) => (this.lastError = error));
    // BullMQ's copies of this connection may go on trying after it has stopped listening to them.
    const duplicate = this.redis.duplicate.bind(this.redis) as (...words: unknown[]) => Connection;
    Object.assign(this.redis, {
      duplicate: (...words: unknown[]) => duplicate(...words).on("error", () => undefined),
    });
    this.redis.on("ready", () => (this.lastError = undefined));
    this.watchdog = setInterval(() => this.watch(), 1000 * WATCH_SECONDS).unref();
  }

  static async open(address: QueueAddress): Promise<Link> {
    const link = new Link(address);
    const failure = new Promise((_, reject) => {
      link.redis.once("error", reject);
      const silence = new Error(
        `no answer in ${CONNECT_SECONDS} s; check the host, the port, and redis:// or rediss://`,
      );
      setTimeout(reject, 1000 * CONNECT_SECONDS, silence).unref();
    });
    // A failover cuts off a connection that is being made, and the client then makes another.
    const connected = link.redis.connect().catch((error: unknown) => {
      if (link.server.kind !== "sentinel" || !/is closed/.test(messageOf(error))) throw error;
      return new Promise((resolve) => link.redis.once("ready", resolve));
    });
    try {
      await link.ask(Promise.race([failure, connected]));
      return link;
    } catch (error) {
      link.close();
      throw error;
    }
  }

  /** The answer to a request. Without this, a request waits for as long as Redis is away. */
  ask<Answer>(request: Promise<Answer>, signal?: AbortSignal): Promise<Answer> {
    return new Promise<Answer>((resolve, reject) => {
      const forget = (): void => {
        this.waiting.delete(fail);
        signal?.removeEventListener("abort", abort);
      };
      const fail = (error: unknown): void => {
        forget();
        // The client's own error is not passed on, since it quotes the command, password and all.
        if (error instanceof RootsweepError) reject(error);
        else reject(new RedisError(`cannot use ${this.place}: ${this.causeOf(error)}`));
      };
      const abort = (): void => {
        forget();
        reject(signal?.reason as Error);
      };
      this.waiting.add(fail);
      signal?.addEventListener("abort", abort);
      request.then((answer) => (forget(), resolve(answer)), fail);
      if (signal?.aborted) abort();
    });
  }

  /**
   * Runs a Lua script, which is sent once and then called by its hash. Strings come as bytes. It
   * needs at least one key, by which a Cluster finds the queue's node.
   */
  script(lua: string, keys: readonly string[], ...values: Argument[]): Promise<unknown> {
    let name = this.scripts.get(lua);
    if (name === undefined) {
      this.scripts.set(lua, (name = `rootsweep${this.scripts.size}`));
      this.redis.defineCommand(name, { lua });
    }
    const commands = this.redis as unknown as Record<string, (words: Argument[]) => unknown>;
    return commands[`${name}Buffer`]([keys.length, ...keys, ...values]) as Promise<unknown>;
  }

  /** Gives working keys a fresh lease. */
  renew(keys: readonly string[]): Promise<unknown> {
    return this.script(RENEW, keys, LEASE_MILLISECONDS);
  }

  /** A plain line on what went wrong, which never holds the password. */
  causeOf(error: unknown): string {
    // A Cluster says only that it found no node, and keeps the reason aside.
    error = (error as { lastNodeError?: unknown } | undefined)?.lastNodeError ?? error;
    const text = `${(error as NodeJS.ErrnoException | undefined)?.code} ${messageOf(error)}`;
    const { password } = this.server;
    const [line] = messageOf(error).split("\n");
    const known = CAUSES.find(([pattern]) => pattern.test(text));
    return known?.[1] ?? (password ? line.replaceAll(password, "***") : line);
  }

  close(): void {
    this.isClosed = true;
    clearInterval(this.watchdog);
    for (const fail of this.waiting) fail("the connection has been closed");
    this.redis.disconnect();
  }

  /** Counts its own turns, not the time, so that a busy event loop is not taken for a silent Redis. */
  private watch(): void {
    const { read, unsent } = trafficOf(this.redis);
    const isHeard = this.redis.status === "ready" && read !== this.bytesRead;
    const patience = patienceSeconds(this.server);
    this.bytesRead = read;
    this.silentSeconds = isHeard || !this.waiting.size ? 0 : this.silentSeconds + WATCH_SECONDS;
    if (this.silentSeconds < patience + unsent / SLOWEST_BYTES_A_SECOND) return;
    for (const fail of this.waiting) fail(this.lastError ?? `no answer in ${patience} s`);
  }
}
