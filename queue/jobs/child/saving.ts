// Carries a checkpoint between a job process and its worker, in pieces that fit a part.
import type { Checkpoint } from "../journal.js";
import { PART_BYTES } from "../parts.js";
import type { Host, Order, Piece } from "./messages.js";

/** Entries are sent this often, so a short job stores none. */
const SAVE_MILLISECONDS = 200;

/** An entry counts only if every piece of it is there. They were saved in order. */
export async function loadCheckpoint(
  host: Host,
  order: Order,
): Promise<{ checkpoint: Checkpoint; room: number }> {
  const checkpoint: Checkpoint = new Map();
  let open: { hash: string; entry: Uint8Array; filled: number } | undefined;
  let room = order.checkpointBytes;
  for (let pieces; order.mayHaveCheckpoint && (pieces = await host.loadPieces());) {
    for (const { hash, size, at, bytes } of pieces) {
      if (at === 0)
        open = size <= room ? { hash, entry: new Uint8Array(size), filled: 0 } : undefined;
      if (open?.hash !== hash || open.filled !== at || at + bytes.length > open.entry.length)
        continue;
      open.entry.set(bytes, at);
      if ((open.filled += bytes.length) < open.entry.length) continue;
      checkpoint.set(hash, open.entry);
      room -= size;
    }
  }
  return { checkpoint, room };
}

function* partsOf(entries: Checkpoint): Generator<Piece[]> {
  let [pieces, room]: [Piece[], number] = [[], PART_BYTES];
  for (const [hash, entry] of entries) {
    for (let at = 0; at < entry.length;) {
      const bytes = entry.subarray(at, at + room);
      pieces.push({ hash, size: entry.length, at, bytes });
      at += bytes.length;
      if ((room -= bytes.length) > 0) continue;
      yield pieces;
      [pieces, room] = [[], PART_BYTES];
    }
  }
  if (pieces.length > 0) yield pieces;
}

export class Saver {
  private unsaved: Checkpoint = new Map();
  private timer: NodeJS.Timeout | undefined;
  private sending: Promise<void> = Promise.resolve();

  constructor(
    private readonly host: Host,
    private room: number,
  ) {}

  /** Resolves once what is being sent has gone. The solve waits for that, so that entries cannot pile up. */
  async add(hash: string, bytes: Uint8Array): Promise<void> {
    if (bytes.length > this.room) return;
    this.room -= bytes.length;
    this.unsaved.set(hash, bytes);
    this.timer ??= setTimeout(() => void this.flush(), SAVE_MILLISECONDS);
    await this.sending;
  }

  get sent(): Promise<void> {
    return this.sending;
  }

  flush(): Promise<void> {
    const entries = this.unsaved;
    this.discard();
    return (this.sending = this.sending.then(async () => {
      for (const pieces of partsOf(entries)) if (!(await this.host.savePieces(pieces))) return;
    }));
  }

  discard(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.unsaved = new Map();
  }
}
