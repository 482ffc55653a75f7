import type { Stability } from "../models/document.js";

export interface Spot {
  readonly x: number;
  readonly y: number;
  /** Where the state lies in every variable, each scaled to its range. */
  readonly place: readonly number[];
}

export interface State extends Spot {
  readonly stability: Stability | null;
}

/** A stretch of a branch that is drawn in one style. */
export interface Stroke {
  readonly stability: Stability | null;
  readonly spots: Spot[];
}

function distance(a: Spot, b: Spot): number {
  return Math.hypot(...a.place.map((coordinate, k) => coordinate - b.place[k]));
}

/** Pairs off the states of neighbouring points, the nearest first. */
function pairsOf(left: readonly State[], right: readonly State[]): Map<State, State> {
  // The states of one variable are sorted, and cannot pass each other without meeting.
  if (left.length === right.length && left.at(0)?.place.length === 1)
    return new Map(right.map((state, k) => [state, left[k]]));
  const candidates = left.flatMap((a) => right.map((b) => ({ a, b, gap: distance(a, b) })));
  const [origins, taken] = [new Map<State, State>(), new Set<State>()];
  for (const { a, b } of candidates.sort((p, q) => p.gap - q.gap)) {
    if (taken.has(a) || origins.has(b)) continue;
    origins.set(b, a);
    taken.add(a);
  }
  return origins;
}

/** A Hopf point, with the stability of its branch at lower values of the parameter and at higher. */
export interface Turn extends Spot {
  readonly before: Stability | null;
  readonly after: Stability | null;
}

export interface Events {
  readonly folds: readonly Spot[];
  readonly crossings: readonly Spot[];
  readonly hopf: readonly Turn[];
}

interface Column {
  readonly x: number;
  readonly states: readonly State[];
}

/** A piece of a branch, by rising x. Only an end that is a state has a stability. */
type Segment = readonly [from: Spot | State, to: Spot | State];

/**
 * A meeting takes the two nearest states that lead into it, or else out of it, so that a branch runs
 * right up to its fold on any grid.
 */
function segmentsBetween(left: Column, right: Column, meetings: readonly Spot[]): Segment[] {
  const segments: Segment[] = [];
  let [before, after] = [left.states, right.states];
  for (const meeting of meetings.filter(({ x }) => left.x <= x && x <= right.x)) {
    const isOpening = after.length > before.length;
    const surplus = Math.min(2, Math.abs(after.length - before.length));
    const loose = (isOpening ? after : before)
      .toSorted((a, b) => distance(a, meeting) - distance(b, meeting))
      .slice(0, surplus);
    segments.push(
      ...loose.map((state): Segment => (isOpening ? [meeting, state] : [state, meeting])),
    );
    [before, after] = [before, after].map((side) => side.filter((s) => !loose.includes(s)));
  }
  for (const [to, from] of pairsOf(before, after)) segments.push([from, to]);
  return segments.filter(([from, to]) => from.x < to.x);
}

/** How far a spot is from a segment, at the spot's own x. */
function gapOf(spot: Spot, [from, to]: Segment): number {
  const share = (spot.x - from.x) / (to.x - from.x);
  if (share < 0 || share > 1) return Infinity;
  return distance(spot, {
    ...spot,
    place: from.place.map((start, k) => start + share * (to.place[k] - start)),
  });
}

function stabilityOf(end: Spot | State): Stability | null | undefined {
  return "stability" in end && end.stability !== "degenerate" ? end.stability : undefined;
}

/** Joins the states at each point of a scan into strokes, which change their style just at its events. */
export function strokesOf(given: readonly Column[], { folds, crossings, hopf }: Events): Stroke[] {
  const strokes: Stroke[] = [];
  const endingAt = new Map<Spot, Stroke>();
  const draw = (from: Spot, to: Spot, stability: Stability | null): void => {
    if (from.x === to.x) return;
    let stroke = endingAt.get(from);
    if (stroke?.stability !== stability || stroke.spots.at(-1) !== from)
      strokes.push((stroke = { stability, spots: [from] }));
    stroke.spots.push(to);
    endingAt.set(to, stroke);
  };

  const columns = given.toSorted((a, b) => a.x - b.x);
  columns.slice(1).forEach((right, k) => {
    const segments = segmentsBetween(columns[k], right, [...folds, ...crossings]);
    const isNearest = (spot: Spot, segment: Segment): boolean =>
      gapOf(spot, segment) < Infinity &&
      segments.every((other) => gapOf(spot, segment) <= gapOf(spot, other));
    for (const segment of segments) {
      const [from, to] = segment;
      const [before, after] = segment.map(stabilityOf);
      const turns = hopf.filter((turn) => isNearest(turn, segment));
      if (turns.length === 0 && before && after && before !== after) {
        const crossed = crossings
          .filter((spot) => gapOf(spot, segment) < Infinity)
          .sort((a, b) => gapOf(a, segment) - gapOf(b, segment));
        turns.push(...crossed.slice(0, 1).map((spot) => ({ ...spot, before, after })));
      }
      turns.forEach((turn, j) => draw(j === 0 ? from : turns[j - 1], turn, turn.before));
      const last = turns.at(-1);
      const plain = before === undefined ? (after === undefined ? "degenerate" : after) : before;
      draw(last ?? from, to, last ? last.after : plain);
    }
  });
  return strokes;
}
