import { type WideArray, wideArray } from "../../number/wide.js";
import { type Iterates, leadersOf, mirror, UNPAIRED, unpairedIterates } from "../iterates.js";

/** Some of a solve's points, in the form in which they are kept and sent. A pair is listed once. */
export interface PointList {
  /** Places among all the points. The second of a pair has the next place. */
  readonly ids: Uint32Array;
  readonly points: WideArray;
  readonly errors: Float32Array;
  readonly flags: Uint8Array;
}

export const PAIRED = 1;
export const MOVING = 2;

/** Above every id. */
const NO_ID = 1 << 30;

export function listOfLength(length: number): PointList {
  return {
    ids: new Uint32Array(length),
    points: wideArray(length),
    errors: new Float32Array(length),
    flags: new Uint8Array(length),
  };
}

function copyEntry(from: PointList, k: number, to: PointList, place: number): void {
  to.ids[place] = from.ids[k];
  to.points[3 * place] = from.points[3 * k];
  to.points[3 * place + 1] = from.points[3 * k + 1];
  to.points[3 * place + 2] = from.points[3 * k + 2];
  to.errors[place] = from.errors[k];
  to.flags[place] = from.flags[k];
}

export function picked(list: PointList, places: Uint32Array): PointList {
  const some = listOfLength(places.length);
  for (let k = 0; k < places.length; k++) copyEntry(list, places[k], some, k);
  return some;
}

/** The places of the entries whose flags, under a mask, are these. */
export function placesWith({ flags }: PointList, mask: number, wanted: number): Uint32Array {
  const places = new Uint32Array(flags.length);
  let count = 0;
  for (let k = 0; k < flags.length; k++) if ((flags[k] & mask) === wanted) places[count++] = k;
  return places.subarray(0, count);
}

export function joined(lists: readonly PointList[]): PointList {
  const whole = listOfLength(lists.reduce((length, { ids }) => length + ids.length, 0));
  let at = 0;
  for (const { ids, points, errors, flags } of lists) {
    whole.ids.set(ids, at);
    whole.points.set(points, 3 * at);
    whole.errors.set(errors, at);
    whole.flags.set(flags, at);
    at += ids.length;
  }
  return whole;
}

/** Two lists in order of id, as one, less the ids that are `gone`. Where both have an id, the newer entry stays. */
export function merged(older: PointList, newer: PointList, gone: Uint32Array): PointList {
  const whole = listOfLength(older.ids.length + newer.ids.length);
  const length = mergeInto(whole, older, newer, gone);
  return {
    ids: whole.ids.subarray(0, length),
    points: whole.points.subarray(0, 3 * length),
    errors: whole.errors.subarray(0, length),
    flags: whole.flags.subarray(0, length),
  };
}

function mergeInto(to: PointList, older: PointList, newer: PointList, gone: Uint32Array): number {
  let length = 0;
  for (let a = 0, b = 0, c = 0; a < older.ids.length || b < newer.ids.length;) {
    const olderId = a < older.ids.length ? older.ids[a] : NO_ID;
    const newerId = b < newer.ids.length ? newer.ids[b] : NO_ID;
    while (c < gone.length && gone[c] < olderId) c++;
    const isGone = c < gone.length && gone[c] === olderId;
    if (newerId <= olderId) copyEntry(newer, b++, to, length++);
    else if (!isGone) copyEntry(older, a, to, length++);
    if (olderId <= newerId) a++;
  }
  return length;
}

/** Iterates that know their places among all the points. */
export interface Unfolded extends Iterates {
  readonly ids: Uint32Array;
}

/** Entry k is point k, and the seconds of the pairs follow. */
export function iteratesOf(list: PointList): Unfolded {
  const [length, pairs] = [list.ids.length, placesWith(list, PAIRED, PAIRED)];
  const { points, errors, partners } = unpairedIterates(wideArray(length + pairs.length));
  const iterates = { points, errors, partners, ids: new Uint32Array(length + pairs.length) };
  iterates.points.set(list.points);
  iterates.errors.set(list.errors);
  iterates.ids.set(list.ids);
  for (let k = 0; k < pairs.length; k++) {
    iterates.partners[pairs[k]] = length + k;
    iterates.partners[length + k] = pairs[k];
    iterates.ids[length + k] = list.ids[pairs[k]] + 1;
    mirror(iterates, pairs[k]);
  }
  return iterates;
}

export function listOf(iterates: Unfolded, moving: readonly number[]): PointList {
  const leaders = leadersOf(iterates);
  const flags = new Uint8Array(iterates.ids.length);
  for (const i of moving) flags[i] = MOVING;
  const list = listOfLength(leaders.length);
  for (let k = 0; k < leaders.length; k++) {
    const i = leaders[k];
    list.ids[k] = iterates.ids[i];
    for (let part = 0; part < 3; part++) list.points[3 * k + part] = iterates.points[3 * i + part];
    list.errors[k] = iterates.errors[i];
    list.flags[k] = flags[i] | (iterates.partners[i] === UNPAIRED ? 0 : PAIRED);
  }
  return list;
}
