import type { RenderFunction } from "@observablehq/plot";
import type { Place } from "./plane.js";

/** Any number of dots as one path of strokes with no length, which keeps the file small and quick. */
export function specks(places: readonly Place[], colour: string, diameter: number): RenderFunction {
  return (_index, { x, y }, _values, _dimensions, { document }) => {
    const strokes = places.map(
      ([a, b]) => `M${Number(x?.(a)).toFixed(1)} ${Number(y?.(b)).toFixed(1)}h0`,
    );
    const path = document.createElementNS("http://www.w3.org/2000/svg", "path");
    const attributes = {
      "aria-label": "roots",
      d: [...new Set(strokes)].join(""),
      stroke: colour,
      "stroke-width": String(diameter),
      "stroke-linecap": "round",
    };
    for (const [name, value] of Object.entries(attributes)) path.setAttribute(name, value);
    return path;
  };
}
