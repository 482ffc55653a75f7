import { perform, type TaskKind, type Work } from "../../execution/task.js";
import { Graph } from "../../formula/graph.js";
import { type Listing, listingOf, termsFrom } from "../../formula/listing.js";
import { BigComplex } from "../../number/big-complex.js";
import { type Box, circumscribed, meet, overlap, reviveBox } from "../box.js";
import { Budget, OUT_OF_BUDGET } from "../budget.js";
import type { Findings } from "../findings.js";
import { Subject } from "../proof/subject.js";
import type { Locate } from "../proof/weigh.js";
import { explore, type Explored, type Lead } from "./explore.js";
import { MOST_WORK } from "./winding.js";

/** A round examines no more boxes than this, so that a search that is stopped has zeros to show. */
const ROUND = 32;
const BOX_NANOSECONDS = 1_500_000;

/** A box that has been cut so often round a singularity comes last, and its zeros earn no budget. */
const [DEEP, DEEPEST] = [24, 800];
const DEEP_SHARE = 1 / 12;

const SINGULAR = "a branch point or a singularity leaves the count undecided in the box";

/** A formula as it travels to another thread. */
interface Sent {
  readonly listing: Listing;
  readonly digits: number;
}

const received = new WeakMap<Sent, Subject>();

function subjectFrom(sent: Sent): Subject {
  if (!received.has(sent)) {
    const graph = new Graph();
    received.set(
      sent,
      new Subject({ graph, f: termsFrom(sent.listing, graph)[0] }, false, sent.digits),
    );
  }
  return received.get(sent) as Subject;
}

export const boxesKind: TaskKind<Sent, readonly Lead[], { explored: Explored; spent: number }> = {
  name: "boxes",
  prepare: (sent, leads) => (index) => {
    const subject = subjectFrom(sent);
    subject.spent = 0;
    const explored = explore(subject, { ...leads[index], box: reviveBox(leads[index].box) });
    return { explored, spent: subject.spent };
  },
};

/** The zeros of each factor of a formula, in the part of a box that is not outside the area. */
export function* searchRegion(
  subject: Subject,
  region: Box,
  locate: Locate,
  budget: Budget,
  findings: Findings,
): Work<void> {
  const shared: Sent = { listing: listingOf([subject.formula.f]), digits: subject.digits };
  received.set(shared, subject);
  const usual: Lead[] = subject.parts.factors.flatMap(({ power }, factor) =>
    power > 0 ? [{ factor, turns: {}, box: region, rough: 0 }] : [],
  );
  const deep: Lead[] = [];
  const doubt = (why: string, { box }: Lead): void => findings.doubt(why, overlap(box, region));

  function follow(lead: Lead): void {
    if (!meet(lead.box, region) || locate(circumscribed(lead.box)) === "outside") return;
    if (lead.rough > DEEPEST) doubt(SINGULAR, lead);
    else (lead.rough > DEEP ? deep : usual).push(lead);
  }

  for (const pending of [usual, deep]) {
    const allowed = pending === usual ? budget : new Budget(Math.min(1, budget.share) * DEEP_SHARE);
    for (; pending.length > 0 && !allowed.isSpent; findings.rounds++) {
      // Counted boxes are sure to give zeros. Of the others the largest go first.
      pending.sort((a, b) => (b.count ? -1 : b.rough) - (a.count ? -1 : a.rough));
      const leads = pending.splice(-Math.min(ROUND, Math.ceil(allowed.left / MOST_WORK / 2)));
      const count = leads.length;
      const task = {
        kind: boxesKind,
        shared,
        input: leads,
        count,
        nanoseconds: count * BOX_NANOSECONDS,
      };
      for (const [k, { explored, spent }] of (yield* perform(task)).entries()) {
        const { factor, turns } = leads[k];
        const zero = explored === "undecided" ? undefined : explored.zero;
        const parts = explored === "undecided" ? [] : explored.parts;
        const isProgress = zero ?? parts.some(({ count, isTight }) => count && !isTight);
        allowed.charge(spent, isProgress && pending === usual ? 1 : 0);
        if (explored === "undecided") doubt("the count will not settle in the box", leads[k]);
        for (const part of parts) follow({ ...part, box: reviveBox(part.box) });
        if (zero)
          findings.candidates.push({
            factor,
            turns,
            zero: { ...zero, point: BigComplex.revive(zero.point) },
          });
      }
    }
    for (const lead of pending) doubt(pending === usual ? OUT_OF_BUDGET : SINGULAR, lead);
  }
}
