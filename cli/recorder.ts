import type { Command } from "commander";
import type { Input } from "../src/input/read.js";
import type { SolutionDocument } from "../src/result/document.js";
import type { SweepEvent } from "../src/solver/sweep-event.js";
import { openTrace } from "./trace.js";

export interface RecordFlags {
  readonly trace?: string;
}

/** The files that a solve writes besides its result. */
export interface Recorder {
  onSweep(event: SweepEvent): void;
  finish(solution: SolutionDocument): Promise<void>;
}

export function addRecordFlags(command: Command): Command {
  return command.option("--trace <file>", "write one JSON line for each sweep");
}

export function recorderFor(flags: RecordFlags, input: Input): Recorder {
  void input;
  const trace = flags.trace === undefined ? undefined : openTrace(flags.trace);
  return {
    onSweep: (event) => trace?.write(event),
    finish: () => Promise.resolve(trace?.close()),
  };
}
