import type { Row } from "./rows.js";

/** A root, and how many starts reached it. */
export interface Attractor {
  readonly re: number;
  readonly im: number;
  starts: number;
}

/** The attractor of each start, row by row. Ends within two tolerances of each other share one. */
export function attractorsOf(rows: readonly Row[], tolerance: number): (Attractor | undefined)[] {
  const cells = new Map<string, Attractor>();
  const reach = 2 * tolerance;
  let last: Attractor | undefined;

  function attractorAt(re: number, im: number): Attractor {
    const isNear = (a: Attractor | undefined): a is Attractor =>
      a !== undefined && Math.max(Math.abs(a.re - re), Math.abs(a.im - im)) <= reach;
    if (isNear(last)) return last;
    const [i, j] = [Math.round(re / reach), Math.round(im / reach)];
    for (const di of [0, -1, 1])
      for (const dj of [0, -1, 1]) {
        const known = cells.get(`${i + di} ${j + dj}`);
        if (isNear(known)) return known;
      }
    const attractor = { re, im, starts: 0 };
    cells.set(`${i} ${j}`, attractor);
    return attractor;
  }

  return rows.flatMap(({ re, im, iterations }) =>
    Array.from(iterations, (count, j) => {
      if (count < 0) return undefined;
      last = attractorAt(re[j], im[j]);
      last.starts++;
      return last;
    }),
  );
}
