// The comparison of simultaneous schemes on a polynomial.
import { InputError } from "../errors.js";
import type { Work } from "../execution/task.js";
import { numerals } from "../number/decimal-text.js";
import { exp2 } from "../number/double.js";
import { LOG2_10, type Magnitude } from "../number/magnitude.js";
import { largest } from "../number/order.js";
import type { Product } from "../polynomial/polynomial.js";
import { objectionTo, type Scheme } from "../schemes/scheme.js";
import type { SchemeState } from "../sweeps/scheme-sweep.js";
import type { ComparedPoint, ComparedSweep, Findings, Run } from "./comparison.js";
import { type Course, type History, iterate, replay } from "./iterate.js";
import { countOperations } from "./operations.js";
import type { Settings } from "./options.js";
import { computedOrder } from "./order.js";
import { referenceFor } from "./reference.js";
import { memoryOf } from "./resources.js";
import { startFor } from "./starts.js";
import { type Runner, timeRun } from "./timing.js";

const GUARD_BITS = 16;

export async function compareSchemes(
  product: Product,
  schemes: readonly Scheme[],
  settings: Settings,
  run: Runner,
  findings: Findings,
): Promise<void> {
  if (product.length === 0) throw new InputError("a constant has no roots to compare methods on");
  const toleranceBits = Math.ceil(settings.digits * LOG2_10);
  let bits = Math.max(64, 2 * toleranceBits);
  let reference = await run(referenceFor(product, bits + GUARD_BITS, settings.multiplicities));
  // Roots that agree to more digits than were asked for need more to be told apart.
  const shared = Math.ceil(largest(reference.targets.map(({ size, gap }) => size - gap)));
  if (shared > bits / 2) {
    bits = shared + bits / 2 + GUARD_BITS;
    reference = await run(referenceFor(product, bits + GUARD_BITS));
  }
  const { targets, documents } = reference;
  const start = startFor(settings, targets, bits);
  const course = { product, targets, start, bits, toleranceBits, mostSweeps: settings.sweeps };
  findings.roots = documents;
  findings.start = pointsOf(start, bits);
  for (const [done, scheme] of schemes.entries()) {
    settings.onRun?.(scheme.id, done, schemes.length);
    await runScheme(course, scheme, settings, run, findings.runs);
  }
}

async function runScheme(
  course: Course,
  scheme: Scheme,
  settings: Settings,
  run: Runner,
  runs: Run[],
): Promise<void> {
  const history: History = { states: [], errors: [] };
  const { states } = history;
  let found: Omit<Run, "sweeps"> = { method: scheme.id, outcome: "unfinished", order: null };
  try {
    const reason = objectionTo(
      scheme,
      course.targets.map(({ multiplicity }) => multiplicity),
    );
    if (reason) return void (found = { ...found, outcome: "inapplicable", reason });
    found = { ...found, ...(await run(iterate(course, scheme, history))) };
    const sweeps = states.length - 1;
    if (sweeps === 0) return;
    const settled = states[sweeps].tracked?.map(({ steadyFor }) => sweeps - steadyFor);
    const order = await run(computedOrder(course, scheme, history, found.outcome === "converged"));
    const again = (): Work<SchemeState[]> => replay(course, scheme, sweeps);
    found = { ...found, order, settled };
    found = { ...found, memory: await memoryOf((executor) => run(again(), executor)) };
    found = { ...found, ...(await timeRun(again, states, settings, run)) };
    found = { ...found, ...(await run(countOperations(course, scheme, states))) };
  } finally {
    runs.push({ ...found, sweeps: sweepsOf(history, course.bits) });
  }
}

function sweepsOf({ states, errors }: History, bits: number): ComparedSweep[] {
  return states.slice(1).map((state, k) => ({
    maxError: errorNumeral(errors[k + 1]),
    points: pointsOf(state, bits),
  }));
}

function errorNumeral(error: Magnitude): string {
  if (error === -Infinity) return "0";
  const place = Math.floor(error / LOG2_10);
  const [mantissa, carry] = exp2(error - place * LOG2_10)
    .toExponential(3)
    .split("e");
  return `${mantissa}e${place + Number(carry)}`;
}

function pointsOf({ x, m, tracked }: SchemeState, bits: number): ComparedPoint[] {
  return x.map((point, i) => ({
    ...numerals(point, Math.floor(bits / LOG2_10)),
    multiplicity: m[i],
    ...(tracked && { estimate: tracked[i].estimate }),
  }));
}
