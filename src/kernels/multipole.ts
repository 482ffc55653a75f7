/** What `assembly/tree.ts` and `assembly/field.ts` export. Addresses are in bytes. */
export interface MultipoleKernels {
  buildTree(
    points: number,
    members: number,
    size: number,
    leaf: number,
    box: number,
    work: number,
  ): number;
  sumField(
    tree: number,
    places: number,
    sums: number,
    boxes: number,
    pairs: number,
    end: number,
    terms: number,
    distantBelow: number,
    stack: number,
  ): void;
}
