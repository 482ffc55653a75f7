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

/**
 * Joins the states at each point of a scan into strokes. A meeting takes the two nearest states that
 * lead into it, or else out of it, so that a branch runs right up to its fold on any grid.
 */
export function strokesOf(
  columns: readonly { x: number; states: readonly State[] }[],
  meetings: readonly Spot[],
): Stroke[] {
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

  columns.slice(1).forEach((right, k) => {
    const left = columns[k];
    const between = meetings.filter(({ x }) => (x - left.x) * (x - right.x) <= 0);
    let [before, after] = [left.states, right.states];
    for (const meeting of between) {
      const isOpening = after.length > before.length;
      const surplus = Math.min(2, Math.abs(after.length - before.length));
      const loose = (isOpening ? after : before)
        .toSorted((a, b) => distance(a, meeting) - distance(b, meeting))
        .slice(0, surplus);
      for (const state of loose) {
        if (isOpening) draw(meeting, state, state.stability);
        else draw(state, meeting, state.stability);
      }
      [before, after] = [before, after].map((side) => side.filter((s) => !loose.includes(s)));
    }
    for (const [to, from] of pairsOf(before, after))
      draw(from, to, from.stability === "degenerate" ? to.stability : from.stability);
  });
  return strokes;
}
