import { SLICES } from "../redis/build.js";
import type { Link } from "../redis/link.js";

const BULLMQ_KEYS = ["wait", "active", "stalled", "marker", "events", "meta", "id"];

/**
 * BullMQ never expires a queue, but that of slices holds nothing worth keeping. Coordinators and
 * workers renew its keys, and those of the given slices, so that it goes when the last of them does.
 */
export function renewSliceQueue(link: Link, ids: readonly string[] = []): Promise<unknown> {
  return link.renew([...BULLMQ_KEYS, ...ids].map((key) => `${link.keys.prefix}:${SLICES}:${key}`));
}
