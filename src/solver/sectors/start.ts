import type { Wedge } from "../../certificate/doubles/wedge.js";
import { firstPassing } from "../../number/order.js";
import { type Circle, placeOn } from "../locate/start.js";
import { joined, listOfLength, MOVING, PAIRED, type PointList } from "./point-list.js";

/** The starting points that lie in one wedge. Each is in just one, since neighbours cut a circle alike. */
export function startIn(circles: readonly Circle[], { index, count }: Wedge): PointList {
  const lists: PointList[] = [];
  let firstId = 0;
  for (const circle of circles) {
    const width = circle.paired ? 2 : 1;
    const reaching = (edge: number): number =>
      firstPassing(
        0,
        circle.count,
        (k) => (k + circle.offset) / circle.period >= edge / (2 * count),
      );
    // Counting once round the circle, the wedge is met above the axis and again below it.
    for (const edge of [index, 2 * count - 1 - index]) {
      const [from, to] = [reaching(edge), reaching(edge + 1)];
      if (from === to) continue;
      const list = listOfLength(to - from);
      for (let k = from; k < to; k++) {
        placeOn(circle, k, list.points, k - from);
        list.ids[k - from] = firstId + width * k;
      }
      list.errors.fill(Infinity);
      list.flags.fill(MOVING | (circle.paired ? PAIRED : 0));
      lists.push(list);
    }
    firstId += width * circle.count;
  }
  return joined(lists);
}
