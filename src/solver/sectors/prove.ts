// The end of the usual solve at high degree, in three barriers. No root is looked at here.
import { type Border, neighboursOf } from "../../certificate/doubles/wedge.js";
import { concatenate } from "../../execution/blocks.js";
import type { Sectors } from "../../execution/sectors.js";
import type { Work } from "../../execution/task.js";
import { degreeOf, type Polynomial } from "../../polynomial/polynomial.js";
import type { RootDocument } from "../../result/document.js";
import { linesOf, type Listing } from "../../result/listing.js";
import { claiming, listerOf, listing, proving } from "./finish.js";
import type { PointList } from "./point-list.js";

/** The rough time of each step, for a root. */
const STEP_NANOSECONDS = 1500;

export interface Wanted {
  readonly digits: number;
  readonly realOnly: boolean;
  /** Roots that are known already, to be listed among the others. */
  readonly known: readonly RootDocument[];
}

/** The sorted text of all the roots of f, which its sectors hold. Undefined if doubles do not suffice. */
export function* proveInSectors(
  f: Polynomial,
  sectors: Sectors<Polynomial, PointList>,
  { digits, realOnly, known }: Wanted,
): Work<Listing | undefined> {
  const { count } = sectors;
  const nanoseconds = degreeOf(f) * STEP_NANOSECONDS;
  const each = <Order>(order: (sector: number) => Order): Map<number, Order> =>
    new Map(Array.from({ length: count }, (_, sector) => [sector, order(sector)]));

  const claims = [
    ...(yield* sectors.step(
      claiming,
      { count },
      each(() => null),
      nanoseconds,
    )).values(),
  ];
  const borders = claims.map(({ border }) => border);
  const neighbours = !borders.includes(undefined) && neighboursOf(borders as Border[], degreeOf(f));
  if (!neighbours) return undefined;

  const printing = { digits, realOnly, bounds: boundsFrom(claims.map(({ keys }) => keys)) };
  const proofs = yield* sectors.step(
    proving,
    printing,
    each((k) => neighbours[k]),
    nanoseconds,
  );
  const arrivals = claims.map((): string[] => []);
  for (const proof of proofs.values()) {
    if (!proof) return undefined;
    for (const [lister, lines] of proof) arrivals[lister].push(lines);
  }
  for (const root of known) arrivals[listerOf(printing.bounds, root)].push(linesOf([root]));

  const orders = each((k) => ({ neighbours: neighbours[k], arrivals: arrivals[k] }));
  const parts = yield* sectors.step(listing, printing, orders, nanoseconds);
  return [...parts.values()].reverse().filter((part) => part.length > 0);
}

/** Each sector lists about as many roots as it has, so roots near a circle mostly stay where they are. */
function boundsFrom(keys: readonly Float64Array[]): Float64Array {
  const ascending = concatenate(keys).slice().sort();
  let left = ascending.length;
  return Float64Array.from(keys, ({ length }) => ascending.at((left -= length)) ?? Infinity);
}
