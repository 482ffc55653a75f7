/** What `assembly/residues.ts` exports. Addresses are in bytes. */
export interface ResidueKernels {
  addSchoolProduct(
    prime: number,
    sum: number,
    a: number,
    aLength: number,
    b: number,
    bLength: number,
  ): void;
  schoolDivide(
    prime: number,
    a: number,
    aLength: number,
    b: number,
    bLength: number,
    stride: number,
    riders: number,
  ): void;
  euclid(
    prime: number,
    first: number,
    firstLength: number,
    second: number,
    secondLength: number,
    stop: number,
    stride: number,
    tracks: boolean,
  ): 0 | 1;
  doubleTwiddles(prime: number, table: number, gap: number, known: number, root: number): void;
  toValues(prime: number, at: number, length: number, table: number, gap: number): void;
  fromValues(
    prime: number,
    at: number,
    length: number,
    table: number,
    gap: number,
    scale: number,
  ): void;
  addValueProducts(prime: number, sum: number, a: number, b: number, length: number): void;
}
