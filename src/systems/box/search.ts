// Every solution in a box. A part of it is dropped only if it is proven empty, a solution is listed only
// if it is proven, and whatever is neither is handed back.
import { perform, Stopped, type TaskKind, type Work } from "../../execution/task.js";
import { termsBehind } from "../../formula/graph.js";
import type { Ball } from "../../number/ball.js";
import type { Magnitude } from "../../number/magnitude.js";
import { sortedBy } from "../../number/order.js";
import { BoxSystem, type Isolated, type SystemListing } from "./box-system.js";
import { type AnyBox, boxIn, DOUBLES, precisionOf, widthOf } from "./precision.js";
import { prune } from "./prune.js";

interface Lead {
  readonly box: AnyBox;
  readonly bits: number;
  /** How many cuts made it. */
  readonly depth: number;
}

interface Explored {
  readonly solutions: Isolated[];
  readonly leads: Lead[];
  readonly undecided: AnyBox[];
  /** In steps in doubles. */
  readonly work: number;
}

interface Sent {
  readonly listing: SystemListing;
  readonly scales: readonly Magnitude[];
}

const MOST_BITS = 512;
/** The boxes of one round, and the most work that one item does before it hands the rest back. */
const [ROUND, MOST_WORK] = [32, 128];
/** Steps with linear programs are long, so an item of them is sized by its time. */
const RELAXED_NANOSECONDS = 20_000_000;
/** What a step in big floats costs, as a multiple of one in doubles. */
const BIG_FLOAT_COST = 24;

/** A search is given about this many seconds of one core, unless its caller says otherwise. */
const USUAL_SECONDS = 12;
/** Round a singular solution the boxes never end. So those in big floats come last, and get this share. */
const BIG_FLOAT_SHARE = 1 / 8;
const MOST_LEADS = 1 << 18;

function explore(
  system: BoxSystem,
  scales: readonly Magnitude[],
  first: Lead,
  most: number,
): Explored {
  const [solutions, leads, undecided]: [Isolated[], Lead[], AnyBox[]] = [[], [], []];
  const { bits } = first;
  const tools = system.at(bits);
  const stack = [{ ...first, box: boxIn(tools, first.box) }];
  let work = 0;
  for (let lead; work < most && (lead = stack.pop());) {
    work += bits === DOUBLES ? 1 : BIG_FLOAT_COST;
    const [pruned, depth] = [prune(system, tools, lead.box, scales), lead.depth + 1];
    if ("solution" in pruned) solutions.push(pruned.solution);
    else if ("parts" in pruned) stack.push(...pruned.parts.map((box) => ({ box, bits, depth })));
    else if (bits >= MOST_BITS) undecided.push(pruned.tooFine);
    else leads.push({ box: pruned.tooFine, bits: Math.max(128, 2 * bits), depth });
  }
  return { solutions, leads: [...leads, ...stack], undecided, work };
}

const received = new WeakMap<Sent, BoxSystem>();

export const pruningKind: TaskKind<Sent, { leads: readonly Lead[]; most: number }, Explored> = {
  name: "pruning",
  prepare(sent, { leads, most }) {
    const system = received.get(sent) ?? BoxSystem.from(sent.listing);
    received.set(sent, system);
    return (index) => explore(system, sent.scales, leads[index], most);
  },
};

export interface BoxFindings {
  /** Distinct. One that is close to an edge may lie just outside the box. */
  readonly solutions: readonly Isolated[];
  /** Any other solution lies in one of these. */
  readonly undecided: readonly AnyBox[];
  /** Why the search ended early, if it did. */
  readonly interruption?: string;
  /** Whether that was a timeout or a signal, and not the budget. */
  readonly isStopped: boolean;
  readonly rounds: number;
  /** How much of the budget it used. */
  readonly seconds: number;
}

function nanosecondsOfStep({ equations, allEquations, partials, relaxation }: BoxSystem): number {
  const terms = termsBehind([...allEquations, ...partials.map(({ term }) => term)]);
  const calls = terms.filter(({ kind, isConstant }) => !isConstant && /call|pow/.test(kind));
  return (
    (relaxation?.nanoseconds ?? 0) +
    15_000 +
    700 * terms.length +
    20_000 * calls.length +
    200 * equations.length * partials.length
  );
}

/** Neighbouring boxes may both find a solution. It is the same one if it lies in the other's room. */
function distinct(system: BoxSystem, solutions: readonly Isolated[]): Isolated[] {
  const { ranges, ends } = precisionOf(2 * MOST_BITS);
  const rough = precisionOf(DOUBLES);
  const isSame = (a: Isolated, b: Isolated): boolean => {
    const room = boxIn(precisionOf(2 * MOST_BITS), b.room);
    for (let bits = 2 * a.bits; ; bits *= 2) {
      const sides = system.refined(a, bits).map((ball: Ball) => ranges.spanning(ball));
      if (
        sides.every(
          (x, j) => !ends.isBelow(x.low, room[j].low) && !ends.isBelow(room[j].high, x.high),
        )
      )
        return true;
      // If it is b's solution, it lies strictly inside that room, and enough bits show it.
      const inner = boxIn(precisionOf(2 * MOST_BITS), b.box);
      if (sides.some((x, j) => ranges.overlap(x, inner[j]) === ranges.empty)) return false;
    }
  };
  const entries = solutions.map((solution) => ({ solution, box: boxIn(rough, solution.box) }));
  const kept: Isolated[] = [];
  let open: typeof entries = [];
  for (const entry of sortedBy(entries, ({ box }) => box[0].low as number)) {
    open = open.filter(({ box }) => box[0].high >= entry.box[0].low);
    const near = open.filter(({ box }) =>
      box.every((x, j) => rough.ranges.overlap(x, entry.box[j]) !== rough.ranges.empty),
    );
    if (near.some(({ solution }) => isSame(entry.solution, solution))) continue;
    open.push(entry);
    kept.push(entry.solution);
  }
  return kept;
}

/** The sides of the box may be infinite. The budget is of work, so the result is the same on any machine. */
export function* searchBox(
  system: BoxSystem,
  box: AnyBox,
  seconds: number = USUAL_SECONDS,
): Work<BoxFindings> {
  const doubles = precisionOf(DOUBLES);
  const scales = boxIn(doubles, box).map((side) => Math.min(1000, widthOf(doubles, side)));
  const shared: Sent = { listing: system.listing, scales };
  const nanoseconds = nanosecondsOfStep(system);
  const [solutions, undecided]: [Isolated[], AnyBox[]] = [[], []];
  const [coarse, fine]: Lead[][] = [[{ box, bits: DOUBLES, depth: 0 }], []];
  let [interruption, rounds] = [undefined as string | undefined, 0];
  let [isStopped, work] = [false, 0];
  try {
    for (const pending of [coarse, fine]) {
      const share = pending === fine ? Math.min(seconds, USUAL_SECONDS) * BIG_FLOAT_SHARE : seconds;
      for (let left = (1e9 * share) / nanoseconds; pending.length > 0; rounds++) {
        if (left <= 0 || pending.length > MOST_LEADS) {
          if (pending === coarse)
            interruption = "the search has used up its budget, which a timeout replaces";
          break;
        }
        // The largest boxes go first, so one hard spot cannot take the whole budget.
        pending.sort((a, b) => b.depth - a.depth);
        const leads = pending.slice(-ROUND);
        const most = system.relaxation
          ? Math.ceil(RELAXED_NANOSECONDS / nanoseconds)
          : leads.length < ROUND
            ? MOST_WORK / 8
            : MOST_WORK;
        const items = yield* perform({
          kind: pruningKind,
          shared,
          input: { leads, most },
          count: leads.length,
          nanoseconds: (leads.length * most * nanoseconds) / 2,
        });
        pending.length -= leads.length;
        for (const item of items) {
          solutions.push(...item.solutions);
          undecided.push(...item.undecided);
          for (const lead of item.leads) (lead.bits === DOUBLES ? coarse : fine).push(lead);
          left -= item.work;
          work += item.work;
        }
      }
    }
  } catch (error) {
    if (!(error instanceof Stopped)) throw error;
    [interruption, isStopped] = [error.message, true];
  }
  const unsearched = [...coarse, ...fine].map((lead) => lead.box);
  return {
    solutions: distinct(system, solutions),
    undecided: [...undecided, ...unsearched],
    interruption,
    isStopped,
    rounds,
    seconds: (work * nanoseconds) / 1e9,
  };
}
