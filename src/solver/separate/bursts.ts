// A sweep of the secular equation is too short for a barrier. So a task gives each block of neighbouring
// points several sweeps, during which the points of the other blocks stand still.
import { linkedGroups } from "../../certificate/neighbours.js";
import { driveSync } from "../../execution/drive.js";
import { perform, type TaskKind, type Work } from "../../execution/task.js";
import type { Magnitude } from "../../number/magnitude.js";
import { indices } from "../../number/order.js";
import { pickWide, wideMagnitude } from "../../number/wide.js";
import { leavesOf, treeOf } from "../../sweeps/multipole/tree.js";
import { sampleSecular, type SecularForm } from "../../sweeps/secular.js";
import { type Iterates, leadersOf, mirror, partCollisions, UNPAIRED } from "../iterates.js";
import { aberth, type Iteration, rootsOf, type Sampler, sweepOnce } from "../locate/aberth.js";

const SWEEPS_A_BURST = 12;
/** With fewer nodes, or fewer points that move, plain sweeps cost less than a barrier. */
const [FEWEST_NODES, FEWEST_MOVING] = [500, 48];

interface Input {
  readonly iterates: Iterates;
  readonly blocks: readonly Uint32Array[];
}

/** Where a block's points, and their partners, came to. */
interface Burst extends Iterates {
  readonly members: Uint32Array;
  readonly active: Uint32Array;
  /** The longest step of each sweep. */
  readonly steps: readonly Magnitude[];
}

function samplerOf(form: SecularForm): Sampler {
  return (points, homes) => sampleSecular(form, points, homes);
}

export const bursting: TaskKind<SecularForm, Input, Burst> = {
  name: "secular-bursts",
  prepare: (form, { iterates: before, blocks }) => {
    const iterates = {
      points: before.points.slice(),
      errors: before.errors.slice(),
      partners: before.partners.slice(),
    };
    return (index) => {
      let active = [...blocks[index]];
      const members = Uint32Array.from(
        active.flatMap((i) => (before.partners[i] === UNPAIRED ? i : [i, before.partners[i]])),
      );
      const steps: Magnitude[] = [];
      while (active.length > 0 && steps.length < SWEEPS_A_BURST) {
        const made = driveSync(sweepOnce(iterates, active, samplerOf(form), () => false));
        if (made) steps.push(made.maxCorrection);
        active = made?.active ?? [];
      }
      const burst = {
        ...entriesOf(iterates, members),
        members,
        active: Uint32Array.from(active),
        steps,
      };
      setEntries(iterates, members, entriesOf(before, members));
      return burst;
    };
  },
};

function entriesOf({ points, errors, partners }: Iterates, members: Uint32Array): Iterates {
  return {
    points: pickWide(points, members),
    errors: Float64Array.from(members, (i) => errors[i]),
    partners: Int32Array.from(members, (i) => partners[i]),
  };
}

function setEntries(iterates: Iterates, members: Uint32Array, entries: Iterates): void {
  for (let k = 0; k < members.length; k++) {
    for (let part = 0; part < 3; part++)
      iterates.points[3 * members[k] + part] = entries.points[3 * k + part];
    iterates.errors[members[k]] = entries.errors[k];
    iterates.partners[members[k]] = entries.partners[k];
  }
}

/** Aberth's method on a secular form, from its nodes. */
export function* solveSecular(
  form: SecularForm,
  iterates: Iterates,
  { swept, mostSweeps }: Pick<Iteration, "swept" | "mostSweeps">,
): Work<void> {
  const count = iterates.errors.length;
  let [active, sweeps] = [leadersOf(iterates), 0];
  while (count >= FEWEST_NODES && active.length >= FEWEST_MOVING && sweeps < mostSweeps) {
    const band = iterates.points[3 * active[0] + 2];
    const blocks = leavesOf(treeOf(iterates.points, Uint32Array.from(active), band).members);
    const bursts = yield* perform({
      kind: bursting,
      shared: form,
      input: { iterates, blocks },
      count: blocks.length,
      nanoseconds: 2 * active.length * count * SWEEPS_A_BURST,
    });
    active = gathered(iterates, bursts);
    for (let k = 0; bursts.some(({ steps }) => k < steps.length); k++)
      swept(
        Math.max(...bursts.map(({ steps }) => steps.at(k) ?? -Infinity)),
        rootsOf(iterates, active),
      );
    sweeps += SWEEPS_A_BURST;
  }
  if (active.length === 0) active = partCollisions(iterates);
  yield* aberth(iterates, {
    sample: samplerOf(form),
    swept,
    mostSweeps: mostSweeps - sweeps,
    active,
  });
}

/** Points of two blocks that agree to this many bits are after one root, and too near it to part again. */
const SAME_BITS = 24;

/** Takes in what the blocks found, and returns the points that go on. */
function gathered(iterates: Iterates, bursts: readonly Burst[]): number[] {
  const { points, errors, partners } = iterates;
  const before = points.slice();
  for (const burst of bursts) setEntries(iterates, burst.members, burst);
  const active = new Set(bursts.flatMap(({ active }) => [...active]));
  const blockOf = new Int32Array(errors.length).fill(-1);
  bursts.forEach(({ members }, block) => members.forEach((i) => (blockOf[i] = block)));
  const swept = indices(errors.length).filter((i) => blockOf[i] >= 0);
  const reachOf = (k: number): Magnitude => wideMagnitude(points, swept[k]) - SAME_BITS;
  // The first block to have reached a root keeps it. A later one's point goes back to where it was.
  for (const group of linkedGroups(pickWide(points, swept), reachOf)) {
    if (group.length === 1) continue;
    const moved = group.map((k) => swept[k]);
    for (const i of moved.filter((i) => blockOf[i] !== blockOf[moved[0]])) {
      points.set(before.subarray(3 * i, 3 * i + 3), 3 * i);
      errors[i] = Infinity;
      mirror(iterates, i);
      active.add(partners[i] === UNPAIRED ? i : Math.min(i, partners[i]));
    }
  }
  return [...active];
}
