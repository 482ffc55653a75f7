/** The indices of the keys, in ascending order of key and then of index. */
export function ascendingOrder(keys: ArrayLike<number>): number[] {
  const order = new Array<number>(keys.length);
  for (let i = 0; i < order.length; i++) order[i] = i;
  return order.sort((i, j) => (keys[i] < keys[j] ? -1 : keys[i] > keys[j] ? 1 : 0));
}

/** The elements in ascending order of a key that is computed once for each. */
export function sortedBy<Element>(
  elements: readonly Element[],
  key: (element: Element) => number,
): Element[] {
  return ascendingOrder(elements.map(key)).map((i) => elements[i]);
}

export function largest(values: Iterable<number>): number {
  let most = -Infinity;
  for (const value of values) if (value > most) most = value;
  return most;
}
