/** The engine keeps up to 8 doubles with the array. More need a buffer, which is slow to make. */
const [INLINE, SHORT, SLAB] = [8, 128, 2048];

let slab = new ArrayBuffer(0);
let used = SLAB;

/** An array of zeros. Short ones are cut from a common buffer, and no part is handed out twice. */
export function zeros(length: number): Float64Array {
  if (length <= INLINE || length > SHORT) return new Float64Array(length);
  if (used + length > SLAB) {
    slab = new ArrayBuffer(8 * SLAB);
    used = 0;
  }
  used += length;
  return new Float64Array(slab, 8 * (used - length), length);
}
