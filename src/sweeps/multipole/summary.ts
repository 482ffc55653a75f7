// What the owner of a tree tells others about it: the locally essential trees of Warren and Salmon (1992).
import { SEPARATION } from "./field.js";
import { type Boxes, HAS_HALVES, IM, INSIDE, LENGTH, RADIUS, RE } from "./tree.js";

/** A wedge that is full of roots has hundreds of boxes. Most targets take many as one, so their tree is kept. */
const FEW_BOXES = 16;

/** The fewest boxes that serve targets at this distance. Only a leaf that is too near brings its points. */
export function summaryOf(boxes: Boxes, distanceOf: (re: number, im: number) => number): Boxes {
  const visits: Visit[] = [];
  for (let at = 0; at < boxes.length;) {
    const isDistant = boxes[at + RADIUS] < SEPARATION * distanceOf(boxes[at + RE], boxes[at + IM]);
    const isOpened = !isDistant && boxes[at + HAS_HALVES] === 1;
    visits.push({ at, length: isDistant || isOpened ? INSIDE : boxes[at + LENGTH], isOpened });
    at += isOpened ? INSIDE : boxes[at + LENGTH];
  }
  const chosen = visits.filter(({ isOpened }) => !isOpened);
  return copied(boxes, chosen.length > FEW_BOXES ? visits : chosen);
}

interface Visit {
  readonly at: number;
  /** How many doubles are taken from there. */
  readonly length: number;
  /** Its halves follow. */
  readonly isOpened: boolean;
}

/** It works backwards, so that a box's halves have their lengths before it needs them. */
function copied(boxes: Boxes, visits: readonly Visit[]): Boxes {
  const summary = new Float64Array(visits.reduce((sum, { length }) => sum + length, 0));
  for (let k = visits.length - 1, to = summary.length; k >= 0; k--) {
    const { at, length, isOpened } = visits[k];
    let end = to;
    summary.set(boxes.subarray(at, at + length), (to -= length));
    for (let half = 0; isOpened && half < 2; half++) end += summary[end + LENGTH];
    summary[to + LENGTH] = end - to;
    summary[to + HAS_HALVES] = isOpened ? 1 : 0;
  }
  return summary;
}
