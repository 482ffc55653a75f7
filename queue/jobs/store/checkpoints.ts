// A batch's checkpoint in Redis: a hash that counts its parts, and a key for each. In version 1 the
// hash itself held the entries, whole.
import * as z from "zod";
import { bufferOf } from "../../../workers/bytes.js";
import { FormatError } from "../../redis/errors.js";
import { Format } from "../../redis/formats.js";
import type { Piece } from "../child/messages.js";
import { type Claim, HOLD, WORK_SECONDS } from "./claim.js";
import { script } from "./script.js";

/** Checkpoints only save time, so they leave the rest of maxmemory to jobs and results. */
const MOST_SHARE = 0.5;

const size = z.int().nonnegative();
const partFormat = new Format<{ pieces: Piece[] }>(
  "a checkpoint",
  z.object({
    pieces: z.array(
      z.object({ hash: z.string(), size, at: size, bytes: z.instanceof(Uint8Array<ArrayBuffer>) }),
    ),
  }),
  2,
);

/** A job that has got further is not what killed its workers, so their deaths are forgiven. */
const SAVE = script(
  HOLD,
  `
if wasFull or not hasRoom(#ARGV[4], ${MOST_SHARE}) then return 0 end
local key = checkpointKey(batch)
local count = call("HINCRBY", key, "parts", 1)
call("SET", key .. ":" .. count, ARGV[4], "EX", ${2 * WORK_SECONDS})
if call("TTL", key .. ":1") < ${WORK_SECONDS} then
  for index = 1, count do call("EXPIRE", key .. ":" .. index, ${2 * WORK_SECONDS}) end
end
call("EXPIRE", key, ${WORK_SECONDS})
if ARGV[5] == "whole" then call("HDEL", bull .. batch, "stc") end
return 1`,
);

/** Returns whether there was room. */
export async function savePieces(claim: Claim, pieces: Piece[]): Promise<boolean> {
  const isWhole = pieces.some(({ at, bytes, size }) => at + bytes.length === size);
  const part = bufferOf(partFormat.toBytes({ pieces }));
  return (await claim.run(SAVE, [part, isWhole ? "whole" : ""])) === 1;
}

/** What is missing or damaged is passed over, and so is computed again. */
export async function* savedPieces({ link, batch }: Claim): AsyncGenerator<Piece[], undefined> {
  const key = link.keys.checkpoint(batch.id);
  for (const hash of await link.redis.hkeys(key)) {
    const bytes = await link.redis.hgetBuffer(key, hash);
    if (!bytes) continue;
    if (hash !== "parts") yield [{ hash, size: bytes.length, at: 0, bytes }];
    else for (let index = 1; index <= Number(bytes); index++) yield* partAt(`${key}:${index}`);
  }

  async function* partAt(name: string): AsyncGenerator<Piece[]> {
    const part = await link.redis.getBuffer(name);
    try {
      if (part) yield partFormat.read(part).pieces;
    } catch (error) {
      if (!(error instanceof FormatError)) throw error;
    }
  }
}
