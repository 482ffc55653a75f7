import type { Command } from "commander";
import type { Input } from "../src/input/input.js";
import { sweepRecord, type SweepRecord } from "../src/plot/sweep-record.js";
import type { SolutionDocument } from "../src/result/document.js";
import type { SweepEvent } from "../src/solver/sweep-event.js";
import { checkWritable, openOutput } from "./output-file.js";
import { addPictureFlags, type PictureFlags, picturesFor } from "./pictures.js";

export interface RecordFlags extends PictureFlags {
  readonly trace?: string;
}

/** The files that a solve writes besides its result. */
export interface Recorder {
  onSweep(event: SweepEvent): void;
  finish(solution: SolutionDocument): Promise<void>;
}

export function addRecordFlags(command: Command): Command {
  return addPictureFlags(command.option("--trace <file>", "write one JSON line for each sweep"));
}

/** Fails now if a file could not be written later. */
export function checkRecordFlags(flags: RecordFlags, input: Input): void {
  picturesFor(flags, input, flags.trace);
  if (flags.trace !== undefined) checkWritable(flags.trace);
}

/** Where multiplicities are estimated, the line says which root each belongs to. */
function traceLine(event: SweepEvent): string {
  return `${JSON.stringify({ ...event, points: event.estimates ? event.points() : undefined })}\n`;
}

export function recorderFor(flags: RecordFlags, input: Input): Recorder {
  const pictures = picturesFor(flags, input, flags.trace);
  const trace = flags.trace === undefined ? undefined : openOutput(flags.trace);
  const sweeps: SweepRecord[] = [];
  const cpuBefore = process.cpuUsage();
  return {
    onSweep(event) {
      trace?.write(traceLine(event));
      if (flags.report !== undefined) sweeps.push(sweepRecord(event));
    },
    finish(solution) {
      trace?.finish();
      const { user, system } = process.cpuUsage(cpuBefore);
      const cpuSeconds = (user + system) / 1e6;
      return pictures.write(solution, ({ solveReport }, title) =>
        solveReport(solution, { title, sweeps, cpuSeconds }),
      );
    },
  };
}
