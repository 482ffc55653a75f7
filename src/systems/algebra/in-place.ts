// Operations on long vectors of doubles. None allocates. The arithmetic is in the kernels, several
// times quicker than loops over typed arrays, so its vectors must come from one arena.
import { kernelsOf } from "./arena.js";

export function dot(u: Float64Array, v: Float64Array): number {
  return kernelsOf(u).dot(u.length, u.byteOffset, v.byteOffset);
}

/** u·(v − u), which would cancel as u·v − u·u. */
export function change(u: Float64Array, v: Float64Array): number {
  return kernelsOf(u).change(u.length, u.byteOffset, v.byteOffset);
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
  kernelsOf(u).combine(u.length, out.byteOffset, a, u.byteOffset, b, v.byteOffset);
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
