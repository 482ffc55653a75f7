import { decode } from "./bytes.js";
import { claimedFrom, isStopped } from "./claims.js";
import { runErrands } from "./errands.js";
import { kindNamed } from "./kinds.js";
import { type Claimed, type Message } from "./message.js";
import { Recent } from "./recent.js";

/** A value that stays keeps the tables that were derived from it. */
const sharedValues = new Recent<unknown>(8);

/** Computes items of a task until none is left. With no message, it only shows that it has started. */
export default async function claimItems(message: Message | undefined): Promise<Claimed> {
  const claimed: Claimed = [];
  if (!message) return claimed;
  const { claims, first, input, errands, gate } = message;
  const isOver = (): boolean => isStopped(claims);
  if (isOver()) return claimed;
  const shared = sharedValues.get(String(message.sharedId), () => decode(message.shared));
  if (errands) return runErrands(message.kind, shared, input, errands, isOver);

  if (Atomics.add(gate, 0, 1) < 0) return claimed;
  const kind = await kindNamed(message.kind).finally(() => Atomics.sub(gate, 0, 1));
  let item: ((index: number) => unknown) | undefined;
  for (const index of claimedFrom(claims, first))
    claimed.push([index, (item ??= kind.prepare(shared, input))(index)]);
  return claimed;
}
