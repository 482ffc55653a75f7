import { isIP } from "node:net";
import type { RedisOptions } from "ioredis";
import { InputError } from "../../src/errors.js";

export interface QueueAddress {
  /** `redis://[[user]:password@]host[:port][/database]`, or `rediss://` for TLS. */
  readonly redis: string;
  /** Keeps the users of one Redis apart; "default" by default. */
  readonly queue?: string;
}

/** The options that a URL stands for. An error never quotes the URL, which may hold a password. */
export function redisOptionsOf(url: string): RedisOptions {
  try {
    const { protocol, hostname, port, username, password, pathname, search, hash } = new URL(url);
    const host = hostname.replace(/^\[|\]$/g, "");
    if (/^rediss?:$/.test(protocol) && host && /^(\/\d*)?$/.test(pathname + search + hash)) {
      return {
        host,
        port: Number(port || 6379),
        db: Number(pathname.slice(1)),
        username: decodeURIComponent(username) || undefined,
        password: decodeURIComponent(password) || undefined,
        tls: protocol === "rediss:" ? { servername: isIP(host) ? undefined : host } : undefined,
      };
    }
  } catch {
    // The message below covers this too.
  }
  throw new InputError(
    "the Redis URL must look like redis://[[user]:password@]host[:port][/database], or rediss:// for TLS;\n" +
      "  percent-encode any of % / ? # in the password",
  );
}
