import type { Work } from "../execution/task.js";
import { accurateBall } from "../formula/constant.js";
import { plus } from "../number/magnitude.js";
import { type Box, boxRound, distance, meet, overlap } from "./box.js";
import type { Budget } from "./budget.js";
import { type Findings, inLine } from "./findings.js";
import { searchInterval } from "./interval/search.js";
import type { Enclosed } from "./proof/close-in.js";
import type { Subject } from "./proof/subject.js";
import { type Locate, type Verdict, weigh, weighCorner } from "./proof/weigh.js";
import { searchRegion } from "./region/search.js";

/** A room holds no zeros but its own, so a zero that lies in another's room has been found twice. */
function distinct(zeros: readonly Enclosed[]): Enclosed[] {
  const isWithin = (a: Enclosed, b: Enclosed): boolean =>
    plus(distance(a.point, b.point), a.radius) < b.room - 1 / 16;
  const kept: Enclosed[] = [];
  for (const zero of inLine(zeros)) {
    while (kept.length > 0 && isWithin(kept[kept.length - 1], zero)) kept.pop();
    if (kept.length === 0 || !isWithin(zero, kept[kept.length - 1])) kept.push(zero);
  }
  return kept;
}

/** Fills the findings with the zeros of a formula in an area, which `box` holds. */
export function* searchFormula(
  subject: Subject,
  box: Box,
  locate: Locate,
  budget: Budget,
  findings: Findings,
): Work<void> {
  yield* findings.run(
    subject.isReal
      ? searchInterval(subject, box, budget, findings)
      : searchRegion(subject, box, locate, budget, findings),
  );
  const zeros: Enclosed[] = [];
  function record(verdict: Verdict, point: Enclosed["point"]): void {
    const around = boxRound(point, (point.isZero ? 0 : point.magnitude()) - 40);
    const place = meet(box, around) ? overlap(box, around) : around;
    // Doubles add up a multiplicity, and past 2^53 they round it.
    if (verdict === "undecided" || !Number.isSafeInteger(verdict.zero?.multiplicity ?? 0))
      return findings.doubt("it is undecided whether there is a zero in", place);
    if (verdict.presumed) findings.presume(verdict.presumed, place);
    if (verdict.zero) zeros.push(verdict.zero);
  }
  for (const candidate of findings.candidates)
    record(weigh(subject, candidate, locate), candidate.zero.point);
  for (const corner of findings.corners)
    record(weighCorner(subject, corner, locate), accurateBall(corner, 64).centre);
  findings.zeros = distinct(zeros);
}
