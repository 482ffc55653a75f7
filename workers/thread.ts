import { kindNamed } from "./kinds.js";
import { type Claimed, type Message, unpack } from "./message.js";

const REMEMBERED = 8;
const sharedValues = new Map<number, unknown>();

/** The most recently used values stay, and with them the tables derived from a polynomial. */
function sharedValue({ sharedId, shared }: Message): unknown {
  const value = sharedValues.has(sharedId) ? sharedValues.get(sharedId) : unpack(shared);
  sharedValues.delete(sharedId);
  sharedValues.set(sharedId, value);
  if (sharedValues.size > REMEMBERED) sharedValues.delete([...sharedValues.keys()][0]);
  return value;
}

/** Computes items of a task until none is left. */
export default async function claimItems(message: Message): Promise<Claimed> {
  const { next, count } = message;
  const claimed: Claimed = [];
  if (Atomics.load(next, 0) >= count) return claimed;
  const item = (await kindNamed(message.kind)).prepare(sharedValue(message), message.input);
  for (let index = Atomics.add(next, 0, 1); index < count; index = Atomics.add(next, 0, 1)) {
    claimed.push([index, item(index)]);
  }
  return claimed;
}
