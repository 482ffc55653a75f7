// How jobs stand, by their ids.
import type { Link } from "../../redis/link.js";
import { type Batch, type Label, labelsOf } from "../batch.js";
import {
  type JobState,
  type JobSummary,
  legibleOutcome,
  summaryOfEnded,
  summaryOfOpen,
} from "../summary.js";
import { script, textsOf } from "./script.js";

export interface OpenJob {
  readonly kind: "open";
  readonly summary: JobSummary;
  readonly batch: string;
  readonly label: Label;
  /** Every job that the batch was given. */
  readonly labels: readonly Label[];
}

export type Found =
  | OpenJob
  | { readonly kind: "ended"; readonly summary: JobSummary }
  | { readonly kind: "expired"; readonly summary?: undefined; readonly time: string }
  | { readonly kind: "unknown"; readonly summary?: undefined };

/** A reply stops at about this size, since a batch that another client added may be of any. */
const MOST_BYTES = 2 ** 21;

/** It also takes off the lists what an earlier release, or another client, has made stale. */
const LOOK = script(`
local jobs, batches, isTold, bytes, isActive = {}, {}, {}, 0, nil
local function tell(batch)
  isActive, isTold[batch] = isActive or activeBatches(), true
  local fields = call("HMGET", bull .. batch, "name", "data", "timestamp", "progress", "trouble", "failedReason")
  local state, reason = "waiting", ""
  if isActive[batch] then state, reason = "running", fields[5] or ""
  elseif fields[6] and call("ZSCORE", bull .. "delayed", batch) then state, reason = "retrying", fields[6] end
  batches[#batches + 1] = { batch, fields[1] or "", fields[2], fields[3] or 0, state, fields[4] or "", reason }
  bytes = bytes + #fields[2]
end
for k, id in ipairs(ARGV) do
  if bytes > ${MOST_BYTES} then break end
  local outcome, expiry = outcomeOf(id), call("ZSCORE", finished, id)
  local batch = not outcome and not expiry and batchOf(id)
  if batch and isOpen(batch, id) then
    if not isTold[batch] then tell(batch) end
    jobs[k] = { "open", batch }
  else
    jobs[k] = { outcome and "ended" or expiry and "expired" or "unknown", expiry or "", outcome or "" }
    if call("ZSCORE", list .. "open", entryOf(id)) then call("ZREM", list .. "open", entryOf(id)) end
  end
end
return { jobs, batches }`);

const READ = script(`
local batches, bytes = {}, 0
for k, batch in ipairs(ARGV) do
  if bytes > ${MOST_BYTES} then break end
  local name, data, time = unpack(call("HMGET", bull .. batch, "name", "data", "timestamp"))
  batches[k], bytes = data and { batch, name or "", data, time or 0 } or {}, bytes + #(data or "")
end
return batches`);

function batchFrom([id, name, text, time]: string[]): Batch {
  let data: unknown;
  try {
    data = JSON.parse(text);
  } catch {
    // The batch is listed without a name.
  }
  return { id, name, data, timestamp: Number(time) };
}

/** Answers for the first few of the ids at least. */
async function lookSome(link: Link, ids: readonly string[]): Promise<Found[]> {
  const [jobs, told] = (await LOOK(link, ids)) as unknown[][];
  const batches = new Map(
    told.map(textsOf).map((fields) => {
      const [state, progress, reason] = fields.slice(4);
      const standing = { state: state as JobState, progress, reason };
      return [fields[0], { labels: labelsOf(batchFrom(fields)), standing }];
    }),
  );
  return jobs.map(textsOf).map(([kind, where, outcome], k): Found => {
    const id = ids[k];
    const batch = kind === "open" ? batches.get(where) : undefined;
    const label = batch?.labels.find((candidate) => candidate.id === id);
    if (batch && label) {
      const summary = summaryOfOpen(label, batch.standing);
      return { kind: "open", summary, batch: where, label, labels: batch.labels };
    }
    if (kind === "open" || kind === "unknown") return { kind: "unknown" };
    const time = where ? new Date(Number(where)).toISOString() : undefined;
    if (kind === "expired") return { kind, time: time ?? "" };
    return { kind: "ended", summary: summaryOfEnded(id, legibleOutcome(id, outcome), time) };
  });
}

export async function look(link: Link, ids: readonly string[]): Promise<Found[]> {
  const found: Found[] = [];
  while (found.length < ids.length) found.push(...(await lookSome(link, ids.slice(found.length))));
  return found;
}

const BATCHES_AT_ONCE = 64;

/** The jobs that each batch was given, for those batches that are still in BullMQ. */
export async function* labelsIn(
  link: Link,
  batches: readonly string[],
): AsyncGenerator<[batch: string, labels: Label[]][]> {
  for (let next = 0; next < batches.length;) {
    const read = (await link.ask(
      READ(link, batches.slice(next, next + BATCHES_AT_ONCE)),
    )) as unknown[];
    next += read.length;
    yield read
      .map(textsOf)
      .filter((fields) => fields.length > 0)
      .map((fields) => [fields[0], labelsOf(batchFrom(fields))]);
  }
}
