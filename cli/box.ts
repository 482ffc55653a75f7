// `system --box`: every solution in a box.
import { InputError } from "../src/errors.js";
import type { BoxResult } from "../src/systems/box/solutions.js";
import type { SystemText } from "../src/systems/read.js";
import { alignedAtPoint, columns, counted, secondsText } from "./columns.js";
import { type ExecutorFlags, withExecutor } from "./executor.js";
import { conclude } from "./exit.js";
import { interruptible } from "./interrupt.js";
import { jsonText } from "./output.js";
import { print } from "./stdout.js";

interface BoxFlags extends ExecutorFlags {
  readonly digits?: number;
  readonly timeout?: number;
  readonly json?: boolean;
}

const FROM_A_START = ["start", "method", "set", "tolerance", "iterations", "nonnegative"];

function tableOf(solutions: BoxResult["solutions"]): string {
  if (solutions.length === 0) return "";
  const names = Object.keys(solutions[0].solution);
  const values = names.map((name) =>
    alignedAtPoint(solutions.map(({ solution }) => solution[name])),
  );
  const rows = solutions.map(({ radius }, i) => [...values.map((column) => column[i]), radius]);
  return `${columns([[...names, "error bound"], ...rows])}\n`;
}

function resultText({ status, reason, digits, solutions, undecided, stats }: BoxResult): string {
  const table = tableOf(solutions);
  const [found, seconds] = [counted(solutions.length, "solution"), secondsText(stats.seconds)];
  if (status === "certified")
    return `${table}${found} in the box; certified to ${counted(digits, "digit")} in ${seconds}.\n`;
  const boxes = undecided.map((box) =>
    Object.entries(box).map(([name, ends]) => `${name}=${ends.join(":")}`),
  );
  return `${table}Partial after ${seconds}: ${reason}.\n${found} proven; any other lies in:\n${boxes.map((sides) => `  ${sides.join()}\n`).join("")}`;
}

export async function runBox(equations: SystemText, box: string, flags: BoxFlags): Promise<void> {
  const stray = FROM_A_START.find((flag) => flag in flags);
  if (stray)
    throw new InputError(`--${stray} is for one solution from a start, and --box finds them all`);
  const { solutions } = await import("../src/systems/box/solutions.js");
  const { digits, timeout } = flags;
  const result = await withExecutor(flags, (executor) =>
    interruptible((signal) => solutions(equations, { box, digits, timeout, executor, signal })),
  );
  print(flags.json ? jsonText(result) : resultText(result));
  conclude(result, flags);
}
