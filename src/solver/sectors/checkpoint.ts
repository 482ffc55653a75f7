import { wideArray } from "../../number/wide.js";
import { type Iterates, mirror, unpair, UNPAIRED, unpairedIterates } from "../iterates.js";
import { listOfLength, MOVING, PAIRED, type PointList } from "./point-list.js";

/** The home of a point that is on its way, or is the second of a pair. */
export const NOWHERE = -1;

/** The log is folded in once it is this many times as long as the list of points. */
const LONGEST_LOG = 3;

interface Folded extends Iterates {
  readonly homes: Int16Array;
  readonly moving: Uint8Array;
}

/**
 * What the owners have reported of their points. It is a log, which the coordinator reads only to rebuild
 * a sector, to show the points, or to hand them to another stage.
 */
export class Checkpoint {
  private log: { list: PointList; home: number }[] = [];
  private logged: number = 0;
  private folded: Folded | undefined;
  /** The ids of each sector's points, if they have been looked for since the last change. */
  private members: Uint32Array[] | undefined;

  /** `start` gives the points that a sector begins with. */
  constructor(
    private readonly total: number,
    private readonly count: number,
    private readonly start: (sector: number) => PointList,
  ) {}

  /** Notes points that are now in this sector, or on their way. */
  record(list: PointList, home: number): void {
    this.log.push({ list, home });
    this.members = undefined;
    if ((this.logged += list.ids.length) > LONGEST_LOG * this.total) this.current();
  }

  iterates(): Iterates {
    const { points, errors, partners } = this.current();
    return { points, errors, partners };
  }

  /** A sector's points in order of id, just as its owner has them. */
  stateOf(sector: number): PointList {
    const { points, errors, partners, moving } = this.current();
    const ids = (this.members ??= this.sorted())[sector];
    const list = listOfLength(ids.length);
    list.ids.set(ids);
    for (let k = 0; k < ids.length; k++) {
      const i = ids[k];
      for (let part = 0; part < 3; part++) list.points[3 * k + part] = points[3 * i + part];
      list.errors[k] = errors[i];
      list.flags[k] = moving[i] | (partners[i] === UNPAIRED ? 0 : PAIRED);
    }
    return list;
  }

  private current(): Folded {
    if (!this.folded) {
      this.folded = {
        ...unpairedIterates(wideArray(this.total)),
        homes: new Int16Array(this.total).fill(NOWHERE),
        moving: new Uint8Array(this.total),
      };
      for (let sector = 0; sector < this.count; sector++)
        fold(this.folded, this.start(sector), sector);
    }
    for (const { list, home } of this.log) fold(this.folded, list, home);
    [this.log, this.logged] = [[], 0];
    return this.folded;
  }

  private sorted(): Uint32Array[] {
    const { homes } = this.current();
    const lengths = new Uint32Array(this.count);
    for (let i = 0; i < homes.length; i++) if (homes[i] !== NOWHERE) lengths[homes[i]]++;
    const members = Array.from(lengths, (length) => new Uint32Array(length));
    for (let i = homes.length - 1; i >= 0; i--)
      if (homes[i] !== NOWHERE) members[homes[i]][--lengths[homes[i]]] = i;
    return members;
  }
}

function fold(all: Folded, { ids, points, errors, flags }: PointList, home: number): void {
  for (let k = 0; k < ids.length; k++) {
    const i = ids[k];
    for (let part = 0; part < 3; part++) all.points[3 * i + part] = points[3 * k + part];
    all.errors[i] = errors[k];
    all.homes[i] = home;
    all.moving[i] = flags[k] & MOVING;
    if (flags[k] & PAIRED) {
      all.partners[i] = i + 1;
      all.partners[i + 1] = i;
      mirror(all, i);
    } else unpair(all, i);
  }
}
