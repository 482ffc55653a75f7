import { kindNamed } from "./kinds.js";
import { type Claimed, type Message, unpack } from "./message.js";
import { Recent } from "./recent.js";

/** A value that stays keeps the tables that were derived from it. */
const sharedValues = new Recent<unknown>(8);

/** Computes items of a task until none is left. */
export default async function claimItems(message: Message): Promise<Claimed> {
  const { next, count } = message;
  const claimed: Claimed = [];
  if (Atomics.load(next, 0) >= count) return claimed;
  const shared = sharedValues.get(String(message.sharedId), () => unpack(message.shared));
  const item = (await kindNamed(message.kind)).prepare(shared, message.input);
  for (let index = Atomics.add(next, 0, 1); index < count; index = Atomics.add(next, 0, 1)) {
    claimed.push([index, item(index)]);
  }
  return claimed;
}
