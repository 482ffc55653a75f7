import { bufferOf } from "../redis/bytes.js";
import type { Checkpoint } from "./journal.js";
import type { Link } from "../redis/link.js";

/** A checkpoint waits this long for the next worker. */
const KEPT_SECONDS = 24 * 3600;

/** A job stops saving when its checkpoint is this large, so that it cannot fill Redis. */
const MOST_BYTES = 512 * 2 ** 20;

const SAVE = `redis.call("HSET", KEYS[1], ARGV[1], ARGV[2])
redis.call("EXPIRE", KEYS[1], ${KEPT_SECONDS})`;

/** One batch's checkpoint in Redis. Entries wait here until a flush, so a short job stores none. */
export class StoredCheckpoint {
  private readonly key: string;
  private readonly unsaved: [hash: string, bytes: Uint8Array][] = [];
  private size: number = 0;

  constructor(
    private readonly link: Link,
    batchId: string,
    /** Known to have nothing in Redis, which saves asking. */
    private isEmpty: boolean,
  ) {
    this.key = link.keys.checkpoint(batchId);
  }

  async load(): Promise<Checkpoint> {
    const entries = this.isEmpty ? {} : await this.link.redis.hgetallBuffer(this.key);
    for (const bytes of Object.values(entries)) this.size += bytes.length;
    // Copied, since a view would take all of its buffer to the thread.
    return new Map(Object.entries(entries).map(([hash, bytes]) => [hash, new Uint8Array(bytes)]));
  }

  add(hash: string, bytes: Uint8Array): void {
    if ((this.size += bytes.length) <= MOST_BYTES) this.unsaved.push([hash, bytes]);
  }

  async flush(): Promise<void> {
    const saving = this.unsaved
      .splice(0)
      .map(([hash, bytes]) => this.link.script(SAVE, [this.key], hash, bufferOf(bytes)));
    this.isEmpty &&= saving.length === 0;
    await Promise.all(saving);
  }

  async remove(): Promise<void> {
    if (!this.isEmpty) await this.link.redis.del(this.key);
  }
}
