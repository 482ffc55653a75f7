/**
 * Six doubles a point: f(x), then x f'(x), then a bound on the error of each. All six of a point
 * are divided by the same nonzero number, which Newton's correction does not depend on.
 */
export type Samples = Float64Array;

export const SAMPLE = 6;

/** The unit roundoff of doubles. */
export const U = Number.EPSILON / 2;

/**
 * "rough" is for iterating: its error bounds are estimates. "proven" evaluates f in double-doubles,
 * and its bounds are those of docs/guarantee.md.
 */
export type Rigour = "rough" | "proven";

/** Terms this many bits below the largest are left out. */
export const NEGLIGIBLE: Record<Rigour, number> = { rough: 64, proven: 128 };

/** Puts sample k of `found` at place `members[k]` of `all`. */
export function scatterSamples(found: Samples, members: readonly number[], all: Samples): void {
  for (let k = 0; k < members.length; k++)
    for (let part = 0; part < SAMPLE; part++)
      all[SAMPLE * members[k] + part] = found[SAMPLE * k + part];
}
