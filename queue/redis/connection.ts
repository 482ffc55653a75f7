// The client of each kind of Redis, set up to follow its primary and to mend itself.
import { lookup } from "node:dns";
import { isIP } from "node:net";
import { Cluster, Redis, type RedisOptions } from "ioredis";
import type { Server } from "./address.js";

export type Connection = Redis | Cluster;

export const CONNECT_SECONDS = 5;

/** How long a Redis may say nothing before it is given up. A restart usually takes less. */
const RESTART_SECONDS = 7;
/** By default Sentinel begins a failover after 30 s, and a Cluster after 15 s. */
const FAILOVER_SECONDS = 45;

const REDIRECT_MILLISECONDS = 250;

/** What a primary answers once it has been made a replica. */
const DEMOTED = /\bREADONLY\b|^UNBLOCKED/;

export function patienceSeconds({ kind }: Server): number {
  return kind === "single" ? RESTART_SECONDS : FAILOVER_SECONDS;
}

/** It is not yet connected. It reconnects for as long as `isWanted`. */
export function connectionTo(server: Server, isWanted: () => boolean): Connection {
  const { endpoints, username, password, db, isTls } = server;
  const [{ host }] = endpoints;
  const retryStrategy = (attempt: number): number | null =>
    isWanted() ? Math.min(100 * attempt, 500) : null;
  const common = {
    username,
    password,
    lazyConnect: true,
    connectTimeout: 1000 * CONNECT_SECONDS,
    disconnectTimeout: 100,
    socketTimeout: 60_000,
    maxRetriesPerRequest: null,
  } satisfies RedisOptions;
  const tls = isTls ? {} : undefined;

  switch (server.kind) {
    case "single":
      return new Redis({
        ...common,
        ...endpoints[0],
        db,
        retryStrategy,
        tls: tls && { servername: isIP(host) ? undefined : host },
        // The name may lead to the new primary by now. It may not, so the command fails.
        reconnectOnError: ({ message }) => DEMOTED.test(message),
      });
    case "sentinel":
      return new Redis({
        ...common,
        db,
        retryStrategy,
        name: server.primary,
        sentinels: endpoints.map((endpoint) => ({ ...endpoint })),
        sentinelUsername: server.sentinels.username,
        sentinelPassword: server.sentinels.password,
        sentinelCommandTimeout: 2000,
        sentinelRetryStrategy: retryStrategy,
        sentinelReconnectStrategy: retryStrategy,
        failoverDetector: true,
        tls,
        sentinelTLS: tls,
        enableTLSForSentinelMode: isTls,
        // Here the next connection is sure to be to a primary, so the command is sent again.
        reconnectOnError: ({ message }) => DEMOTED.test(message) && 2,
      });
    case "cluster":
      return new Cluster(
        endpoints.map((endpoint) => ({ ...endpoint })),
        {
          lazyConnect: true,
          redisOptions: { ...common, tls },
          clusterRetryStrategy: retryStrategy,
          // A certificate is for a name, so the name must reach TLS unresolved.
          dnsLookup: isTls ? (name, answer) => answer(null, name) : lookup,
          slotsRefreshInterval: 5000,
          slotsRefreshTimeout: 1000 * CONNECT_SECONDS,
          retryDelayOnFailover: REDIRECT_MILLISECONDS,
          retryDelayOnClusterDown: REDIRECT_MILLISECONDS,
          maxRedirections: (1000 * FAILOVER_SECONDS) / REDIRECT_MILLISECONDS,
        },
      );
  }
}

/** The bytes that have come in, and those that wait to go out. */
export function trafficOf(connection: Connection): { read: number; unsent: number } {
  const traffic = { read: 0, unsent: 0 };
  for (const { stream } of connection instanceof Cluster ? connection.nodes() : [connection]) {
    traffic.read += stream?.bytesRead ?? 0;
    traffic.unsent += stream?.writableLength ?? 0;
  }
  return traffic;
}
