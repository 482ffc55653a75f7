import { plot, type PlotOptions } from "@observablehq/plot";
import { DOMParser } from "linkedom";
import { escaped } from "./text.js";

/** The colours of Okabe and Ito (2008), which stay apart for colour-blind readers, and three more. */
export const PALETTE: readonly string[] = [
  "#0072b2",
  "#d55e00",
  "#009e73",
  "#cc79a7",
  "#e69f00",
  "#56b4e9",
  "#000000",
  "#882255",
  "#999933",
  "#777777",
];

export interface LegendEntry {
  readonly label: string;
  readonly colour: string;
  /** A dot by default. */
  readonly sample?: "dot" | "ring" | "cross" | "line" | "dashes";
}

/** Options of Observable Plot. Its own titles and legends are HTML, so these two replace them. */
export interface Chart extends Omit<
  PlotOptions,
  "document" | "title" | "subtitle" | "caption" | "figure" | "legend" | "style"
> {
  readonly title: string;
  readonly legend?: readonly LegendEntry[];
}

export const USUAL_WIDTH: number = 720;
const INSET = 12;
const ROW = 20;
/** The rough width of a character at the size of the legend. */
const CHARACTER = 7;

const SAMPLES: Record<NonNullable<LegendEntry["sample"]>, (colour: string) => string> = {
  dot: (colour) => `<circle cx="9" r="4" fill="${colour}"/>`,
  ring: (colour) => `<circle cx="9" r="4" fill="none" stroke="${colour}" stroke-width="1.5"/>`,
  cross: (colour) => `<path d="M5 -4l8 8m0 -8l-8 8" stroke="${colour}" stroke-width="1.5"/>`,
  line: (colour) => `<path d="M0 0h18" stroke="${colour}" stroke-width="2"/>`,
  dashes: (colour) =>
    `<path d="M0 0h18" stroke="${colour}" stroke-width="2" stroke-dasharray="4 3"/>`,
};

/** The entries, flowing in rows below the title, and where they end. */
function legendOf(entries: readonly LegendEntry[], width: number): [markup: string, end: number] {
  let [x, y] = [Infinity, ROW];
  const items = entries.map(({ label, colour, sample = "dot" }) => {
    const length = 36 + CHARACTER * label.length;
    if (x + length > width) [x, y] = [INSET, y + ROW];
    const place = `translate(${x},${y})`;
    x += length;
    return `<g transform="${place}">${SAMPLES[sample](escaped(colour))}<text x="23" y="4">${escaped(label)}</text></g>`;
  });
  return [items.join(""), y + INSET];
}

/** linkedom's own serialiser leaves some characters bare that XML does not allow. */
function markupOf(node: Node): string {
  if (node.nodeType !== node.ELEMENT_NODE) return escaped(node.textContent ?? "");
  const { localName, attributes, childNodes } = node as Element;
  const pairs = Array.from(attributes, ({ name, value }) => ` ${name}="${escaped(value)}"`);
  return `<${localName}${pairs.join("")}>${Array.from(childNodes, markupOf).join("")}</${localName}>`;
}

/** A chart as one SVG element, fit to be a file or part of a page. All its text stays text. */
export function svgOf({ title, legend = [], ...options }: Chart): string {
  const document = new DOMParser().parseFromString(
    "<svg/>",
    "image/svg+xml",
  ) as unknown as Document;
  const drawing = plot({ width: USUAL_WIDTH, ...options, document });
  drawing.setAttribute("font-size", "11");
  const [width, height] = ["width", "height"].map((name) => Number(drawing.getAttribute(name)));
  const [key, top] = legendOf(legend, width);
  const room = Math.floor((width - 2 * INSET) / (CHARACTER + 1.5));
  const heading = title.length > room ? `${title.slice(0, room - 1)}…` : title;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height + top}" viewBox="0 0 ${width} ${height + top}"`,
    ` role="img" font-family="system-ui, sans-serif" font-size="12" color="#222" fill="#222">`,
    `<title>${escaped(title)}</title><rect width="100%" height="100%" fill="white"/>`,
    `<text x="${INSET}" y="${ROW}" font-size="14" font-weight="600">${escaped(heading)}</text>${key}`,
    `<g transform="translate(0,${top})">${markupOf(drawing)}</g></svg>\n`,
  ].join("");
}
