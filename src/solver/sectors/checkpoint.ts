import { wedgeOf } from "../../certificate/doubles/wedge.js";
import { type Iterates, mirror, unpair, UNPAIRED } from "../iterates.js";
import { listOfLength, MOVING, PAIRED, type PointList } from "./point-list.js";

/** The home of a point that is on its way, or is the second of a pair. */
const NOWHERE = -1;

/**
 * The coordinator's copy of the points, kept up from the owners' reports. It is only read to rebuild a
 * sector, to show the points, or to hand them to another stage.
 */
export class Checkpoint {
  private readonly homes: Int16Array;
  private readonly moving: Uint8Array;
  /** The places of each sector's points, as far as they have been looked for since the last change. */
  private members: Uint32Array[] | undefined;

  constructor(
    readonly iterates: Iterates,
    private readonly count: number,
  ) {
    const { points, partners } = iterates;
    this.homes = new Int16Array(partners.length).fill(NOWHERE);
    this.moving = new Uint8Array(partners.length).fill(MOVING);
    for (let i = 0; i < partners.length; i++)
      if (partners[i] === UNPAIRED || partners[i] > i) this.homes[i] = wedgeOf(count, points, i);
  }

  /** Notes points that are now in this sector, or on their way. Returns how many roots still move. */
  record({ ids, points, errors, flags }: PointList, home: number = NOWHERE): number {
    const { iterates } = this;
    this.members = undefined;
    let moving = 0;
    for (let k = 0; k < ids.length; k++) {
      const i = ids[k];
      iterates.points[3 * i] = points[3 * k];
      iterates.points[3 * i + 1] = points[3 * k + 1];
      iterates.points[3 * i + 2] = points[3 * k + 2];
      iterates.errors[i] = errors[k];
      this.homes[i] = home;
      this.moving[i] = flags[k] & MOVING;
      if (flags[k] & PAIRED) mirror(iterates, i);
      else unpair(iterates, i);
      if (flags[k] & MOVING) moving += flags[k] & PAIRED ? 2 : 1;
    }
    return moving;
  }

  /** A sector's points in order of id, just as its owner has them. */
  stateOf(sector: number): PointList {
    const { points, errors, partners } = this.iterates;
    const ids = (this.members ??= this.sorted())[sector];
    const list = listOfLength(ids.length);
    list.ids.set(ids);
    for (let k = 0; k < ids.length; k++) {
      const i = ids[k];
      for (let part = 0; part < 3; part++) list.points[3 * k + part] = points[3 * i + part];
      list.errors[k] = errors[i];
      list.flags[k] = this.moving[i] | (partners[i] === UNPAIRED ? 0 : PAIRED);
    }
    return list;
  }

  private sorted(): Uint32Array[] {
    const { homes } = this;
    const lengths = new Uint32Array(this.count);
    for (let i = 0; i < homes.length; i++) if (homes[i] !== NOWHERE) lengths[homes[i]]++;
    const members = Array.from(lengths, (length) => new Uint32Array(length));
    for (let i = homes.length - 1; i >= 0; i--)
      if (homes[i] !== NOWHERE) members[homes[i]][--lengths[homes[i]]] = i;
    return members;
  }
}
