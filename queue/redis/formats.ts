// Everything that is stored in Redis. All of it is data: nothing here is run, or opened as a path.
import * as z from "zod";
import { decode, encode } from "../../workers/bytes.js";
import { FormatError } from "./errors.js";

export class Format<Value extends object> {
  constructor(
    private readonly what: string,
    private readonly schema: z.ZodType<Value>,
    private readonly version: number = 1,
  ) {}

  stamped(value: Value): Value & { formatVersion: number } {
    return { formatVersion: this.version, ...value };
  }

  toJson(value: Value): string {
    return JSON.stringify(this.stamped(value));
  }

  toBytes(value: Value): Buffer {
    return encode(this.stamped(value));
  }

  /** The value itself, so that its fields keep their order. */
  check(stored: unknown): Value {
    const version = (stored as { formatVersion?: unknown } | null | undefined)?.formatVersion;
    if (typeof version !== "number") throw this.damaged("it has no format version");
    if (version !== this.version) {
      throw new FormatError(
        `${this.what} has format version ${version}, which this release does not know; run one release everywhere`,
      );
    }
    const issue = this.schema.safeParse(stored).error?.issues[0];
    if (issue) throw this.damaged(`${issue.path.join(".")}: ${issue.message}`);
    return stored as Value;
  }

  /** From JSON text or from bytes. */
  read(stored: string | Uint8Array): Value {
    let value: unknown;
    try {
      value = typeof stored === "string" ? JSON.parse(stored) : decode(stored);
    } catch (error) {
      throw this.damaged((error as Error).message);
    }
    return this.check(value);
  }

  private damaged(detail: string): FormatError {
    return new FormatError(`${this.what} is not valid (${detail})`);
  }
}

export type ValueOf<Stored> = Stored extends Format<infer Value> ? Value : never;

/** Safe as a part of a key. */
export const token = z.string().regex(/^[0-9a-z][0-9a-z-]{0,63}$/);
const index = z.int().nonnegative();
const count = z.int().positive();
const items = z.array(z.unknown());

export const workerFormat = new Format(
  "a worker's announcement",
  z.object({ id: z.string(), build: token, threads: count, maxMemory: count.optional() }),
);

/** A task's shared value. It is stored once, under the hash of these bytes. */
export const sharedFormat = new Format("a shared value", z.object({ value: z.unknown() }));

export const taskFormat = new Format(
  "a task",
  z.object({ kind: z.string(), input: z.unknown(), count }),
);

const parts = count.max(4096);
const dispatch = z.object({
  index,
  sector: index,
  version: index,
  order: z.unknown(),
  state: z.unknown().optional(),
});

/** The items of a task in [from, to). The task and its shared value are stored in so many parts. */
export const sliceFormat = new Format(
  "a slice",
  z.object({
    session: token,
    task: index,
    taskParts: parts,
    shared: token,
    sharedParts: parts,
    from: index,
    to: count,
    errands: z.object({ set: z.string(), dispatches: z.array(dispatch).readonly() }).optional(),
  }),
);

export const replyFormat = new Format(
  "a slice's result",
  z.union([
    z.object({
      from: index,
      items,
      milliseconds: z.number().nonnegative(),
      /** The worker, and the CPU seconds that it had used for each thread, before the slice and after. */
      meter: z.tuple([z.string(), z.number(), z.number()]).optional(),
    }),
    z.object({ error: z.string() }),
    /** Another result, of this many bytes. */
    z.object({ deflated: z.instanceof(Uint8Array), length: count.max(1 << 30) }),
  ]),
);

/** What one barrier gave. A checkpoint holds these under the hashes of their tasks. */
export const barrierFormat = new Format("a checkpoint", z.object({ items }));
