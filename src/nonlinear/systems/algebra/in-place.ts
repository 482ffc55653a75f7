// Operations on long vectors of doubles. None allocates.

export function dot(u: Float64Array, v: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < u.length; i++) sum += u[i] * v[i];
  return sum;
}

export function norm(u: Float64Array): number {
  return Math.sqrt(dot(u, u));
}

/** out = a u + b v, where `out` may be `u` or `v`. */
export function combine(
  out: Float64Array,
  a: number,
  u: Float64Array,
  b: number,
  v: Float64Array,
): void {
  for (let i = 0; i < out.length; i++) out[i] = a * u[i] + b * v[i];
}

/** out = a u. */
export function scale(out: Float64Array, a: number, u: Float64Array): void {
  for (let i = 0; i < out.length; i++) out[i] = a * u[i];
}

export function areEqual(u: Float64Array, v: Float64Array): boolean {
  for (let i = 0; i < u.length; i++) if (u[i] !== v[i]) return false;
  return true;
}

/** Its index, or -1. */
export function firstNotFinite(u: Float64Array): number {
  for (let i = 0; i < u.length; i++) if (!Number.isFinite(u[i])) return i;
  return -1;
}
