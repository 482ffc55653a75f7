import type { Command } from "commander";
import { addCancel } from "./cancel.js";
import { addJobs } from "./jobs.js";
import { addRemove } from "./remove.js";
import { addResult } from "./result.js";
import { addRetry } from "./retry.js";
import { addSubmit } from "./submit.js";
import { addWorker } from "./worker.js";

export function addQueueCommands(program: Command): void {
  for (const add of [addWorker, addSubmit, addResult, addJobs, addCancel, addRetry, addRemove])
    add(program);
}
