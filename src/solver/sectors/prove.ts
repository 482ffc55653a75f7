// The end of the usual solve at high degree, in three barriers. No root is looked at here.
import { type Border, bystandersOf, neighboursOf } from "../../certificate/doubles/wedge.js";
import { concatenate } from "../../execution/blocks.js";
import type { Sectors } from "../../execution/sectors.js";
import type { Work } from "../../execution/task.js";
import { degreeOf, type Factor, isReal, type Polynomial } from "../../polynomial/polynomial.js";
import type { RootDocument } from "../../result/document.js";
import { linesOf, type Listing } from "../../result/listing.js";
import { claiming, listerOf, listing, proving } from "./finish.js";
import type { PointList } from "./point-list.js";

/** The rough time of each step, for a root. */
const STEP_NANOSECONDS = 1500;

export interface Wanted {
  readonly digits: number;
  readonly realOnly: boolean;
  /** Roots of other factors, in discs that are proven and apart. */
  readonly known: readonly RootDocument[];
}

/** The sorted text of the known roots and those of a factor, which its sectors hold. Undefined if doubles do not suffice. */
export function* proveInSectors(
  { base: f, multiplicity }: Factor,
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
  const halos = !borders.includes(undefined) && neighboursOf(borders as Border[], degreeOf(f));
  if (!halos) return undefined;
  const { centres, leastRoom } = bystandersOf(known, isReal(f), count);
  const neighbours = halos.map((halo, k) => concatenate([halo, centres[k]]));

  const bounds = boundsFrom(claims.map(({ keys }) => keys));
  const printing = { digits, realOnly, multiplicity, leastRoom, bounds };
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
  for (const root of known)
    if (root.real || !realOnly) arrivals[listerOf(bounds, root)].push(linesOf([root]));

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
