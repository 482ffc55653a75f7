// Finished jobs leave BullMQ for keys of their own. BullMQ would copy each result into its stream of
// events, and would remove an old one only when another job ends, after that job's time to keep.
import type { Label } from "../batch.js";
import { type Ending, outcomeFormat } from "../formats.js";
import type { Argument } from "./script.js";

export interface Finished {
  readonly label: Label;
  readonly ending: Ending;
  /** The result, or the head of one that is in parts, as JSON. */
  readonly text?: string;
  /** The job itself, as JSON, if it may be needed again. */
  readonly job?: string;
}

/**
 * Records how the jobs of a batch ended, from `argumentsOf` them. Only a job's first ending counts,
 * so one that ran twice has one result, and one that was cancelled stays so. Returns which were first.
 */
export const SETTLE = `
local function settle(batch, from)
  -- Only a job that is by itself can have parts that would not expire.
  local firsts, isAlone = {}, #ARGV < from + 5
  for k = from, #ARGV, 5 do
    local id, state, submitted, keep, text = unpack(ARGV, k, k + 4)
    local isFirst = isOpen(batch, id)
    firsts[#firsts + 1] = isFirst and 1 or 0
    if isFirst then
      local entry = entryOf(id)
      call("ZADD", finished, string.format("%d", now + keep), id)
      call("SET", resultKey(id), text, "PX", keep)
      call("ZREM", list .. "open", entry)
      call("ZADD", list .. state, submitted, entry)
    end
    if isFirst and isAlone then
      if state == "done" then onParts("PEXPIRE", id, "result", keep) else onParts("DEL", id, "result") end
      if state == "failed" then onParts("PEXPIRE", id, "input", keep) else onParts("DEL", id, "input") end
    end
  end
  return firsts
end`;

/** A finished job is one string of three lines: its outcome, its result, and the job itself. */
export function argumentsOf(all: readonly Finished[]): Argument[] {
  return all.flatMap(({ label: { id, name, submitted, keep }, ending, text = "", job = "" }) => [
    id,
    ending.state,
    submitted,
    Math.ceil(1000 * keep),
    `${outcomeFormat.toJson({ name, submitted, ending })}\n${text}\n${job}`,
  ]);
}
