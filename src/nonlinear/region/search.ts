import { perform, type TaskKind, type Work } from "../../execution/task.js";
import { BigComplex } from "../../number/big-complex.js";
import { type Box, discOf, meet, overlap, reviveBox } from "../box.js";
import type { Findings } from "../findings.js";
import { factorsOf } from "../../formula/factors.js";
import { readFormula } from "../../formula/formula.js";
import type { Analytic } from "./analytic.js";
import { examine, type Examined, examineRegion } from "./examine.js";
import { analyticFormula } from "./from-formula.js";

/** A box that is still to be searched for the zeros of one factor. */
interface Lead {
  readonly factor: number;
  readonly box: Box;
  /** How many boxes it lies in, and in how many of those the function was suspect. */
  readonly depth: number;
  readonly suspicions: number;
}

/** Then a box is about 1/64 as wide as when the doubt began. */
const MOST_SUSPICIONS = 12;
const MOST_BOXES = 200_000;
/** A round examines no more boxes than this, so that a search that is stopped has zeros to show. */
const ROUND = 64;
const BOX_NANOSECONDS = 10_000_000;

function examineLead(factors: readonly Analytic[], { factor, box, depth }: Lead): Examined {
  return (depth === 0 ? examineRegion : examine)(factors[factor], reviveBox(box));
}

/** A formula as it travels to another thread. */
export interface Sent {
  readonly text: string;
  readonly resolution: number;
}

const received = new WeakMap<Sent, Analytic[]>();

function factorsFrom(sent: Sent): Analytic[] {
  if (!received.has(sent)) {
    const formula = readFormula(sent.text);
    received.set(
      sent,
      factorsOf(formula).map((f) => analyticFormula({ ...formula, f }, sent.resolution)),
    );
  }
  return received.get(sent) as Analytic[];
}

export const boxesKind: TaskKind<Sent, readonly Lead[], Examined> = {
  name: "boxes",
  prepare: (sent, leads) => (index) => examineLead(factorsFrom(sent), leads[index]),
};

/** The zeros of each factor of a formula, or of a JavaScript function, which cannot leave this thread. */
export function* searchRegion(
  subject: Sent | Analytic,
  region: Box,
  findings: Findings,
): Work<void> {
  const factors = "text" in subject ? factorsFrom(subject) : [subject];
  const pending: Lead[] = factors.map((_, factor) => ({
    factor,
    box: region,
    depth: 0,
    suspicions: 0,
  }));

  function* examineAll(leads: readonly Lead[]): Work<Examined[]> {
    if (!("text" in subject)) {
      yield;
      return leads.map((lead) => examineLead(factors, lead));
    }
    const count = leads.length;
    return yield* perform({
      kind: boxesKind,
      shared: subject,
      input: leads,
      count,
      nanoseconds: count * BOX_NANOSECONDS,
    });
  }

  function follow(lead: Lead): void {
    const { factor, box, depth, suspicions } = lead;
    if (!meet(box, region)) return;
    const { centre, radius } = discOf(box);
    const { resolution } = factors[factor];
    if (suspicions > MOST_SUSPICIONS)
      findings.doubt(
        "a branch cut or a singularity leaves the count undecided in the box",
        overlap(box, region),
      );
    else if (radius < centre.magnitude() - resolution || depth > 4 * resolution)
      findings.doubt("the count will not settle in the box", overlap(box, region));
    else pending.push(lead);
  }

  for (let examined = 0; pending.length > 0 && examined < MOST_BOXES; findings.rounds++) {
    const leads = pending.splice(-ROUND);
    examined += leads.length;
    for (const [k, { zeros, parts, isSuspect }] of (yield* examineAll(leads)).entries()) {
      const { factor, depth, suspicions } = leads[k];
      for (const zero of zeros)
        findings.zeros.push({ ...zero, point: BigComplex.revive(zero.point) });
      for (const part of parts)
        follow({
          factor,
          box: reviveBox(part),
          depth: depth + 1,
          suspicions: suspicions + Number(isSuspect),
        });
    }
  }
  for (const { box } of pending)
    findings.doubt(
      `after ${MOST_BOXES} boxes, the count is still undecided in`,
      overlap(box, region),
    );
}
