// The Lua that every script about whole jobs begins with. Each change of a job's state is one
// script, so nobody sees it half made. docs/job-format.md lists the keys.
import { JOBS } from "../../redis/keys.js";
import { type Link, LUA_NOW } from "../../redis/link.js";
import { SINGLE } from "../batch.js";

export type Argument = string | number | Buffer;

const KEYS = `${LUA_NOW}
local call, finished = redis.call, KEYS[1]
local prefix = string.sub(finished, 1, -#"finished" - 1)
local bull, list = prefix .. "${JOBS}:", prefix .. "list:"
local ENDINGS = { "done", "failed", "cancelled" }

local function resultKey(id) return prefix .. "result:" .. id end
local function partKey(id, of, index) return prefix .. "part:" .. id .. ":" .. of .. ":" .. index end
local function checkpointKey(batch) return prefix .. "work:checkpoint:" .. batch end

-- Calls a command on each part in turn, up to the first that is missing. Returns how many there are.
local function onParts(command, id, of, ...)
  local count = 0
  while call("EXISTS", partKey(id, of, count)) == 1 do
    call(command, partKey(id, of, count), ...)
    count = count + 1
  end
  return count
end

local function dropCheckpoint(batch)
  local key = checkpointKey(batch)
  for index = 1, call("HGET", key, "parts") or 0 do call("DEL", key .. ":" .. index) end
  call("DEL", key)
end`;

/** A full Redis refuses a script at its first write, but only if that could take memory. */
const MEMORY = `
local function isFull()
  local reply = redis.pcall("SET", prefix .. "none", "", "XX")
  if type(reply) ~= "table" or not reply.err then return false end
  if not string.find(reply.err, "OOM") then error(reply.err, 0) end
  return true
end

local function writeEvenIfFull() call("DEL", prefix .. "none") end

local function memoryInfo(name)
  local info = redis.pcall("INFO", "memory")
  return type(info) == "string" and string.match(info, "\\n" .. name .. ":([^\\r]*)") or nil
end

-- Whether so many more bytes would leave Redis within a share of its maxmemory.
local function hasRoom(bytes, share)
  local most = tonumber(memoryInfo("maxmemory")) or 0
  if most == 0 then return true end
  local used = memoryInfo("used_memory") - (memoryInfo("mem_not_counted_for_evict") or 0)
  return used + bytes <= share * most
end`;

/** Each state has a list, by time of submission. Entries of one time sort as their jobs were given. */
const LISTS = `
local function batchIn(id) return string.match(id, "^(.+)%-%d+$") end

local function entryOf(id)
  local batch, number = string.match(id, "^(.+)%-(%d+)$")
  if not batch then return "000" .. id end
  return string.format("%03d", #batch % 1000) .. batch .. "-" .. string.rep("0", 6 - #number) .. number
end

local function idOf(entry) return (string.gsub(string.sub(entry, 4), "%-0*(%d+)$", "-%1")) end

local function unlist(id)
  for _, state in ipairs(ENDINGS) do call("ZREM", list .. state, entryOf(id)) end
end

local function outcomeOf(id)
  local text = call("GETRANGE", resultKey(id), 0, 1023)
  if not string.find(text, "\\n") then text = call("GET", resultKey(id)) end
  return text and string.match(text, "^[^\\n]*")
end`;

/**
 * BullMQ's own calls cannot add many jobs at once, or take a job out of a full Redis, so these
 * write its keys as it does. A job that leaves a batch is marked there, and so cannot come back.
 */
const BATCHES = `
local function nameOf(batch)
  if call("TYPE", bull .. batch).ok ~= "hash" then return nil end
  return call("HEXISTS", bull .. batch, "data") == 1 and (call("HGET", bull .. batch, "name") or "")
end

local function batchOf(id)
  if nameOf(id) == "${SINGLE}" then return id end
  local batch = batchIn(id)
  local name = batch and nameOf(batch)
  return name and name ~= "${SINGLE}" and batch
end

local function markLeft(batch, id) call("HSET", bull .. batch, "left:" .. id, 1) end

local function isOpen(batch, id)
  return not call("ZSCORE", finished, id) and call("HEXISTS", bull .. batch, "left:" .. id) == 0
end

local function activeBatches()
  local isActive = {}
  for _, batch in ipairs(call("LRANGE", bull .. "active", 0, -1)) do isActive[batch] = true end
  return isActive
end

local function create(batch, name, data, priority, submitted)
  call("HSET", bull .. batch, "name", name, "data", data, "timestamp", submitted, "delay", 0,
    "priority", priority, "opts", '{"priority":' .. priority .. '}')
end

-- A rank below 1 is ahead of all that wait with the same priority.
local function enqueue(batch, rank)
  local priority = tonumber(call("HGET", bull .. batch, "priority")) or 0
  if priority == 0 then call("RPUSH", bull .. "wait", batch)
  else call("ZADD", bull .. "prioritized", priority * 2 ^ 32 + (rank or call("INCR", bull .. "pc") % 2 ^ 32), batch) end
  call("ZADD", bull .. "marker", 0, "0")
end

local function drop(batch)
  if call("ZREM", bull .. "prioritized", batch) + call("ZREM", bull .. "delayed", batch)
    + call("LREM", bull .. "active", 0, batch) == 0 then call("LREM", bull .. "wait", -1, batch) end
  call("DEL", bull .. batch, bull .. batch .. ":lock", bull .. batch .. ":logs")
  dropCheckpoint(batch)
end

local function hasWaiting() return call("EXISTS", bull .. "wait", bull .. "prioritized") > 0 end`;

export type Script = (link: Link, values?: readonly Argument[]) => Promise<unknown>;

/** Only one key is declared. The others share its prefix, and so its slot of a Cluster. */
export function script(...body: string[]): Script {
  const lua = [KEYS, MEMORY, LISTS, BATCHES, ...body].join("\n");
  return (link, values = []) => link.script(lua, [link.keys.finished], ...values);
}

export function textsOf(reply: unknown): string[] {
  return (reply as (Buffer | number)[]).map(String);
}
