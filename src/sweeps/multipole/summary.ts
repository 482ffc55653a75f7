// What the owner of a tree tells others about it: the locally essential trees of Warren and Salmon (1992).
import { type Disc, SERIES } from "./expansions.js";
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
  return boxes;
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
