// How threads share the items of a task, through flags in shared memory.

/** A flag for each item, and then one that stops the task. */
export type Claims = Int32Array;

export function claimsFor(count: number): Claims {
  return new Int32Array(new SharedArrayBuffer(4 * (count + 1)));
}

export function stopClaims(claims: Claims): void {
  Atomics.store(claims, claims.length - 1, 1);
}

export function isStopped(claims: Claims): boolean {
  return Atomics.load(claims, claims.length - 1) === 1;
}

/**
 * The items that one thread gets. Neighbouring items share their tables, so it goes on from `first`
 * until it meets another thread's, and then takes what is left from the back.
 */
export function* claimedFrom(claims: Claims, first: number): Generator<number> {
  const count = claims.length - 1;
  const takes = (index: number): boolean => Atomics.exchange(claims, index, 1) === 0;
  for (let index = first; index < count && !isStopped(claims) && takes(index); index++) yield index;
  for (let index = count - 1; index >= 0 && !isStopped(claims); index--)
    if (takes(index)) yield index;
}
