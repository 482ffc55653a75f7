/** The least of 1, 2 or 5 times a power of ten that is not below `rough`: a step between ticks. */
export function roundStep(rough: number): number {
  const unit = 10 ** Math.floor(Math.log10(rough));
  return unit * ([1, 2, 5].find((multiple) => multiple * unit >= rough) ?? 10);
}
