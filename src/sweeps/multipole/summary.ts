// What the owner of a tree tells others about it: the locally essential trees of Warren and Salmon (1992).
import { modulus } from "../../number/double.js";
import { addMomentsOfPart, type Disc, SERIES } from "./expansions.js";
import { SEPARATION } from "./field.js";
import type { Box } from "./tree.js";

/** Boxes in a row: re, im, radius, how many doubles of points it has, its moments, and its points. */
export type Summary = Float64Array;

const HEAD = 4;

/** The fewest boxes that serve targets at this distance. Only a leaf that is too near brings its points. */
export function summaryOf(trees: readonly Box[], distanceOf: (centre: Disc) => number): Summary {
  const chosen: { box: Box; length: number }[] = [];
  const choose = (box: Box): void => {
    if (box.radius < SEPARATION * distanceOf(box)) chosen.push({ box, length: 0 });
    else if (box.halves) box.halves.forEach(choose);
    else chosen.push({ box, length: box.points.length });
  };
  trees.forEach(choose);
  const summary = new Float64Array(
    chosen.reduce((sum, { length }) => sum + HEAD + SERIES + length, 0),
  );
  let at = 0;
  for (const { box, length } of chosen) {
    summary.set([box.re, box.im, box.radius, length], at);
    summary.set(box.moments, at + HEAD);
    if (length > 0) summary.set(box.points, at + HEAD + SERIES);
    at += HEAD + SERIES + length;
  }
  return summary;
}

export function boxesIn(summary: Summary): Box[] {
  const boxes: Box[] = [];
  for (let at = 0; at < summary.length; at += HEAD + SERIES + summary[at + 3]) {
    const points = at + HEAD + SERIES;
    boxes.push({
      re: summary[at],
      im: summary[at + 1],
      radius: summary[at + 2],
      moments: summary.subarray(at + HEAD, points),
      points: summary.subarray(points, points + summary[at + 3]),
      halves: undefined,
    });
  }
  return boxes.length > FEW_BOXES ? [gathered(boxes)] : boxes;
}

/** A wedge that is full of roots has hundreds of boxes, and most targets can take many as one. */
const FEW_BOXES = 16;
const NO_POINTS = new Float64Array(0);

/** One tree over boxes that are listed as they lay in theirs, so that neighbours in the list are near. */
function gathered(boxes: readonly Box[]): Box {
  if (boxes.length === 1) return boxes[0];
  const halves = [boxes.slice(0, boxes.length >> 1), boxes.slice(boxes.length >> 1)].map(gathered);
  const [a, b] = halves;
  const distance = modulus(b.re - a.re, b.im - a.im);
  const radius = Math.max(a.radius, b.radius, (distance + a.radius + b.radius) / 2);
  const share = distance > 0 ? Math.min(1, (radius - a.radius) / distance) : 0;
  const [re, im] = [a.re + share * (b.re - a.re), a.im + share * (b.im - a.im)];
  const box = { re, im, radius, moments: new Float64Array(SERIES), points: NO_POINTS, halves };
  for (const half of halves) addMomentsOfPart(half, half.moments, box, box.moments);
  return box;
}

function conjugated(numbers: Float64Array): Float64Array {
  const copy = numbers.slice();
  for (let at = 1; at < copy.length; at += 2) copy[at] = -copy[at];
  return copy;
}

/** The conjugates of a box's points. It is mostly seen from afar, so its insides are made on demand. */
class Mirror implements Box {
  readonly re: number;
  readonly im: number;
  readonly radius: number;
  readonly moments: Float64Array;
  private madePoints: Float64Array | undefined;
  private madeHalves: readonly Box[] | undefined;

  constructor(private readonly box: Box) {
    [this.re, this.im, this.radius] = [box.re, -box.im, box.radius];
    this.moments = conjugated(box.moments);
  }

  get points(): Float64Array {
    return (this.madePoints ??= conjugated(this.box.points));
  }

  get halves(): readonly Box[] | undefined {
    return (this.madeHalves ??= this.box.halves?.map(mirrorOf));
  }
}

export function mirrorOf(box: Box): Box {
  return new Mirror(box);
}
