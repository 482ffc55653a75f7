/** Rows of cells as lines of aligned columns. `widths` are those of earlier rows, and are updated. */
export function columns(rows: readonly (readonly string[])[], widths: number[] = []): string {
  for (const row of rows)
    row.forEach((cell, k) => (widths[k] = Math.max(widths.at(k) ?? 0, cell.length)));
  return rows
    .map(
      (row) =>
        `${row
          .map((cell, k) => cell.padEnd(widths[k]))
          .join("  ")
          .trimEnd()}\n`,
    )
    .join("");
}

/** Pads numerals on the left so that their decimal points line up. */
export function alignedAtPoint(numerals: readonly string[]): string[] {
  const wholeLength = (numeral: string): number => numeral.search(/[.e]|$/);
  const widest = numerals.reduce((most, numeral) => Math.max(most, wholeLength(numeral)), 0);
  return numerals.map((numeral) => " ".repeat(widest - wholeLength(numeral)) + numeral);
}

export function secondsText(seconds: number): string {
  return `${Number(seconds.toPrecision(2))} s`;
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
