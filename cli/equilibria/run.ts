import { InputError } from "../../src/errors.js";
import type { Heading, Scan } from "../../src/models/document.js";
import { steadyStates } from "../../src/models/equilibria.js";
import type { Executor } from "../../src/execution/task.js";
import { printable } from "../../src/input/place.js";
import { scan } from "../../src/models/scan.js";
import { checkScanFraming } from "../../src/plot/framing.js";
import { FORMAT_VERSION } from "../../src/result/document.js";
import type { EquilibriaFlags } from "./flags.js";
import { withExecutor } from "../executor.js";
import { conclude, tell } from "../exit.js";
import { checkWritable, saveOutput } from "../output-file.js";
import { interruptible } from "../interrupt.js";
import { jsonText } from "../output.js";
import { progressBar } from "../progress-bar.js";
import { modelHelp, modelList, modelListText } from "./describe.js";
import { axisFrom } from "../../src/scan/axis.js";
import { modelFrom, parametersFrom, rangesFrom } from "./read-flags.js";
import { csvText } from "./csv.js";
import { eventsText, scanText } from "./scan-text.js";
import { equilibriaText } from "./states-text.js";
import { print } from "../stdout.js";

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
  const options = {
    parameters: await parametersFrom(flags),
    within: rangesFrom(flags),
    rate,
    digits,
  };
  if (flags.scan) {
    const axes = flags.scan.map((axis) => axisFrom(axis));
    return report(
      await running(flags, (means) => scan(model, axes, { ...options, ...means })),
      flags,
    );
  }
  const result = await running(flags, (means) =>
    steadyStates(model, { ...options, ...means, all }),
  );
  print(json ? jsonText(result) : csv ? csvText(result) : equilibriaText(result));
  finish(result, flags);
}

function checkCombination(flags: EquilibriaFlags): void {
  if (flags.plot !== undefined && !flags.scan)
    throw new InputError("--plot needs a scan, such as --scan k=0:1:100");
  if (flags.all && (flags.scan ?? flags.csv))
    throw new InputError("--all is for the table or the JSON of one point; leave it out");
  if (flags.variable !== undefined && (flags.plot === undefined || flags.scan?.length !== 1))
    throw new InputError("--variable is for the --plot of a scan in one parameter");
  if (flags.plot !== undefined && !/\.svg$/i.test(flags.plot))
    throw new InputError("--plot writes SVG, so its file must end in .svg");
  if (flags.plot !== undefined) checkWritable(flags.plot);
  checkScanFraming(flags);
}

interface Means {
  readonly executor: Executor;
  readonly signal: AbortSignal;
  readonly timeout?: number;
  readonly onProgress: (progress: { stage: string; done: number; total: number }) => void;
}

function running<Result>(
  flags: EquilibriaFlags,
  work: (means: Means) => Promise<Result>,
): Promise<Result> {
  const bar = progressBar();
  const onProgress: Means["onProgress"] = ({ stage, done, total }) => bar.show(stage, done, total);
  return withExecutor(flags, (executor) =>
    interruptible((signal) => work({ executor, signal, timeout: flags.timeout, onProgress })),
  ).finally(() => bar.clear());
}

function finish(heading: Heading, flags: EquilibriaFlags): void {
  for (const note of heading.notes ?? []) tell(printable(note));
  conclude(heading, flags);
}

/** The result is printed first, so that it is not lost if the picture cannot be written. */
async function report(result: Scan, flags: EquilibriaFlags): Promise<void> {
  const { json, csv, plot } = flags;
  print(json ? jsonText(result) : csv ? csvText(result) : scanText(result));
  if (csv) process.stderr.write(eventsText(result));
  if (result.note) tell(result.note);
  finish(result, flags);
  if (plot === undefined) return;
  const { scanPlot } = await import("../../src/plot/scan-plot.js");
  saveOutput(plot, scanPlot(result, flags));
}
