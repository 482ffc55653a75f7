// Where inexact coefficients hide a multiple root, no precision parts its points. They are listed as one.
import { linkedGroups } from "../../certificate/neighbours.js";
import type { BigComplex } from "../../number/big-complex.js";
import { numeralAbove, numerals } from "../../number/decimal-text.js";
import { LOG2_10 } from "../../number/magnitude.js";
import { toWideArray } from "../../number/wide.js";
import type { RootDocument } from "../../result/document.js";

export interface Weighted {
  readonly x: BigComplex;
  readonly multiplicity: number;
  /** It is a root of a real factor. */
  readonly real: boolean;
}

/** The points to `digits`, with those that agree to all of them as a cluster; nothing if none agree. */
export function clustered(points: readonly Weighted[], digits: number): RootDocument[] | undefined {
  const reach = (i: number): number => points[i].x.magnitude() - (digits + 1) * LOG2_10;
  const near = linkedGroups(
    toWideArray(points.map(({ x }) => x)),
    (i) => points[i].x.magnitude() - 40,
  );
  const groups = near.flatMap((members) => {
    const parts: number[][] = [];
    for (const i of members) {
      const part = parts.find(([j]) => points[i].x.sub(points[j].x).magnitude() <= reach(j));
      if (part) part.push(i);
      else parts.push([i]);
    }
    return parts;
  });
  if (groups.length === points.length) return undefined;
  const roots = groups.map((group): RootDocument => {
    const { x, real } = points[group[0]];
    return {
      ...numerals(x, digits),
      multiplicity: group.reduce((count, i) => count + points[i].multiplicity, 0),
      radius: numeralAbove(x.magnitude() - (digits - 1) * LOG2_10),
      real: group.length === 1 && real && x.im === 0n,
      ...(group.length > 1 && { cluster: true }),
    };
  });
  return roots;
}
