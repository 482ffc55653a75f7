import type { Command } from "commander";
import type { Basins } from "../../src/nonlinear/basins/basins.js";
import { numberArgument, unprotected } from "../arguments.js";
import { alignedAtPoint, columns, counted } from "../columns.js";
import { addExecutorFlags, type ExecutorFlags, withExecutor } from "../executor.js";
import { exitCodeFor, tell } from "../exit.js";
import { checkWritable, saveOutput } from "../output-file.js";
import { interruptible } from "../interrupt.js";
import { addMethodFlags, type MethodFlags, methodOptions } from "../method-flags.js";
import { jsonText } from "../output.js";
import { progressBar } from "../progress-bar.js";
import { print } from "../stdout.js";

interface BasinsFlags extends MethodFlags, ExecutorFlags {
  readonly output: string;
  readonly title?: string;
  readonly region?: string;
  readonly size?: number;
  readonly iterations?: number;
  readonly tolerance?: number;
  readonly timeout?: number;
  readonly json?: boolean;
}

const EXAMPLES = `
Examples:
  rootsweep basins "z^3 - 1" --method newton
  rootsweep basins "z^5 + 1" --method jamali-20 --region -5,5,-5,5 --output jamali.png`;

const MOST_ROOTS_SHOWN = 20;

export function addBasins(program: Command): void {
  const command = program
    .command("basins")
    .description("draw a single-root method's basins of attraction")
    .argument("<expression>", "an analytic function of one unknown")
    .option("--output <file>", "a PNG, or with .svg a picture with axes and roots", "basins.png")
    .option("--title <text>", "of an SVG (default: the expression)", unprotected);
  addMethodFlags(command)
    .option("--region <reMin,reMax,imMin,imMax>", "the starts (default: -2,2,-2,2)")
    .option("--size <pixels>", "along the longer side (default: 600)", numberArgument)
    .option("--iterations <n>", "the most from one start (default: 50)", numberArgument)
    .option("--tolerance <e>", "how near a root a start must come (default: 1e-6)", numberArgument)
    .option("--timeout <seconds>", "stop then, with the rows done so far", numberArgument)
    .option("--json", "print a JSON document");
  addExecutorFlags(command).addHelpText("after", EXAMPLES).action(runBasins);
}

function percent(share: number): string {
  return `${(100 * share).toFixed(2)}%`;
}

function basinsText(
  { roots, share, meanIterations, method, width, height }: Omit<Basins, "png">,
  file: string | undefined,
): string {
  const shown = roots.slice(0, MOST_ROOTS_SHOWN);
  const [re, im] = (["re", "im"] as const).map((part) =>
    alignedAtPoint(shown.map((root) => String(root[part]))),
  );
  const rows = shown.map((root, k) => [re[k], im[k], percent(root.share), root.colour]);
  const table =
    rows.length > 0
      ? `${columns([["real part", "imaginary part", "starts", "colour"], ...rows])}\n`
      : "";
  const reached = `${percent(share)} of the starts converge by ${method}, to ${counted(roots.length, "root")}`;
  const wrote = file === undefined ? "" : `Wrote ${file}, ${width} by ${height}.\n`;
  return `${table}${reached}, in ${meanIterations.toFixed(2)} iterations on average.\n${wrote}`;
}

async function runBasins(expression: string, flags: BasinsFlags): Promise<void> {
  const { basins } = await import("../../src/nonlinear/basins/basins.js");
  const options = { ...flags, ...(await methodOptions(flags)) };
  const [formula, file, bar] = [unprotected(expression), unprotected(flags.output), progressBar()];
  checkWritable(file);
  const onRows = (done: number, total: number): void => bar.show("rows", done, total);
  const found = await withExecutor(flags, (executor) =>
    interruptible((signal) => basins(formula, { ...options, executor, signal, onRows })),
  ).finally(() => bar.clear());
  const { png, ...summary } = found;
  const picture = /\.svg$/i.test(file)
    ? (await import("../../src/plot/basins.js")).basinsSvg(found, { title: flags.title ?? formula })
    : png;
  const written = saveOutput(file, picture) ? file : undefined;
  print(flags.json ? jsonText({ ...summary, file: written }) : basinsText(summary, written));
  if (summary.reason) tell(`the picture is partial: ${summary.reason}`);
  process.exitCode = exitCodeFor(summary.status);
}
