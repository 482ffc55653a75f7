import type { Change, Stability } from "./document.js";
import { type Flanked, isBetween, isOnEvent, type Sample as Plain, usable } from "./bisection.js";

/** The states at one value of the first parameter. */
interface Sample extends Plain {
  /** The value of the fold or crossing that this lies just beside. */
  readonly beside?: string;
}

function stabilities({ outcome }: Sample): (Stability | null)[] {
  return outcome.equilibria.map(({ stability }) => stability);
}

/**
 * The changes along one ascending row of a scan that its meetings do not explain. The states just
 * beside each meeting count as samples, so that it cannot hide a Hopf point in the same grid step.
 */
export function changesAlong(
  grid: readonly Sample[],
  meetings: readonly Flanked[],
): Pick<Change, "between" | "before" | "after">[] {
  const flanks = meetings.flatMap(({ value, flanks }) =>
    flanks.map((flank) => ({ ...flank, beside: value })),
  );
  // A sample that falls on a change itself would split it in two.
  const samples = usable<Sample>(grid, flanks).filter(
    (_, k, all) => k === 0 || k === all.length - 1 || !isOnEvent(all, k),
  );
  return samples.slice(1).flatMap((above, k) => {
    const below = samples[k];
    const [before, after] = [stabilities(below), stabilities(above)];
    if (before.length === after.length && before.every((kind, j) => kind === after[j])) return [];
    if (meetings.some(({ value }) => isBetween(value, below, above))) return [];
    return [{ between: [below.beside ?? below.value, above.beside ?? above.value], before, after }];
  });
}
