import type { Command } from "commander";
import { InputError } from "../../src/errors.js";
import type { NamedSystemResult } from "../../src/systems/index.js";
import { numberArgument } from "../arguments.js";
import { runBox } from "../box.js";
import { alignedAtPoint, columns, counted } from "../columns.js";
import { addExecutorFlags, type ExecutorFlags } from "../executor.js";
import { conclude } from "../exit.js";
import { inputFrom } from "../files.js";
import { interruptible } from "../interrupt.js";
import { setting } from "../method-flags.js";
import { jsonText } from "../output.js";
import { print } from "../stdout.js";

interface SystemFlags extends ExecutorFlags {
  readonly box?: string;
  readonly start?: string;
  readonly method?: string;
  readonly set?: Record<string, string>;
  readonly digits?: number;
  readonly tolerance?: number;
  readonly iterations?: number;
  readonly certify?: boolean;
  readonly nonnegative?: boolean;
  readonly timeout?: number;
  readonly json?: boolean;
}

const EXAMPLES = `
One start finds one solution. A box finds all that lie in it, and proves them.

Examples:
  rootsweep system "x^2+y^2=4" "x*y=1" --start x=2,y=0.5
  rootsweep system "x^2+y^2=4" "x*y=1" --start x=2,y=0.5 --method o6 --digits 100
  rootsweep system equations.txt --start "a=1, b=pi/4" --json
  rootsweep system "x^2+y^2=4" "x*y=1" --box x=-3:3,y=-3:3`;

export function addSystem(program: Command): void {
  const command = program
    .command("system")
    .description("find one solution of a system of equations from a start, or all in a box")
    .argument(
      "<equation...>",
      "equations, or a file with one on each line, or - for standard input",
    )
    .option("--start <values>", "a value for each unknown, such as x=1,y=2", joined)
    .option("--box <sides>", "every solution in a box, such as x=-3:3,y=0:1", joined)
    .option("--method <id>", 'one that "rootsweep methods" lists as system (default: auto)')
    .option("--set <name=value>", "a parameter of the method; may be repeated", setting)
    .option(
      "--digits <n>",
      "significant digits, in high precision (default: doubles)",
      numberArgument,
    )
    .option("--tolerance <e>", "stop as soon as the residual is this small", numberArgument)
    .option("--iterations <n>", "the most iterations", numberArgument)
    .option("--certify", "give a proven radius, and the status certified")
    .option("--nonnegative", "keep every unknown at 0 or above; for monotone systems")
    .option("--timeout <seconds>", "stop then, with the best point so far", numberArgument)
    .option("--json", "print a JSON document");
  addExecutorFlags(command).addHelpText("after", EXAMPLES).action(runSystem);
}

/** A repeated flag adds to the earlier ones. */
function joined(word: string, earlier: string | undefined): string {
  return earlier === undefined ? word : `${earlier},${word}`;
}

/** A number, a list of numbers, or else a word. */
function parameterFrom(text: string): number | number[] | string {
  const numbers = text.split(",").map((part) => (part.trim() === "" ? NaN : Number(part)));
  return numbers.some(Number.isNaN) ? text : numbers.length > 1 ? numbers : numbers[0];
}

function resultText(result: NamedSystemResult): string {
  const { status, reason, solution, methods, digits, residual, iterations, order } = result;
  const values = alignedAtPoint(Object.values(solution));
  const rows = Object.keys(solution).map((name, j) => [name, "=", values[j]]);
  const effort = `${counted(iterations, "iteration")} of ${methods.join(", then ")}`;
  const figures = `residual ${residual}${order === null ? "" : `, computed order ${order.toFixed(2)}`}`;
  const accuracy = digits === undefined ? "" : ` to ${counted(digits, "digit")}`;
  const summary =
    status !== "partial"
      ? `${result.radius ? `Certified to within ${result.radius}` : `Converged${accuracy}`} in ${effort}; ${figures}.`
      : `Partial after ${effort}: ${reason}.\nThis is the best point found; ${figures}.`;
  return `${columns(rows)}\n${summary}\n`;
}

async function runSystem(words: string[], flags: SystemFlags): Promise<void> {
  const equations = await Promise.all(words.map(inputFrom));
  if (flags.box !== undefined) return runBox(equations, flags.box, flags);
  const stray = ["threads", "redis", "queue"].find((flag) => flag in flags);
  if (stray) throw new InputError(`--${stray} is for --box; a run from a start is serial`);
  const { solveSystemInTurns } = await import("../../src/systems/solve-system.js");
  const settings = Object.entries(flags.set ?? {});
  const options = {
    ...flags,
    start: flags.start ?? "",
    parameters: Object.fromEntries(settings.map(([name, text]) => [name, parameterFrom(text)])),
    constraint: flags.nonnegative ? ("nonnegative" as const) : undefined,
  };
  const result = await interruptible((signal) =>
    solveSystemInTurns(equations, { ...options, signal }),
  );
  print(flags.json ? jsonText({ ...result, x: undefined }) : resultText(result));
  conclude(result, flags);
}
