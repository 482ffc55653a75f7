// The steps in which owners prove, print and sort the roots of their sectors. What one step made is
// kept for the next, and made again by an owner that has only just been given the sector.
import { type ClaimInDoubles, isProven } from "../../certificate/doubles/inclusion.js";
import { printFromDoubles } from "../../certificate/doubles/print.js";
import {
  type Border,
  borderOf,
  certifyInWedge,
  type Wedge,
} from "../../certificate/doubles/wedge.js";
import { bitsFor, inOrder } from "../../certificate/print.js";
import type { SectorKind } from "../../execution/task.js";
import { powerOfTwo } from "../../number/double.js";
import { firstPassing } from "../../number/order.js";
import { type WideArray, wideLength } from "../../number/wide.js";
import type { Polynomial } from "../../polynomial/polynomial.js";
import type { RootDocument } from "../../result/document.js";
import { linesOf, rootsIn } from "../../result/listing.js";
import { claimOf } from "./claim.js";
import type { PointList } from "./point-list.js";

const claims = new WeakMap<PointList, ClaimInDoubles>();
const printed = new WeakMap<PointList, Map<number, RootDocument[]>>();

function keptClaim(f: Polynomial, state: PointList, wedge: Wedge): ClaimInDoubles {
  const claim = claims.get(state) ?? claimOf(f, state, wedge);
  claims.set(state, claim);
  return claim;
}

export interface Claimed {
  readonly border: Border | undefined;
  /** An even sample of the real parts, from which the list is cut into parts. */
  readonly keys: Float64Array;
}

const POINTS_A_KEY = 64;

export const claiming: SectorKind<Polynomial, { count: number }, PointList, null, Claimed> = {
  name: "sector-claim",
  steps:
    (f, { count }) =>
    (state, _, index) => {
      const claim = keptClaim(f, state, { index, count });
      const { points } = claim;
      const keys = Float64Array.from({ length: wideLength(points) / POINTS_A_KEY }, (_, k) => {
        const at = 3 * POINTS_A_KEY * k;
        return points[at] && points[at] * powerOfTwo(points[at + 2]);
      });
      return { state, report: { border: borderOf(claim, { index, count }), keys } };
    },
};

export interface Printing {
  readonly digits: number;
  readonly realOnly: boolean;
  readonly multiplicity: number;
  /** As `bystandersOf` gives it. */
  readonly leastRoom: number;
  /** In descending order, as sector 0 is on the right. Sector k lists the real parts from bound k up. */
  readonly bounds: Float64Array;
}

/** The sector that lists a root. Equal numerals give equal keys, so the parts are in exact order. */
export function listerOf(bounds: Float64Array, { re }: RootDocument): number {
  const key = Number(re);
  return firstPassing(0, bounds.length - 1, (k) => key >= bounds[k]);
}

/** A sector's roots, by the sector that lists them. Undefined if one is not proven. */
function printedRoots(
  f: Polynomial,
  { digits, realOnly, multiplicity, leastRoom, bounds }: Printing,
  state: PointList,
  index: number,
  neighbours: WideArray,
): Map<number, RootDocument[]> | undefined {
  const wedge = { index, count: bounds.length };
  const claim = keptClaim(f, state, wedge);
  const [verdicts, bits] = [certifyInWedge(claim, wedge, neighbours), bitsFor(digits)];
  if (!verdicts.rooms.every((room, i) => room > leastRoom && isProven(claim, verdicts, i, bits)))
    return undefined;
  const dealt = new Map<number, RootDocument[]>();
  let [last, lister] = ["", 0];
  for (const root of printFromDoubles({ base: f, multiplicity }, claim, verdicts, digits)) {
    if (realOnly && !root.real) continue;
    if (root.re !== last) [last, lister] = [root.re, listerOf(bounds, root)];
    if (!dealt.get(lister)?.push(root)) dealt.set(lister, [root]);
  }
  return dealt;
}

/** The lines that other sectors list, by sector; false if a root is not proven. */
export type Proven = Map<number, string> | false;

export const proving: SectorKind<Polynomial, Printing, PointList, WideArray, Proven> = {
  name: "sector-prove",
  steps: (f, printing) => (state, neighbours, index) => {
    const dealt = printedRoots(f, printing, state, index, neighbours);
    if (!dealt) return { state, report: false };
    printed.set(state, dealt);
    const foreign = [...dealt].filter(([lister]) => lister !== index);
    return { state, report: new Map(foreign.map(([lister, roots]) => [lister, linesOf(roots)])) };
  },
};

export interface ListOrder {
  readonly neighbours: WideArray;
  readonly arrivals: readonly string[];
}

export const listing: SectorKind<Polynomial, Printing, PointList, ListOrder, Uint8Array> = {
  name: "sector-list",
  steps:
    (f, printing) =>
    (state, { neighbours, arrivals }, index) => {
      const dealt = printed.get(state) ?? printedRoots(f, printing, state, index, neighbours);
      if (!dealt) throw new Error("a sector that was proven once failed the same proof");
      printed.delete(state);
      const roots = inOrder((dealt.get(index) ?? []).concat(...arrivals.map(rootsIn)));
      return { state, report: new TextEncoder().encode(linesOf(roots)) };
    },
};
