import { dot, line, plot, text } from "@observablehq/plot";
import { parseHTML } from "linkedom";

/** Speedup against workers, as SVG. A dashed line leads to each projection. */
export function scalingSvg(solves) {
  const pointsOf = ({ label, serial }, runs) =>
    runs.map(({ workers, path }) => ({ label, workers, speedup: serial.cpu / path }));
  const measured = solves.flatMap((solve) => pointsOf(solve, solve.runs));
  const projected = solves.flatMap((solve) =>
    solve.projection ? pointsOf(solve, [solve.runs.at(-1), solve.projection]) : [],
  );
  const counts = [...new Set([...measured, ...projected].map(({ workers }) => workers))];
  const axes = { x: "workers", y: "speedup", stroke: "label" };
  const ends = solves.map(({ label }) =>
    [...measured, ...projected].findLast((point) => point.label === label),
  );
  const drawing = plot({
    document: parseHTML("<html></html>").document,
    width: 720,
    marginRight: 200,
    x: {
      type: "log",
      base: 2,
      ticks: counts,
      tickFormat: String,
      label: "workers (dashed: a projection)",
    },
    y: {
      type: "log",
      base: 2,
      ticks: counts,
      tickFormat: String,
      grid: true,
      label: "speedup by the critical path",
    },
    marks: [
      line(counts, { x: (n) => n, y: (n) => n, stroke: "#ccc" }),
      line(measured, axes),
      dot(measured, axes),
      line(projected, { ...axes, strokeDasharray: "4 4" }),
      text(ends, {
        x: "workers",
        y: "speedup",
        fill: "label",
        text: "label",
        dx: 8,
        textAnchor: "start",
      }),
    ],
  });
  drawing.setAttribute("xmlns", "http://www.w3.org/2000/svg");
  drawing.setAttribute("style", "background: white");
  return drawing.outerHTML;
}
