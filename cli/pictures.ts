import { resolve } from "node:path";
import type { Command } from "commander";
import { InputError } from "../src/errors.js";
import { quoted } from "../src/input/place.js";
import type { Input } from "../src/input/input.js";
import type * as Plots from "../src/plot/index.js";
import { checkFraming, type Framing } from "../src/plot/framing.js";
import { numberArgument, numbersArgument, unprotected } from "./arguments.js";
import { checkWritable, saveOutput } from "./output-file.js";

export interface PictureFlags extends Framing {
  readonly title?: string;
  readonly plot?: string;
  readonly report?: string;
  readonly stability?: "continuous" | "discrete";
}

export interface Pictures {
  /** Writes those that were asked for. Only then is the charting library loaded. */
  write(
    result: Parameters<typeof Plots.rootsSvg>[0],
    report: (plots: typeof Plots, title: string) => string,
  ): Promise<void>;
}

export function addPictureFlags(command: Command): Command {
  return command
    .option("--plot <file.svg>", "draw the roots in the complex plane")
    .option("--report <file.html>", "write a page of charts that needs no network")
    .option("--title <text>", "of the plot or report (default: the input)", unprotected)
    .option("--size <pixels>", "the width of the plot (default: 720)", numberArgument)
    .option("--limits <reMin,reMax,imMin,imMax>", "the part of the plane to plot", numbersArgument);
}

const LONGEST_TITLE = 300;

function titleOf(input: Input): string {
  const text =
    typeof input === "string"
      ? input
      : "name" in input
        ? input.name
        : (Array.from(input) as string[]).join("; ");
  return text.length > LONGEST_TITLE ? `${text.slice(0, LONGEST_TITLE)}…` : text;
}

function checkPicture(path: string, ending: "svg" | "html"): void {
  if (/\.(png|jpe?g|pdf|gif)$/i.test(path))
    throw new InputError(
      `${quoted(path)} would hold ${ending.toUpperCase()}; end its name with .${ending}`,
    );
  checkWritable(path);
}

/** `others` are further files that the command writes. None may be the input, or be named twice. */
export function picturesFor(
  { plot, report, stability, title: named, size, limits }: PictureFlags,
  input: Input,
  ...others: (string | undefined)[]
): Pictures {
  const read = typeof input === "object" && "name" in input ? input.name : undefined;
  const paths = [read, plot, report, ...others].filter((path) => path !== undefined);
  const twice = paths.find((path, k) =>
    paths.slice(0, k).some((other) => resolve(other) === resolve(path)),
  );
  if (twice !== undefined)
    throw new InputError(`${quoted(twice)} is named twice; give each output a file of its own`);
  if (plot !== undefined) checkPicture(plot, "svg");
  if (report !== undefined) checkPicture(report, "html");
  checkFraming({ size, limits });
  return {
    async write(result, reportFrom) {
      if (plot === undefined && report === undefined) return;
      const [plots, title] = [await import("../src/plot/index.js"), named ?? titleOf(input)];
      if (plot !== undefined)
        saveOutput(plot, plots.rootsSvg(result, { title, stability, size, limits }));
      if (report !== undefined) saveOutput(report, reportFrom(plots, title));
    },
  };
}
