// The complex plane on equal axes, for points of any size.
import { frame, line, type Markish, ruleX, ruleY, text } from "@observablehq/plot";
import { Decimal } from "decimal.js";
import { largest } from "../number/order.js";
import type { Chart } from "./chart.js";
import { extentOf } from "./extent.js";
import { roundStep } from "./round-step.js";

export interface Point {
  readonly re: string;
  readonly im: string;
}

export type Place = readonly [x: number, y: number];

export interface Plane {
  readonly place: (point: Point) => Place;
  /** The scales and the size. */
  readonly layout: Omit<Chart, "title" | "marks">;
  readonly backdrop: Markish[];
  /** The length of a pixel, in the units of a place. */
  readonly pixel: number;
  /** Whether a place is in view. Every one is, if this is left out. */
  readonly holds?: (place: Place) => boolean;
}

/** The base-10 logarithm of the size of a numeral, which may lie beyond the range of doubles. */
export function decadesOf(numeral: string): number {
  const size = Math.abs(Number(numeral));
  if (numeral === "0" || (size > 1e-300 && size < 1e300)) return Math.log10(size);
  const [mantissa, exponent = "0"] = new Decimal(numeral).toExponential(16).split("e");
  return Math.log10(Math.abs(Number(mantissa))) + Number(exponent);
}

/** A point as the logarithm of its modulus, and a direction of length 1. */
interface Polar {
  readonly decades: number;
  readonly direction: Place;
}

function polarOf({ re, im }: Point): Polar {
  const sizes = [decadesOf(re), decadesOf(im)];
  const top = Math.max(...sizes);
  if (top === -Infinity) return { decades: top, direction: [0, 0] };
  const [x, y] = [re, im].map((part, k) => (part[0] === "-" ? -1 : 1) * 10 ** (sizes[k] - top));
  const length = Math.hypot(x, y);
  return { decades: top + Math.log10(length), direction: [x / length, y / length] };
}

function along({ direction: [x, y] }: Polar, distance: number): Place {
  return [x * distance, y * distance];
}

/** Whether plain axes would crowd many of the points, or many decades of them, into the origin. */
function needsLogarithm(decades: readonly number[]): boolean {
  const [least, most] = extentOf(decades);
  const crowded = decades.filter((size) => size < most - Math.log10(50)).length;
  return crowded > 1 && (crowded > decades.length / 10 || most - least > 6);
}

/** Each point keeps its argument, and its distance from the centre is the logarithm of its modulus. */
function logarithmicPlane(decades: readonly number[], width: number): Plane {
  const [least, most] = extentOf(decades);
  const step = roundStep(Math.max(1, (most - least) / (width > 500 ? 5 : 3)));
  const [first, last] = [Math.floor(least / step), Math.ceil(most / step)];
  const radiusOf = (size: number): number => Math.max(0, size / step - first + 0.5);
  const rings = Array.from({ length: last - first + 1 }, (_, k) => (first + k) * step);
  const reach = 1.04 * radiusOf(last * step);
  const circle = (size: number): Place[] =>
    Array.from({ length: 121 }, (_, k) => [
      radiusOf(size) * Math.cos((k * Math.PI) / 60),
      radiusOf(size) * Math.sin((k * Math.PI) / 60),
    ]);
  const axis = { domain: [-reach, reach], axis: null };
  return {
    place: (point) => {
      const polar = polarOf(point);
      return along(polar, radiusOf(polar.decades));
    },
    layout: { width, height: width, margin: 10, x: axis, y: axis },
    backdrop: [
      ruleX([0], { stroke: "#ddd" }),
      ruleY([0], { stroke: "#ddd" }),
      ...rings.map((size) => line(circle(size), { stroke: "#ccc", strokeWidth: 1 })),
      text(rings, {
        x: (size: number) => 0.38 * radiusOf(size),
        y: (size: number) => 0.925 * radiusOf(size),
        text: (size: number) => (size === 0 ? "1" : `1e${size}`),
        fill: "#555",
        stroke: "white",
      }),
      text(["modulus on a log scale"], { frameAnchor: "bottom-left", fill: "#555" }),
    ],
    pixel: (2 * reach) / (width - 20),
  };
}

const MARGINS = { marginTop: 26, marginRight: 20, marginBottom: 38, marginLeft: 56 };

/** Plain axes, measured from `origin` and in units of a power of ten where doubles need it. */
function linearPlane(points: readonly Point[], width: number, origin?: Point): Plane {
  const relative = ({ re, im }: Point): Polar =>
    polarOf(
      origin
        ? { re: Decimal.sub(re, origin.re).toString(), im: Decimal.sub(im, origin.im).toString() }
        : { re, im },
    );
  const polars = points.map(relative);
  const most = largest(polars.map(({ decades }) => decades));
  const power = Number.isFinite(most) && (most < -3 || most >= 5) ? Math.floor(most) : 0;
  // A point that flew far off is drawn nearer, but still well outside the frame.
  const placeOf = (polar: Polar): Place => along(polar, 10 ** Math.min(7, polar.decades - power));
  const places = polars.map(placeOf);
  const [xs, ys] = [0, 1].map((k) =>
    places.length > 0 ? extentOf(places.map((place) => place[k])) : [0, 0],
  );
  const span = Math.max(xs[1] - xs[0], ys[1] - ys[0]);
  const size = Number.isFinite(most) ? 10 ** (most - power) : 1;
  if (!origin && points.length > 1 && span < 1e-4 * size)
    return linearPlane(points, width, points[0]);

  const across = width - MARGINS.marginLeft - MARGINS.marginRight;
  const pixel = (1.16 * (span || 2 * size)) / across;
  const down = Math.round(Math.max(0.35 * across, (1.16 * (ys[1] - ys[0])) / pixel));
  const axis = (part: "re" | "im", [least, greatest]: number[], pixels: number): Chart["x"] => {
    const name = `${part === "re" ? "Re" : "Im"} ${origin ? "(z − z₁)" : "z"}`;
    return {
      domain: [-1, 1].map((side) => (least + greatest + side * pixels * pixel) / 2),
      label: power === 0 ? name : `${name} / 1e${power}`,
      grid: true,
      tickSpacing: 70,
    };
  };
  const from =
    origin &&
    [origin.re, origin.im].map((part) => new Decimal(part).toSignificantDigits(8).toString());
  return {
    place: (point) => placeOf(relative(point)),
    layout: {
      ...MARGINS,
      width,
      height: down + MARGINS.marginTop + MARGINS.marginBottom,
      x: axis("re", xs, across),
      y: axis("im", ys, down),
    },
    backdrop: [
      frame({ stroke: "#bbb" }),
      from
        ? text([`z₁ is the first root, near (${from.join(", ")})`], {
            frameAnchor: "top-right",
            dy: -16,
          })
        : [ruleX([0], { stroke: "#bbb", clip: true }), ruleY([0], { stroke: "#bbb", clip: true })],
    ],
    pixel,
  };
}

/** Plain axes over just these limits. */
function windowPlane([left, right, bottom, top]: readonly number[], width: number): Plane {
  const pixel = (right - left) / (width - MARGINS.marginLeft - MARGINS.marginRight);
  const holds = ([x, y]: Place): boolean => x >= left && x <= right && y >= bottom && y <= top;
  const axis = { grid: true, tickSpacing: 70 };
  return {
    place: ({ re, im }) => [Number(re), Number(im)],
    layout: {
      ...MARGINS,
      width,
      height: Math.round((top - bottom) / pixel) + MARGINS.marginTop + MARGINS.marginBottom,
      x: { ...axis, domain: [left, right], label: "Re z" },
      y: { ...axis, domain: [bottom, top], label: "Im z" },
    },
    backdrop: [
      frame({ stroke: "#bbb" }),
      ruleX([0], { stroke: "#bbb", clip: true }),
      ruleY([0], { stroke: "#bbb", clip: true }),
    ],
    pixel,
    holds,
  };
}

/** A view of these limits, or else one that shows all the points. */
export function planeFor(
  points: readonly Point[],
  width: number,
  limits?: readonly number[],
): Plane {
  if (limits) return windowPlane(limits, width);
  const decades = points.map((point) => polarOf(point).decades);
  return needsLogarithm(decades) ? logarithmicPlane(decades, width) : linearPlane(points, width);
}
