import type { Command } from "commander";
import type { Point, RootResult } from "../../src/nonlinear/single/root.js";
import { numberArgument, unprotected } from "../arguments.js";
import { columns, counted } from "../columns.js";
import { conclude } from "../exit.js";
import { interruptible } from "../interrupt.js";
import { addMethodFlags, type MethodFlags, methodOptions } from "../method-flags.js";
import { jsonText } from "../output.js";
import { print } from "../stdout.js";

interface RootFlags extends MethodFlags {
  readonly start: string;
  readonly digits?: number;
  readonly iterations?: number;
  readonly estimator?: string;
  readonly timeout?: number;
  readonly certify?: boolean;
  readonly steps?: boolean;
  readonly json?: boolean;
}

const EXAMPLES = `
Examples:
  rootsweep root "cos(x) = x" --start 1
  rootsweep root "exp(-x) - 1 + x/5" --start 4 --method jamali-20 --digits 500
  rootsweep root "x - sin(x)" --start 1 --method newton --estimator multiplicity-king
  rootsweep root "exp(z) = z" --start "1+i" --json`;

export function addRoot(program: Command): void {
  const command = program
    .command("root")
    .description("find one root of a function, from a start")
    .argument("<expression>", "a function of one unknown, or an equation")
    .requiredOption("--start <x>", "where to start; a complex start reaches complex roots");
  addMethodFlags(command)
    .option("--digits <n>", "correct significant digits (default: 15)", numberArgument)
    .option("--iterations <n>", "the most iterations (default: 500)", numberArgument)
    .option("--certify", "give a proven radius, and the status certified")
    .option("--steps", "show each iterate")
    .option("--estimator <id>", "show multiplicity-lagouanelle, -king or -traub at each iterate")
    .option("--timeout <seconds>", "stop then, with the best point so far", numberArgument)
    .option("--json", "print a JSON document")
    .addHelpText("after", EXAMPLES)
    .action(runRoot);
}

function pointText({ re, im }: Point): string {
  return im === "0" ? re : `${re} ${im.startsWith("-") ? `- ${im.slice(1)}` : `+ ${im}`}i`;
}

function stepsText({ iterates }: RootResult, estimator: string | undefined): string {
  const rows = iterates.map((iterate, k) => [
    String(k + 1),
    pointText(iterate),
    iterate.residual,
    iterate.estimate?.toPrecision(8) ?? "",
  ]);
  return `${columns([["step", "iterate", "residual", estimator ?? ""], ...rows])}\n`;
}

function resultText(result: RootResult): string {
  const { status, reason, method, digits, multiplicity, residual, iterations, order } = result;
  const rows = [
    [status === "partial" ? "best point" : "root", pointText(result.root)],
    ["error bound", result.radius],
    ["multiplicity", result.cluster ? `${multiplicity}, as a cluster` : multiplicity],
    ["residual", residual],
    ["computed order", order?.toFixed(2)],
  ].flatMap(([name, value]) => (value === undefined ? [] : [[String(name), String(value)]]));
  const effort = `${counted(iterations, "iteration")} of ${method}`;
  const summary =
    status !== "partial"
      ? `${status === "certified" ? "Certified" : "Converged"} to ${counted(digits, "digit")} in ${effort}.`
      : `Partial after ${effort}: ${reason}.`;
  return `${columns(rows)}\n${summary}\n`;
}

async function runRoot(expression: string, flags: RootFlags): Promise<void> {
  const { rootInTurns } = await import("../../src/nonlinear/single/root.js");
  const options = { ...flags, ...(await methodOptions(flags)), start: unprotected(flags.start) };
  const result = await interruptible((signal) =>
    rootInTurns(unprotected(expression), { ...options, signal }),
  );
  const steps = flags.steps || flags.estimator ? stepsText(result, flags.estimator) : "";
  print(flags.json ? jsonText(result) : steps + resultText(result));
  conclude(result, flags);
}
