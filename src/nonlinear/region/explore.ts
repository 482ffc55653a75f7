import { smallestIn } from "../../number/ball.js";
import { SLACK } from "../../number/magnitude.js";
import {
  type Box,
  boxRound,
  circumscribed,
  contains,
  discOf,
  grown,
  halves,
  meet,
  OFF_CENTRE,
  overlap,
  shorterSide,
} from "../box.js";
import { closeIn, type Enclosed } from "../proof/close-in.js";
import { type Expansion, precisionAbove } from "../proof/expansion.js";
import { keepsFromZero } from "../proof/modulus.js";
import { expansionOn, isAnalyticOn, sheetOf, type Turns, turnsAcross } from "../proof/sheets.js";
import type { Subject } from "../proof/subject.js";
import { depthOf, HIGHEST_ORDER, reachOf } from "../proof/taylor.js";
import { zerosIn } from "./winding.js";

/** A box that is still to be searched for the zeros of one factor, on one sheet. */
export interface Lead {
  readonly factor: number;
  readonly turns: Turns;
  readonly box: Box;
  /** Its zeros, once the sheet is proven analytic in it and they are counted. */
  readonly count?: number;
  /** The last cut parted none of them from the others. */
  readonly isTight?: boolean;
  /** How many cuts it has taken, in search of a box that is analytic. */
  readonly rough: number;
}

/** What one box came to: a zero, or smaller boxes that hold all its zeros, or neither. */
export type Explored = { readonly zero?: Enclosed; readonly parts: readonly Lead[] } | "undecided";

/** A box is counted with a margin, which takes in a zero on its edge. If one fails, the next is tried. */
const MARGINS = [2 ** -7, 2 ** -9, 2 ** -13].map((share) => share * OFF_CENTRE);
const CUTS = [OFF_CENTRE, 1.1 * OFF_CENTRE, 0.8 * OFF_CENTRE, 0.7 * OFF_CENTRE];

/** In about microseconds, what a box costs in which the function is not analytic. */
const ROUGH_WORK = 300;

function uncounted(subject: Subject, f: Expansion, lead: Lead): Explored {
  const { box, turns, rough } = lead;
  const narrowness = 2 ** Math.max(-16, Math.floor(shorterSide(box)) - discOf(box).radius);
  const disc = circumscribed(grown(box, narrowness * MARGINS[0]));
  const bits = precisionAbove(disc.centre.isZero ? 0 : depthOf(disc.centre, disc.radius) + 24);
  const cut = (by: number): Explored => ({
    parts: halves(box).map((half) => ({ ...lead, box: half, rough: rough + by })),
  });
  if (smallestIn(f.over(disc, 0, bits)[0]) > -Infinity) return { parts: [] };
  if (!isAnalyticOn(subject, f.term, disc, bits)) {
    const { term } = subject.parts.factors[lead.factor];
    subject.spent += ROUGH_WORK;
    const lowered = sheetOf(subject.graph, term, turns).term;
    if ([lowered, f.term].some((form) => keepsFromZero(form, disc, bits))) return { parts: [] };
    const sheets = turnsAcross(subject, term, turns, disc, bits);
    return sheets ? { parts: sheets.map((next) => ({ ...lead, turns: next })) } : cut(1);
  }
  for (const margin of MARGINS) {
    const wider = grown(box, narrowness * margin);
    const count = zerosIn(f, wider);
    if (count === "too long") return cut(0);
    if (typeof count === "number") return counted(f, { ...lead, box: wider, isTight: true }, count);
  }
  return cut(1);
}

function counted(f: Expansion, lead: Lead, count: number): Explored {
  if (count === 0) return { parts: [] };
  const { box, isTight } = lead;
  const { centre, radius } = discOf(box);
  const depth = centre.isZero ? 0 : depthOf(centre, radius);
  const isDue = count === 1 || (isTight && count <= HIGHEST_ORDER);
  const closed = isDue ? closeIn(f, box, count, { bits: precisionAbove(depth + 24) }) : undefined;
  const zero = closed?.zero;
  if (zero && contains(box, boxRound(zero.point, zero.radius + SLACK))) return { zero, parts: [] };
  if (depth > (count > HIGHEST_ORDER ? f.setting.printed : 2 * f.setting.finest))
    return "undecided";

  const reach = closed && !zero ? reachOf(closed.lower, closed.leading) + 1 / 2 : Infinity;
  const near = closed && reach < radius - 3 ? boxRound(closed.centre, reach) : undefined;
  const part = near && meet(box, near) ? overlap(box, near) : undefined;
  if (part && shorterSide(part) > reach - 8 && zerosIn(f, part) === count)
    return { parts: [{ ...lead, box: part, count, isTight: false }] };

  for (const share of CUTS) {
    const parts = halves(box, share);
    const first = zerosIn(f, parts[0]);
    if (first === "too long")
      return { parts: parts.map((half) => ({ ...lead, box: half, count: undefined })) };
    if (typeof first !== "number") continue;
    const leads = [first, count - first].map((n, k) => ({
      ...lead,
      box: parts[k],
      count: n,
      isTight: n === count,
    }));
    return { parts: leads.filter((half) => half.count > 0) };
  }
  return "undecided";
}

export function explore(subject: Subject, lead: Lead): Explored {
  const f = expansionOn(subject, subject.parts.factors[lead.factor].term, lead.turns);
  return lead.count === undefined ? uncounted(subject, f, lead) : counted(f, lead, lead.count);
}
