import { type Command, Option } from "commander";
import type { QueueExecutor } from "../queue/split/executor.js";
import { InputError } from "../src/errors.js";
import type { Executor } from "../src/execution/task.js";
import { threads } from "../workers/index.js";
import { numberArgument } from "./arguments.js";
import { tell } from "./exit.js";
import { addQueueName, type QueueFlags } from "./queue-flags.js";

export interface ExecutorFlags extends QueueFlags {
  readonly threads?: number;
  readonly workers?: number;
  readonly usage?: boolean;
}

export function addExecutorFlags(command: Command): Command {
  const redis = new Option("--redis <url>", "spread the work over the queue's workers");
  return addQueueName(
    command
      .option("--threads <n>", "1 is serial (default: every core, where that pays)", numberArgument)
      .addOption(redis)
      .option("--workers <n>", "with --redis, use at most this many workers", numberArgument)
      .option("--usage", "with --redis, tell of the barriers and the workers' CPU time"),
  );
}

/** Runs work on the executor that the flags ask for, and closes it afterwards. */
export async function withExecutor<Result>(
  { threads: count, redis, queue, workers, usage }: ExecutorFlags,
  work: (executor: Executor) => Promise<Result>,
): Promise<Result> {
  const [stray] =
    Object.entries({ queue, workers, usage }).find(([, value]) => value !== undefined) ?? [];
  if (redis === undefined && stray) throw new InputError(`--${stray} needs --redis URL`);
  if (redis !== undefined && count !== undefined && count !== 1)
    throw new InputError("with --redis the workers compute, so give --threads to them");
  const executor =
    redis === undefined
      ? threads(count)
      : await (
          await import("../queue/split/executor.js")
        ).queueExecutor({ redis, queue, workers, onNote: tell });
  try {
    return await work(executor);
  } finally {
    if (usage) {
      const { barriers, busiest, all } = (executor as QueueExecutor).usage;
      tell(
        `${barriers} barriers; CPU seconds: ${busiest.toFixed(2)} on the busiest worker of each, ${all.toFixed(2)} on all`,
      );
    }
    await executor.close();
  }
}
