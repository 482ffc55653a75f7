/** What `assembly/fixed.ts` exports. Addresses are in bytes. */
export interface FixedPointKernels {
  fixedMultiplyAdd(length: number, out: number, a: number, b: number, c: number): void;
  fixedScale(length: number, out: number, a: number, b: number, sign: number): void;
  fixedSumAndDifference(length: number, a: number, b: number): void;
  fixedButterflies(length: number, start: number, count: number, w: number): void;
}
