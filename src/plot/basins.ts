import { dot, image } from "@observablehq/plot";
import type { Basins } from "../nonlinear/basins/basins.js";
import { svgOf } from "./chart.js";
import { planeFor } from "./plane.js";

const MOST_IN_LEGEND = 12;
/** What the axes take from the width. */
const AXES_PIXELS = 76;

function base64Of(bytes: Uint8Array): string {
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
}

/** Basins of attraction on axes, with their roots marked, as an SVG file. */
export function basinsSvg(
  basins: Basins,
  { title = "Basins" }: { readonly title?: string } = {},
): string {
  const { region, roots, png, method, status } = basins;
  const [left, right, bottom, top] = region;
  const across = Math.max(400, basins.width);
  const plane = planeFor([], across + AXES_PIXELS, region);
  const picture = image([[(left + right) / 2, (bottom + top) / 2]], {
    src: `data:image/png;base64,${base64Of(png)}`,
    width: across,
    height: (top - bottom) / plane.pixel,
    preserveAspectRatio: "none",
  });
  const places = roots
    .map(({ re, im }) => [re, im] as const)
    .filter((place) => plane.holds?.(place));
  return svgOf({
    ...plane.layout,
    title: `${status === "partial" ? "Partial: " : ""}${title}, by ${method}`,
    legend: roots.slice(0, MOST_IN_LEGEND).map(({ re, im, colour }) => ({
      label: `${re} ${im < 0 ? "-" : "+"} ${Math.abs(im)}i`,
      colour,
    })),
    marks: [
      picture,
      dot(places, { r: 4, fill: "white", stroke: "black", ariaLabel: () => "root" }),
    ],
  });
}
