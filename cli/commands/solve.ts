import type { Command } from "commander";
import { InputError } from "../../src/errors.js";
import type { Input } from "../../src/input/input.js";
import type { SweepEvent } from "../../src/solver/sweep-event.js";
import { numberArgument, numbersArgument, refuseStrayOption } from "../arguments.js";
import type { Entries } from "../batch.js";
import { addExecutorFlags, type ExecutorFlags, withExecutor } from "../executor.js";
import { tell } from "../exit.js";
import { batchFrom, entriesFrom, polynomialFrom } from "../files.js";
import { interruptible } from "../interrupt.js";
import { addOutputFlags, type OutputFlags, printSolution } from "../output.js";
import { progressBar } from "../progress-bar.js";
import { addQuestionFlags, type QuestionFlags } from "../questions.js";
import { addRecordFlags, recorderFor, type RecordFlags } from "../recorder.js";
import { addRegionFlags, type RegionFlags, solveWithin } from "../region.js";

/** The flags that say what to solve for, wherever the solve runs. */
export interface ProblemFlags extends QuestionFlags {
  readonly digits?: number;
  readonly method?: string;
  readonly multiplicities?: number[];
  readonly start?: string;
  readonly real?: boolean;
  readonly ascending?: boolean;
  readonly decimalComma?: boolean;
  readonly tolerance?: number;
  readonly timeout?: number;
}

type SolveFlags = ProblemFlags & RegionFlags & ExecutorFlags & OutputFlags & RecordFlags;

export function addProblemFlags(command: Command): Command {
  command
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
    .option("--decimal-comma", "in a list or table, 1,5 is one and a half")
    .option(
      "--tolerance <error>",
      "the coefficients are only known to this relative error",
      numberArgument,
    )
    .option("--timeout <seconds>", "stop then, with the best values so far", numberArgument);
  return addQuestionFlags(command);
}

const EXAMPLES = `
Examples:
  rootsweep solve "x^18 - 81x^2 + 18x - 1"
  rootsweep solve "1, 0, -2, 0.5" --digits 50
  rootsweep solve "(x - 1)^3 (x^2 + i)" --json
  rootsweep solve wilkinson.pol --real --csv
  rootsweep solve measured.csv --ascending --tolerance 1e-12
  rootsweep solve a.pol b.pol more.jsonl --json
  rootsweep solve "(s + 2)/(s^3 + 2s^2 + s + 1)" --stability continuous
  rootsweep solve "tan(x) = x" --interval 0,20
  rootsweep solve "exp(z) = z" --region -5,5,-10,10`;

export function addSolve(program: Command): void {
  const command = program
    .command("solve")
    .description("find all the roots of a polynomial, or the zeros of a function in a region")
    .argument(
      "<input...>",
      "an expression, coefficients from the highest power, a file, or - for standard input; several, or a .jsonl file, are a batch",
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

async function runSolve(words: string[], flags: SolveFlags): Promise<void> {
  refuseStrayOption(words);
  if (words.length > 1) {
    refuseSplitInput(words);
    return solveMany(entriesFrom(words, flags), flags);
  }
  const input = await polynomialFrom(words[0]);
  const batch = await batchFrom(input, flags);
  return batch ? solveMany(batch, flags) : solveOne(input, flags);
}

/** Without quotes, the shell cuts x^2 - 2 and 1 0 -2 into words, which are not a batch. */
function refuseSplitInput(words: readonly string[]): void {
  const isPiece = (word: string): boolean => /^(?:[+*=]|[-+]?[\d.]+|.*[-+*,=])$/.test(word.trim());
  if (words.some((word) => word !== "-" && isPiece(word)) || words.slice(1, -1).includes("-"))
    throw new InputError('the input is in several pieces; put it in quotes, as in "x^2 - 2"');
}

async function solveMany(entries: Entries, flags: SolveFlags): Promise<void> {
  const single = ["trace", "plot", "report", "scan"].find((flag) => flag in flags);
  if (single) throw new InputError(`--${single} is for one polynomial, and this is a batch`);
  const { runBatch } = await import("../batch.js");
  await withExecutor(flags, (executor) =>
    interruptible((signal) =>
      runBatch(entries, { options: problemOf(flags), executor, signal }, flags),
    ),
  );
}

/** Only these travel to other threads and machines. */
const TRAVELLING = [
  ...["digits", "method", "multiplicities", "start", "real", "ascending", "decimalComma"],
  ...["tolerance", "timeout", "region", "interval", "basis", "domain", "set", "stability", "disc"],
  ...["polar", "certify"],
];

function problemOf(flags: SolveFlags): ProblemFlags & RegionFlags {
  return Object.fromEntries(Object.entries(flags).filter(([name]) => TRAVELLING.includes(name)));
}

async function solveOne(input: Input, flags: SolveFlags): Promise<void> {
  if (flags.scan && (flags.trace ?? flags.report))
    throw new InputError("--trace and --report are not for a scan; use --plot");
  let polynomial: string | undefined;
  const onRead = (text: string): void => void (polynomial = text);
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
      solveWithin(input, { ...flags, executor, signal, onSweep, onRead, onNote: tell }),
    ),
  ).finally(() => bar.clear());
  printSolution(solution, flags, polynomial);
  await recorder.finish(solution);
}
