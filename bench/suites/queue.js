import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import { Redis } from "ioredis";
import { connect } from "../../dist/queue.js";
import { startRedis } from "../../test/support/redis.js";
import { CLI } from "../measure.js";
import { flow } from "../queue/flow.js";
import { paging } from "../queue/paging.js";

export const summary =
  "the rate of small jobs, and the cost of a page of them: [--only flow,paging] [--against BUILT-CHECKOUT]";

const OPTIONS = { only: { type: "string", default: "flow,paging" }, against: { type: "string" } };

export async function run(words) {
  const { only, against } = parseArgs({ args: words, options: OPTIONS }).values;
  const builds = [{ name: "this build", cli: CLI, connect }];
  if (against) {
    const other = await import(pathToFileURL(resolve(against, "dist/queue.js")));
    builds.push({
      name: "the other",
      cli: resolve(against, "dist/cli.js"),
      connect: other.connect,
    });
  }
  for (const [name, measure] of Object.entries({ flow, paging })) {
    if (!only.split(",").includes(name)) continue;
    const { url, stop } = await startRedis();
    const redis = new Redis(url, { maxRetriesPerRequest: null });
    await measure({ url, redis }, builds).finally(() => (redis.disconnect(), stop()));
  }
}
