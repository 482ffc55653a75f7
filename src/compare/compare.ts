import { InputError } from "../errors.js";
import { drive } from "../execution/drive.js";
import { Stopped } from "../execution/task.js";
import { quoted } from "../input/place.js";
import { type Input } from "../input/input.js";
import { readInput } from "../input/read.js";
import { FORMAT_VERSION } from "../result/document.js";
import type { MethodEntry } from "../result/method.js";
import { schemeNamed, schemes } from "../schemes/list.js";
import { catalogue, families } from "./catalogue.js";
import type { Comparison, Findings } from "./comparison.js";
import { type CompareOptions, type Settings, settingsFrom } from "./options.js";
import { compareSchemes } from "./schemes.js";
import type { Runner } from "./timing.js";
import { compareTrials } from "./trials.js";

const USUAL_FOR_SYSTEMS = ["newton", "newton-midpoint", "o6", "najc2", "gauss-legendre-newton"];

/** A start such as "x=2,y=1" belongs to a system. Otherwise the methods tell. */
function kindOf({ methods, start }: Settings): MethodEntry["kind"] {
  if (typeof start === "string" && start.includes("=")) return "system";
  const areSchemes = methods?.every((method) => schemes.some(({ id }) => id === method)) ?? true;
  return areSchemes ? "simultaneous" : "scalar";
}

/** All the work of a comparison shares one signal and one time limit. */
function runnerFor({ signal, timeout = Infinity }: Settings): Runner {
  const deadline = performance.now() + 1000 * timeout;
  return async (work, executor) => {
    const left = (deadline - performance.now()) / 1000;
    try {
      if (left <= 0) throw new Stopped();
      return (await drive(work, executor, { signal, timeout: left < Infinity ? left : undefined }))
        .result;
    } catch (error) {
      if (!(error instanceof Stopped) || signal?.aborted || timeout === Infinity) throw error;
      throw new Stopped(`the time limit of ${timeout} s was reached`);
    }
  };
}

export async function compare(input: Input, options: CompareOptions): Promise<Comparison> {
  const settings = settingsFrom(options);
  const [kind, run] = [kindOf(settings), runnerFor(settings)];
  const findings: Findings = { roots: [], start: [], runs: [] };
  let reason: string | undefined;
  try {
    if (kind === "simultaneous") {
      const chosen = settings.methods?.map(schemeNamed) ?? schemes;
      await compareSchemes(readInput(input, settings), chosen, settings, run, findings);
    } else {
      const family = await families[kind]();
      const known = family.methods.map(({ id }) => id);
      const methods = settings.methods ?? USUAL_FOR_SYSTEMS;
      if (!methods.every((method) => known.includes(method))) throw await errorFor(methods);
      await compareTrials(input, family, { ...settings, methods }, run, findings);
    }
  } catch (error) {
    if (!(error instanceof Stopped)) throw error;
    reason = error.message;
  }
  const status = reason === undefined ? "complete" : "partial";
  return {
    formatVersion: FORMAT_VERSION,
    status,
    reason,
    kind,
    digits: settings.digits,
    ...findings,
  };
}

async function errorFor(methods: readonly string[]): Promise<InputError> {
  const known = (await catalogue()).map(({ id }) => id);
  const unknown = methods.find((method) => !known.includes(method));
  return new InputError(
    unknown === undefined
      ? 'the methods must be of one kind, and those for systems need a start such as "x=2,y=1"; `rootsweep methods` gives the kinds'
      : `there is no method ${quoted(unknown)}; \`rootsweep methods\` lists them`,
  );
}
