import { writeFileSync } from "node:fs";
import { InputError } from "../../src/errors.js";
import type { Scan } from "../../src/models/document.js";
import { equilibria } from "../../src/models/equilibria.js";
import type { Model } from "../../src/models/model.js";
import type { ModelOptions } from "../../src/models/problem.js";
import { scan } from "../../src/models/scan.js";
import { FORMAT_VERSION } from "../../src/result/document.js";
import type { EquilibriaFlags } from "./flags.js";
import { withExecutor } from "../executor.js";
import { exitCodeFor, tell } from "../exit.js";
import { withFile } from "../files.js";
import { interruptible } from "../interrupt.js";
import { jsonText } from "../output.js";
import { progressBar } from "../progress-bar.js";
import { modelHelp, modelList, modelListText } from "./describe.js";
import { axisFrom } from "../../src/scan/axis.js";
import { modelFrom, parametersFrom } from "./read-flags.js";
import { csvText, equilibriaText, eventsText, scanText } from "./tables.js";

function print(text: string): void {
  process.stdout.write(text);
}

export async function runEquilibria(
  word: string | undefined,
  flags: EquilibriaFlags,
): Promise<void> {
  const { rate, digits, all, json, csv } = flags;
  if (word === undefined && rate === undefined) {
    if (flags.set ?? flags.parameters ?? flags.scan ?? flags.plot)
      throw new InputError('name a model; "rootsweep equilibria" lists them');
    return print(
      json ? jsonText({ formatVersion: FORMAT_VERSION, models: modelList() }) : modelListText(),
    );
  }
  const model = await modelFrom(word ?? "custom");
  if (flags.help) return print(modelHelp(model));
  checkCombination(flags);
  const options = { parameters: await parametersFrom(flags), rate, digits };
  if (flags.scan) return report(await runScan(model, options, flags), flags);
  const result = equilibria(model, { ...options, all });
  print(json ? jsonText(result) : csv ? csvText(result) : equilibriaText(result));
}

function checkCombination(flags: EquilibriaFlags): void {
  const idle = (["plot", "timeout", "redis"] as const).find((name) => flags[name] !== undefined);
  if (idle && !flags.scan) throw new InputError(`--${idle} needs a scan, such as --scan k=0:1:100`);
  if (flags.all && (flags.scan ?? flags.csv))
    throw new InputError("--all is for the table or the JSON of one point; leave it out");
  if (flags.variable !== undefined && (flags.plot === undefined || flags.scan?.length !== 1))
    throw new InputError("--variable is for the --plot of a scan in one parameter");
  if (flags.plot !== undefined && !/\.svg$/i.test(flags.plot))
    throw new InputError("--plot writes SVG, so its file must end in .svg");
}

function runScan(
  model: string | Model,
  options: ModelOptions,
  flags: EquilibriaFlags,
): Promise<Scan> {
  const axes = (flags.scan ?? []).map(axisFrom);
  const bar = progressBar();
  return withExecutor(flags, (executor) =>
    interruptible((signal) =>
      scan(model, axes, {
        ...options,
        executor,
        signal,
        timeout: flags.timeout,
        onProgress: ({ stage, done, total }) => bar.show(stage, done, total),
      }),
    ),
  ).finally(() => bar.clear());
}

/** The result is printed first, so that it is not lost if the picture cannot be written. */
async function report(result: Scan, { json, csv, plot, variable }: EquilibriaFlags): Promise<void> {
  print(json ? jsonText(result) : csv ? csvText(result) : scanText(result));
  if (csv) process.stderr.write(eventsText(result));
  if (result.note) tell(result.note);
  if (result.status === "partial" && (json || csv)) tell(`the result is partial: ${result.reason}`);
  process.exitCode = exitCodeFor(result.status);
  if (plot === undefined) return;
  const { scanPlot } = await import("../../src/plot/scan-plot.js");
  const svg = scanPlot(result, { variable });
  withFile("write", plot, () => writeFileSync(plot, svg));
}
