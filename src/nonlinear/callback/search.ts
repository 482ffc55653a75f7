// The zeros of a JavaScript function in a region. Only its values are known, so nothing here is proven.
import type { Work } from "../../execution/task.js";
import { type Box, discOf, meet, overlap } from "../box.js";
import type { Findings } from "../findings.js";
import type { Analytic } from "./analytic.js";
import { examine, examineRegion } from "./examine.js";

/** Then a box is about 1/64 as wide as when the doubt began. */
const MOST_SUSPICIONS = 12;
const MOST_BOXES = 200_000;
/** A box this many bits smaller than its distance from the origin is not worth cutting. */
const RESOLUTION = 40;

export function* searchCallback(f: Analytic, region: Box, findings: Findings): Work<void> {
  const pending = [{ box: region, depth: 0, suspicions: 0 }];
  for (let lead; (lead = pending.pop()); findings.rounds++) {
    const { box, depth, suspicions } = lead;
    const { centre, radius } = discOf(box);
    const doubt = (why: string): void => findings.doubt(why, overlap(box, region));
    if (suspicions > MOST_SUSPICIONS)
      doubt("a branch cut or a singularity leaves the count undecided in the box");
    else if (depth > 0 && (radius < centre.magnitude() - RESOLUTION || depth > 4 * RESOLUTION))
      doubt("the count will not settle in the box");
    else if (findings.rounds >= MOST_BOXES)
      doubt(`after ${MOST_BOXES} boxes, the count is still undecided in`);
    else {
      yield;
      const { zeros, parts, isSuspect } = (depth === 0 ? examineRegion : examine)(f, box);
      findings.zeros.push(...zeros);
      for (const part of parts.filter((part) => meet(part, region)))
        pending.push({ box: part, depth: depth + 1, suspicions: suspicions + Number(isSuspect) });
    }
  }
}
