/** 0, 1, … up to `count`. */
export function indices(count: number): Uint32Array<ArrayBuffer> {
  const all = new Uint32Array(count);
  for (let i = 0; i < count; i++) all[i] = i;
  return all;
}

export function entriesAt(list: Uint32Array, places: Uint32Array): Uint32Array {
  const entries = new Uint32Array(places.length);
  for (let k = 0; k < places.length; k++) entries[k] = list[places[k]];
  return entries;
}

/** The indices of the keys, in ascending order of key and then of index. */
export function ascendingOrder(keys: ArrayLike<number>): Uint32Array {
  const count = keys.length;
  let order = indices(count);
  // A merge sort: the engine's own sort spends several times as long on calls to a comparison.
  let merged = new Uint32Array(count);
  for (let run = 1; run < count; run *= 2) {
    for (let start = 0; start < count; start += 2 * run) {
      merge(
        keys,
        order,
        merged,
        start,
        Math.min(start + run, count),
        Math.min(start + 2 * run, count),
      );
    }
    [order, merged] = [merged, order];
  }
  return order;
}

function merge(
  keys: ArrayLike<number>,
  from: Uint32Array,
  to: Uint32Array,
  start: number,
  middle: number,
  end: number,
): void {
  for (let at = start, left = start, right = middle; at < end; at++) {
    const takesRight = left === middle || (right < end && keys[from[right]] < keys[from[left]]);
    to[at] = takesRight ? from[right++] : from[left++];
  }
}

/** So few are inserted one by one in less time than the engine's sort takes to begin. */
const FEW = 12;

/** 0, 1, … up to `count`, in the stable order of a comparison. */
export function sortedPlaces(count: number, compare: (i: number, j: number) => number): number[] {
  const places: number[] = [];
  for (let i = 0; i < count; i++) {
    let at = i;
    for (; count <= FEW && at > 0 && compare(i, places[at - 1]) < 0; at--)
      places[at] = places[at - 1];
    places[at] = i;
  }
  return count <= FEW ? places : places.sort(compare);
}

/** The elements in ascending order of a key that is computed once for each. */
export function sortedBy<Element>(
  elements: readonly Element[],
  key: (element: Element) => number,
): Element[] {
  const order = ascendingOrder(new Float64Array(elements.map(key)));
  return elements.map((_, k) => elements[order[k]]);
}

export function largest(values: Iterable<number>): number {
  let most = -Infinity;
  for (const value of values) if (value > most) most = value;
  return most;
}

/** The first index in [from, to) that passes a test which, once true, stays true; else `to`. */
export function firstPassing(from: number, to: number, test: (index: number) => boolean): number {
  let [low, high] = [from, to];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (test(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}
