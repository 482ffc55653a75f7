import type { Dispatch } from "../src/execution/placement.js";
import { encode } from "./bytes.js";
import type { Claims } from "./claims.js";

/**
 * What each thread is sent for a task. The threads claim its items, unless
 * they are steps of sectors, which go to their owners.
 */
export interface Message {
  readonly kind: string;
  /** Names the shared value, so that a thread decodes it only once. */
  readonly sharedId: number;
  readonly shared: Uint8Array;
  readonly input: unknown;
  readonly claims: Claims;
  /** The item to begin with. */
  readonly first: number;
  readonly errands?: Errands;
  /** How many loads of modules the thread has begun and not ended, plus CLOSED if it is to end. */
  readonly gate: Int32Array;
}

/** Node can abort when a thread is ended while it loads modules. So it loads none once it is CLOSED. */
export const CLOSED: number = -(1 << 30);

/** One step of the sectors that a thread owns. */
export interface Errands {
  /** Names the set of sectors. */
  readonly set: string;
  readonly dispatches: readonly Dispatch[];
}

export type Claimed = [index: number, item: unknown][];

/** In shared memory, so that a message carries it without a copy. */
export function pack(value: unknown): Uint8Array {
  const bytes = encode(value);
  const packed = new Uint8Array(new SharedArrayBuffer(bytes.length));
  packed.set(bytes);
  return packed;
}
