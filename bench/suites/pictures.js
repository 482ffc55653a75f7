import { roots } from "../../dist/index.js";
import { rootsSvg } from "../../dist/plot.js";
import { median, table } from "../measure.js";

export const summary = "the time and size of a picture of many roots, beside the solve";

function secondsOf(work) {
  const started = performance.now();
  work();
  return (performance.now() - started) / 1000;
}

export function run() {
  const row = table("polynomial", "solve, s", "picture, s", "picture, kB");
  for (const f of ["x^5000 - x - 1", "x^100000 - 2"]) {
    let solution, svg;
    const solving = secondsOf(() => (solution = roots(f)));
    const drawing = median([1, 2, 3].map(() => secondsOf(() => (svg = rootsSvg(solution)))));
    row(f, solving, drawing, svg.length / 1000);
  }
}
