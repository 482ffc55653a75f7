// An iterate stands for a root only if the search of a small box round it encloses one.
import { driveSync } from "../../execution/drive.js";
import { BigComplex } from "../../number/big-complex.js";
import { sortedBy } from "../../number/order.js";
import { type Box, boxRound, distance } from "../box.js";
import { Budget } from "../budget.js";
import { Findings } from "../findings.js";
import { closeIn } from "../proof/close-in.js";
import type { Subject } from "../proof/subject.js";
import { searchFormula } from "../search.js";
import type { Confirmed } from "./equation.js";

const BUDGET_SHARE = 1 / 4;

export function nearestZero(
  subject: Subject,
  box: Box,
  x: BigComplex,
  wantsProof: boolean,
): Confirmed | undefined {
  const findings = new Findings(wantsProof);
  const area: Box = subject.isReal ? [box[0], box[1], BigComplex.ZERO, BigComplex.ZERO] : box;
  // At many digits, one value of the function may take as long as a whole search at few.
  const budget = new Budget(BUDGET_SHARE * Math.max(1, (subject.printed / 1024) ** 2));
  driveSync(searchFormula(subject, area, () => "inside", budget, findings));
  const zero = sortedBy(findings.zeros, ({ point }) =>
    Math.max(-Number.MAX_VALUE, distance(point, x)),
  ).at(0);
  if (zero === undefined || (wantsProof && findings.reason !== undefined)) return undefined;
  // A part that cannot be told from zero is dropped.
  const [re, im] = [zero.point.realPart(), zero.point.imaginaryPart()];
  const root =
    im.magnitude() <= zero.radius
      ? re
      : re.magnitude() <= zero.radius
        ? zero.point.sub(re)
        : zero.point;
  return { root, multiplicity: zero.multiplicity, zero };
}

/** The root to more bits, if it is a smooth zero of a factor; else as it is. */
export function sharpened(subject: Subject, { root, zero }: Confirmed, goal: number): BigComplex {
  if (zero === undefined || root.isZero) return root;
  const box = boxRound(root, Math.max(zero.radius + 2, root.magnitude() - goal));
  for (let m = 1; m <= zero.multiplicity; m++)
    for (const { term } of subject.parts.factors.filter(({ power }) => power > 0)) {
      const closer = closeIn(subject.expansionOf(term), box, m, { start: root, goal })?.zero;
      if (closer) return closer.point;
    }
  return root;
}
