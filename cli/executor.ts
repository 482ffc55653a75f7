import type { Command } from "commander";
import type { Executor } from "../src/execution/task.js";
import { threads } from "../workers/index.js";
import { numberArgument } from "./arguments.js";

export interface ExecutorFlags {
  readonly threads?: number;
}

export function addExecutorFlags(command: Command): Command {
  return command.option(
    "--threads <n>",
    "1 is serial (default: every core, where that pays)",
    numberArgument,
  );
}

/** Runs work on the executor that the flags ask for, and closes it afterwards. */
export async function withExecutor<Result>(
  flags: ExecutorFlags,
  work: (executor: Executor) => Promise<Result>,
): Promise<Result> {
  const executor = threads(flags.threads);
  try {
    return await work(executor);
  } finally {
    await executor.close();
  }
}
