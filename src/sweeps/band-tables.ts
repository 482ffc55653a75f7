import { powerOfTwo } from "../number/double.js";

/** Where a kernel's point is put to leave its term out: beyond any point of a band table. */
export const FAR_AWAY: number = powerOfTwo(330);

/** Builds the table for each band when a point of that band first needs it. */
export function perBand(build: (band: number) => Float64Array): (band: number) => Float64Array {
  const tables = new Map<number, Float64Array>();
  return (band) => {
    let table = tables.get(band);
    if (table === undefined) {
      // Points come in order of modulus, so a band that is left is rarely needed again.
      if (tables.size > 4) tables.clear();
      tables.set(band, (table = build(band)));
    }
    return table;
  };
}

/** Three doubles a target x, in its band: Σ 1/(x - x_j) over the other points, and the least |x - x_j|². */
export const REPULSION = 3;

/** Where `reciprocalSum` reads the real part of point j; the imaginary part is two further on. */
export function slotOfPoint(j: number): number {
  return 4 * (j >> 1) + (j & 1);
}
