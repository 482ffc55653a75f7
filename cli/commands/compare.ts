import type { Command } from "commander";
import type { CompareOptions } from "../../src/compare/options.js";
import { InputError } from "../../src/errors.js";
import { serial } from "../../src/execution/drive.js";
import { checkLimit } from "../../src/limits.js";
import { checkCount } from "../../src/checks.js";
import { Pool } from "../../workers/pool.js";
import { numberArgument, numbersArgument, unprotected } from "../arguments.js";
import { columns } from "../columns.js";
import { EXIT, tell } from "../exit.js";
import { polynomialFrom } from "../files.js";
import { interruptible } from "../interrupt.js";
import { jsonText } from "../output.js";
import { addPictureFlags, type PictureFlags, picturesFor } from "../pictures.js";
import { progressBar } from "../progress-bar.js";
import { print } from "../stdout.js";

interface CompareFlags extends CompareOptions, PictureFlags {
  readonly threads?: number[];
  readonly json?: boolean;
}

const EXAMPLES = `
Examples:
  rootsweep compare "(x^8 - 1)^3"
  rootsweep compare "x^3 - 2x + 5" --methods wdk,aberth,wum --start circle --report report.html
  rootsweep compare "x^100 - x - 1" --methods wkm,mpm --threads 1,2
  rootsweep compare "cos(x) - x" --methods newton,halley --start 1`;

export function addCompare(program: Command): void {
  const command = program
    .command("compare")
    .description("run methods side by side, as published")
    .argument(
      "<input...>",
      "a polynomial as for solve, an expression, or the equations of a system",
    )
    .option("--methods <ids>", "of one kind (default: every simultaneous scheme)", (list) =>
      list.split(/[\s,]+/).filter((id) => id !== ""),
    )
    .option("--start <points>", "near, circle, or a list of points (default: near)", unprotected)
    .option("--seed <n>", "for the random part of near and circle (default: 1)", numberArgument)
    .option("--multiplicities <list>", "one for each starting point; checked", numbersArgument)
    .option(
      "--digits <n>",
      "stop at this many, working with twice as many (default: 64)",
      numberArgument,
    )
    .option("--sweeps <n>", "the most sweeps of a run (default: 100)", numberArgument)
    .option("--threads <list>", "measure the speedup on each, such as 1,2,4", numbersArgument)
    .option("--repeats <n>", "how often a run is timed (default: up to 5)", numberArgument)
    .option("--ascending", "the list starts with the constant term")
    .option("--decimal-comma", "in a list or table, 1,5 is one and a half")
    .option("--timeout <seconds>", "stop then, with the runs so far", numberArgument)
    .option("--json", "print a JSON document");
  addPictureFlags(command).addHelpText("after", EXAMPLES).action(runCompare);
}

/** Unlike the pool of a solve, it takes every task however small, so that its cost is measured too. */
function poolOf(workers: number): Pool | undefined {
  checkCount(workers, "the number of threads");
  checkLimit("threads", workers);
  return workers > 1 ? new Pool({ workers, callerWorks: false }) : undefined;
}

async function runCompare(words: string[], flags: CompareFlags): Promise<void> {
  if (words.length > 1 && !(typeof flags.start === "string" && flags.start.includes("=")))
    throw new InputError(
      'put the input in quotes; a system of equations needs a start such as "x=2,y=1"',
    );
  const input = words.length > 1 ? words.map(unprotected) : await polynomialFrom(words[0]);
  const pictures = picturesFor(flags, input);
  const { compare } = await import("../../src/compare/compare.js");
  const { remarksOn, runTable, timingTable } = await import("../../src/compare/summary.js");
  const pools = [...new Set(flags.threads)].map(poolOf);
  const bar = progressBar();
  const comparison = await interruptible((signal) =>
    compare(input, {
      ...flags,
      executors: pools.map((pool) => pool ?? serial),
      signal,
      onNote: tell,
      onRun: (method, done, total) => bar.show(method, done, total),
    }),
  ).finally(async () => {
    bar.clear();
    for (const pool of pools) await pool?.close();
  });
  if (flags.json) {
    print(jsonText(comparison));
    if (comparison.reason !== undefined) tell(`the comparison is partial: ${comparison.reason}`);
  } else {
    const tables = [runTable(comparison), timingTable(comparison)].filter(
      (rows) => rows.length > 1,
    );
    const remarks = remarksOn(comparison).map((remark) => `${remark}\n`);
    print([...tables.map((rows) => columns(rows)), remarks.join("")].filter(Boolean).join("\n"));
  }
  if (comparison.status === "partial") process.exitCode = EXIT.partial;
  await pictures.write({ roots: comparison.roots }, ({ compareReport }, title) =>
    compareReport(comparison, { title }),
  );
}
