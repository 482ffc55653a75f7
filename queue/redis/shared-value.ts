import { hashOf } from "./hash.js";
import { sharedFormat } from "./formats.js";

export interface SharedValue {
  readonly bytes: Buffer;
  readonly hash: string;
}

const known = new WeakMap<object, SharedValue>();

/** A task's shared value as it is stored. An object is encoded only once. */
export function sharedValueOf(value: unknown): SharedValue {
  const key = Object(value) as object;
  let shared = known.get(key);
  if (shared === undefined) {
    const bytes = sharedFormat.toBytes({ value });
    known.set(key, (shared = { bytes, hash: hashOf(bytes) }));
  }
  return shared;
}
