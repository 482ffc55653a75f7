import type { Command } from "commander";
import type { SweepEvent } from "../src/solver/sweep-event.js";
import { solveDocument } from "../src/solver/solve.js";
import { threads } from "../workers/index.js";
import { numberArgument, numbersArgument } from "./arguments.js";
import { tell } from "./exit.js";
import { inputFrom } from "./files.js";
import { interruptible } from "./interrupt.js";
import { addOutputFlags, type OutputFlags, printSolution } from "./output.js";
import { progressBar } from "./progress-bar.js";
import { openTrace } from "./trace.js";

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

interface SolveFlags extends ProblemFlags, OutputFlags {
  readonly threads?: number;
  readonly trace?: string;
}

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
  addOutputFlags(addProblemFlags(command))
    .option("--threads <n>", "1 is serial (default: every core, where that pays)", numberArgument)
    .option("--trace <file>", "write one JSON line for each sweep")
    .addHelpText("after", EXAMPLES)
    .action(runSolve);
}

async function runSolve(argument: string, flags: SolveFlags): Promise<void> {
  const executor = threads(flags.threads);
  const input = await inputFrom(argument);
  const trace = flags.trace === undefined ? undefined : openTrace(flags.trace);
  const bar = progressBar();
  const onSweep = (event: SweepEvent): void => {
    trace?.write(event);
    bar.show(
      `${event.method}, sweep ${event.sweep}, ${event.bits} bits`,
      event.total - event.moving,
      event.total,
    );
  };
  try {
    const solution = await interruptible((signal) =>
      solveDocument(input, { ...flags, executor, signal, onSweep, onNote: tell }),
    );
    bar.clear();
    printSolution(solution, flags);
  } finally {
    bar.clear();
    trace?.close();
    await executor.close();
  }
}
