import { type Command, Option } from "commander";
import { InputError } from "../src/errors.js";
import type { Executor } from "../src/execution/task.js";
import { threads } from "../workers/index.js";
import { numberArgument } from "./arguments.js";
import { tell } from "./exit.js";
import { addQueueName, type QueueFlags } from "./queue-flags.js";

export interface ExecutorFlags extends QueueFlags {
  readonly threads?: number;
}

export function addExecutorFlags(command: Command): Command {
  const redis = new Option("--redis <url>", "spread the work over the queue's workers");
  return addQueueName(
    command
      .option("--threads <n>", "1 is serial (default: every core, where that pays)", numberArgument)
      .addOption(redis),
  );
}

/** Runs work on the executor that the flags ask for, and closes it afterwards. */
export async function withExecutor<Result>(
  { threads: count, redis, queue }: ExecutorFlags,
  work: (executor: Executor) => Promise<Result>,
): Promise<Result> {
  if (redis === undefined && queue !== undefined) throw new InputError("--queue needs --redis URL");
  if (redis !== undefined && count !== undefined && count !== 1)
    throw new InputError("with --redis the workers compute, so give --threads to them");
  const executor =
    redis === undefined
      ? threads(count)
      : await (
          await import("../queue/split/executor.js")
        ).queueExecutor({ redis, queue, onNote: tell });
  try {
    return await work(executor);
  } finally {
    await executor.close();
  }
}
