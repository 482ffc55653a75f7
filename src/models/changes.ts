import { compareNumerals } from "../number/decimal-text.js";
import type { Change, Stability } from "./document.js";
import type { Flanked, Sample as Plain } from "./bisection.js";

/** The states at one value of the first parameter. */
interface Sample extends Plain {
  /** The value of the fold or crossing that this lies just beside. */
  readonly beside?: string;
}

function stabilities({ outcome }: Sample): (Stability | null)[] {
  return outcome.equilibria.map(({ stability }) => stability);
}

function degenerates(sample: Sample | undefined): number {
  return sample ? stabilities(sample).filter((kind) => kind === "degenerate").length : 0;
}

/**
 * The changes along one ascending row of a scan that its meetings do not explain. The states just
 * beside each meeting count as samples, so that it cannot hide a Hopf point in the same grid step.
 */
export function changesAlong(
  grid: readonly Sample[],
  meetings: readonly Flanked[],
): Pick<Change, "between" | "before" | "after">[] {
  const [first, last] = [grid[0], grid[grid.length - 1]];
  const isBetween = (value: string, low: string, high: string): boolean =>
    compareNumerals(low, value) <= 0 && compareNumerals(value, high) <= 0;
  const flanks = meetings.flatMap(({ value, flanks }) =>
    flanks.map((flank) => ({ ...flank, beside: value })),
  );
  const samples = [
    ...grid,
    ...flanks.filter(({ value }) => isBetween(value, first.value, last.value)),
  ]
    .filter(({ outcome }) => outcome.problem === undefined)
    .sort((a, b) => compareNumerals(a.value, b.value))
    // A sample that falls on a change itself would split it in two.
    .filter((sample, k, all) => {
      const isInner = k > 0 && k < all.length - 1;
      return (
        !isInner ||
        degenerates(sample) <= Math.max(degenerates(all[k - 1]), degenerates(all[k + 1]))
      );
    });
  return samples.slice(1).flatMap((above: Sample, k) => {
    const below: Sample = samples[k];
    const [before, after] = [stabilities(below), stabilities(above)];
    if (before.length === after.length && before.every((kind, j) => kind === after[j])) return [];
    if (meetings.some(({ value }) => isBetween(value, below.value, above.value))) return [];
    return [{ between: [below.beside ?? below.value, above.beside ?? above.value], before, after }];
  });
}
