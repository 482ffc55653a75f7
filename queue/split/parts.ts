// How bytes go into Redis. A long value has several keys, so that no command holds up other clients.
import type { Link } from "../redis/link.js";
import { LEASE_MILLISECONDS } from "../redis/keys.js";

export const PART_BYTES: number = 1 << 20;

export function partCount(bytes: Uint8Array): number {
  return Math.ceil(bytes.length / PART_BYTES);
}

/** The first part has the value's own key. */
export function keysOf(key: string, parts: number): string[] {
  return Array.from({ length: parts }, (_, k) => (k === 0 ? key : `${key}:${k}`));
}

export function storeParts(link: Link, key: string, bytes: Buffer): Promise<unknown> {
  return Promise.all(
    keysOf(key, partCount(bytes)).map((name, k) =>
      link.redis.set(
        name,
        bytes.subarray(k * PART_BYTES, (k + 1) * PART_BYTES),
        "PX",
        LEASE_MILLISECONDS,
      ),
    ),
  );
}

/** In memory that threads share; undefined if a part is gone. */
export async function fetchParts(
  link: Link,
  key: string,
  count: number,
): Promise<Uint8Array | undefined> {
  const parts = await Promise.all(keysOf(key, count).map((name) => link.redis.getBuffer(name)));
  if (!parts.every((part) => part !== null)) return undefined;
  const bytes = new Uint8Array(
    new SharedArrayBuffer(parts.reduce((sum, { length }) => sum + length, 0)),
  );
  let at = 0;
  for (const part of parts) {
    bytes.set(part, at);
    at += part.length;
  }
  return bytes;
}

/**
 * Adds to leased lists. A script would do the same, but copies every byte into Lua. A transaction that
 * a lost connection cuts in two is given up, and what it held is asked for again.
 */
export async function pushAll(
  link: Link,
  entries: readonly [list: string, bytes: Buffer][],
): Promise<void> {
  const transaction = link.redis.multi();
  for (const [list, bytes] of entries) transaction.rpush(list, bytes);
  for (const list of new Set(entries.map(([list]) => list)))
    transaction.pexpire(list, LEASE_MILLISECONDS);
  await transaction.exec().catch((error: Error & { previousErrors?: Error[] }) => {
    if (error.name !== "AbortError") throw error.previousErrors?.[0] ?? error;
  });
}
