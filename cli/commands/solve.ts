import type { Command } from "commander";
import type { SweepEvent } from "../../src/solver/sweep-event.js";
import { numberArgument, numbersArgument } from "../arguments.js";
import { addExecutorFlags, type ExecutorFlags, withExecutor } from "../executor.js";
import { tell } from "../exit.js";
import { inputFrom } from "../files.js";
import { interruptible } from "../interrupt.js";
import { addOutputFlags, type OutputFlags, printSolution } from "../output.js";
import { progressBar } from "../progress-bar.js";
import { addRecordFlags, recorderFor, type RecordFlags } from "../recorder.js";
import { addRegionFlags, type RegionFlags, solveWithin } from "../region.js";

/** The flags that say what to solve for, wherever the solve runs. */
export interface ProblemFlags {
  readonly digits?: number;
  readonly method?: string;
  readonly multiplicities?: number[];
  readonly start?: string;
  readonly real?: boolean;
  readonly ascending?: boolean;
  readonly timeout?: number;
}

type SolveFlags = ProblemFlags & RegionFlags & ExecutorFlags & OutputFlags & RecordFlags;

export function addProblemFlags(command: Command): Command {
  return command
    .option("--digits <n>", "correct significant digits (default: 15)", numberArgument)
    .option("--method <id>", "the scheme that refines the roots (default: auto)")
    .option(
      "--multiplicities <list>",
      "one for each distinct root; checked, never trusted",
      numbersArgument,
    )
    .option("--start <list>", "starting points, for all roots or all distinct roots")
    .option("--real", "list the real roots only")
    .option("--ascending", "the list starts with the constant term")
    .option("--timeout <seconds>", "stop then, with the best values so far", numberArgument);
}

const EXAMPLES = `
Examples:
  rootsweep solve "x^18 - 81x^2 + 18x - 1"
  rootsweep solve "1, 0, -2, 0.5" --digits 50
  rootsweep solve "(x - 1)^3 (x^2 + i)" --json
  rootsweep solve wilkinson.pol --real --csv`;

export function addSolve(program: Command): void {
  const command = program
    .command("solve")
    .description("find all the roots of a polynomial")
    .argument(
      "<input>",
      "an expression, coefficients from the highest power, a file, or - for standard input",
    );
  for (const add of [
    addProblemFlags,
    addRegionFlags,
    addExecutorFlags,
    addOutputFlags,
    addRecordFlags,
  ])
    add(command);
  command.addHelpText("after", EXAMPLES).action(runSolve);
}

async function runSolve(argument: string, flags: SolveFlags): Promise<void> {
  const input = await inputFrom(argument);
  const recorder = recorderFor(flags, input);
  const bar = progressBar();
  const onSweep = (event: SweepEvent): void => {
    recorder.onSweep(event);
    bar.show(
      `${event.method}, sweep ${event.sweep}, ${event.bits} bits`,
      event.total - event.moving,
      event.total,
    );
  };
  const solution = await withExecutor(flags, (executor) =>
    interruptible((signal) =>
      solveWithin(input, { ...flags, executor, signal, onSweep, onNote: tell }),
    ),
  ).finally(() => bar.clear());
  printSolution(solution, flags);
  await recorder.finish(solution);
}
