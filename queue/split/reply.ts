// The text of a long list of roots deflates to an eighth, for less CPU time than Redis and the
// coordinator would spend on its bytes. Doubles hardly shrink, so other replies go as they are.
import { deflateRawSync, inflateRawSync } from "node:zlib";
import { FormatError } from "../redis/errors.js";
import { replyFormat, type ValueOf } from "../redis/formats.js";

type Reply = Exclude<ValueOf<typeof replyFormat>, { deflated: unknown }>;

const FEWEST_BYTES = 1 << 16;

export function writeReply(reply: Reply): Buffer {
  const bytes = replyFormat.toBytes(reply);
  const isText = "items" in reply && reply.items[0] instanceof Uint8Array;
  if (!isText || bytes.length < FEWEST_BYTES) return bytes;
  return replyFormat.toBytes({
    deflated: deflateRawSync(bytes, { level: 1 }),
    length: bytes.length,
  });
}

export function readReply(bytes: Uint8Array): Reply {
  const outer = replyFormat.read(bytes);
  if (!("deflated" in outer)) return outer;
  const reply = replyFormat.read(inflated(outer.deflated, outer.length));
  if ("deflated" in reply) throw new FormatError("a slice's result is deflated twice");
  return reply;
}

function inflated(deflated: Uint8Array, length: number): Buffer {
  try {
    // With room to spare, zlib fills one buffer, and nothing is copied.
    return inflateRawSync(deflated, { chunkSize: length + 64, maxOutputLength: length });
  } catch (error) {
    throw new FormatError(`a slice's result is not valid (${(error as Error).message})`);
  }
}
