// Events whose equations are too large are found between two samples, by solving at more points.
import { Decimal } from "decimal.js";
import type { Work } from "../execution/task.js";
import { compareNumerals } from "../number/decimal-text.js";
import type { Values } from "./document.js";
import type { Listed, Outcome } from "./listing.js";
import type { Located } from "./meetings.js";

export interface Sample {
  readonly value: string;
  readonly outcome: Outcome;
}

/** An event, with the states just below it and just above. */
export interface Flanked extends Located {
  readonly flanks: readonly Sample[];
}

/** States either side of an event are the same branch if they agree this closely. */
const SAME = 1e-4;

export function isBetween(value: string, low: Sample, high: Sample): boolean {
  return compareNumerals(low.value, value) <= 0 && compareNumerals(value, high.value) <= 0;
}

/** The samples that have a complete list of states and lie within an ascending grid, in order. */
export function usable<Taken extends Sample>(
  grid: readonly Taken[],
  more: readonly Taken[],
): Taken[] {
  return [...grid, ...more.filter(({ value }) => isBetween(value, grid[0], grid[grid.length - 1]))]
    .filter(({ outcome }) => outcome.problem === undefined)
    .sort((a, b) => compareNumerals(a.value, b.value));
}

/** Whether sample k falls on an event itself: it has more degenerate states than its neighbours. */
export function isOnEvent(samples: readonly Sample[], k: number): boolean {
  const degenerates = ({ outcome }: Sample): number =>
    outcome.equilibria.filter(({ stability }) => stability === "degenerate").length;
  return samples
    .slice(Math.max(0, k - 1), k + 2)
    .every((other) => other === samples[k] || degenerates(other) < degenerates(samples[k]));
}

/** The relative distance between two states, each variable on the scale that `all` give it. */
export function distanceAmong(all: readonly Values[]): (a: Values, b: Values) => number {
  const names = Object.keys(all.at(0) ?? {});
  const scales = names.map((name) =>
    Math.max(...all.map((state) => Math.abs(Number(state[name])))),
  );
  return (a, b) =>
    Math.max(
      0,
      ...names.map((name, k) => Math.abs(Number(a[name]) - Number(b[name])) / scales[k] || 0),
    );
}

/** Whether the numbers of states, or of their growing modes, are not the same. */
export function differ(...samples: readonly [Sample, Sample]): boolean {
  const [a, b] = samples.map(({ outcome }) =>
    outcome.equilibria
      .map(({ growing }) => growing ?? "?")
      .sort()
      .join(),
  );
  return a !== b;
}

/**
 * The events that part two samples, each to `digits`. If the meetings are known, only a change of
 * stability is followed. Events that undo each other between the samples are not seen.
 */
export function* eventsBetween(
  first: Sample,
  last: Sample,
  solveAt: (value: string) => Work<Outcome>,
  options: {
    readonly digits: number;
    readonly areMeetingsKnown: boolean;
    readonly seen: readonly Values[];
  },
): Work<Flanked[]> {
  const { digits, areMeetingsKnown, seen } = options;
  const Working = Decimal.clone({ precision: digits + 12 });
  const least = new Working(last.value).sub(first.value).mul(`1e-${2 * digits}`);
  function* between(low: Sample, high: Sample): Work<Flanked[]> {
    const isSameCount = low.outcome.equilibria.length === high.outcome.equilibria.length;
    if (!differ(low, high) || (areMeetingsKnown && !isSameCount)) return [];
    const [a, b] = [new Working(low.value), new Working(high.value)];
    const width = b.sub(a);
    if (width.lt(least) || width.lt(a.abs().mul(`1e-${digits + 1}`))) {
      const middle = a.isNeg() !== b.isNeg() ? new Working(0) : a.add(b).div(2);
      const event = eventAt(low.outcome.equilibria, high.outcome.equilibria, seen, digits);
      const isNew = event && (event.kind === "hopf" || !areMeetingsKnown);
      return isNew
        ? [{ ...event, value: textOf(middle.toSignificantDigits(digits + 2)), flanks: [low, high] }]
        : [];
    }
    // Short numbers keep the algebra small, and the odd last digit keeps them off an event itself.
    const unit = new Working(`1e${width.e - 2}`);
    const value = textOf(a.add(b).div(2).toNearest(unit.mul(10)).add(unit.mul(3)));
    const middle = { value, outcome: yield* solveAt(value) };
    if (middle.outcome.problem !== undefined) return [];
    return [...(yield* between(low, middle)), ...(yield* between(middle, high))];
  }
  return yield* between(first, last);
}

export function textOf(value: Decimal): string {
  return value.toString().replace("e+", "e");
}

/**
 * The states of one side, but for those that go on alone with the same growing modes. Each is judged
 * on its own scale, since small states all look alike beside a large one.
 */
function involved(side: readonly Listed[], other: readonly Listed[]): Listed[] {
  const twins = ({ state: a }: Listed, all: readonly Listed[]): Listed[] =>
    all.filter(({ state: b }) => distanceAmong([a, b])(a, b) < SAME);
  return side.filter((one) => {
    const [these, those] = [twins(one, side), twins(one, other)];
    const isAlone = these.length === 1 && those.length === 1;
    return !isAlone || one.growing === undefined || one.growing !== those[0].growing;
  });
}

/** What happens between two lists of states at all but the same parameter, if it has a name. */
function eventAt(
  below: readonly Listed[],
  above: readonly Listed[],
  seen: readonly Values[],
  digits: number,
): Omit<Located, "value"> | undefined {
  const [more, fewer] = [involved(below, above), involved(above, below)].sort(
    (a, b) => b.length - a.length,
  );
  const distance = distanceAmong([...seen, ...more.map(({ state }) => state)]);
  const near = (a: Listed, all: readonly Listed[]): Listed[] =>
    all.filter((b) => distance(a.state, b.state) < SAME);
  for (const one of more) {
    const [these, those] = [near(one, more), near(one, fewer)];
    if (these.length % 2 === 0 && those.length === 0)
      return { kind: "fold", state: midway(these, digits) };
    if (these.length > 1 && those.length > 0) {
      if (these.length === those.length && more.length !== fewer.length) continue;
      return { kind: "crossing", state: those[those.length >> 1].state };
    }
    const change = Math.abs((one.growing ?? NaN) - (those.at(0)?.growing ?? NaN));
    if (change > 0) return { kind: change % 2 === 0 ? "hopf" : "crossing", state: one.state };
  }
  return undefined;
}

/** The states beside a fold lie in pairs on either side of it, at equal distances to first order. */
function midway(states: readonly Listed[], digits: number): Values {
  const Working = Decimal.clone({ precision: digits + 2 });
  const mean = (name: string): Decimal =>
    Working.sum(...states.map(({ state }) => state[name])).div(states.length);
  return Object.fromEntries(Object.keys(states[0].state).map((name) => [name, textOf(mean(name))]));
}
