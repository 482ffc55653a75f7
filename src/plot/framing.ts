import { InputError } from "../errors.js";

/** Which edge of stability a picture shows: the imaginary axis, or the unit circle. */
export type Time = "continuous" | "discrete";

/** How large a picture of the plane is, and what it shows. */
export interface Framing {
  /** The width in pixels; 720 by default. */
  readonly size?: number;
  /** reMin, reMax, imMin, imMax; by default, what holds every root. */
  readonly limits?: readonly number[];
}

/** The axes are equal, so a window much longer than it is wide would be a sliver. */
const MOST_ASPECT = 20;

/** Gives the ratio of the longer side of the limits to the shorter, or 1 if there are none. */
function checkedAspect({ size, limits }: Framing, order: string): number {
  if (size !== undefined && !(size >= 200 && size <= 10_000))
    throw new InputError(`the size of a plot must be from 200 to 10000 pixels, not ${size}`);
  if (limits === undefined) return 1;
  const [across, up] = [limits[1] - limits[0], limits[3] - limits[2]];
  if (!(limits.length === 4 && across > 0 && up > 0 && across + up < Infinity))
    throw new InputError(`the limits must be ${order}, each least below its greatest`);
  return Math.max(across / up, up / across);
}

export function checkScanFraming(framing: Framing): void {
  checkedAspect(framing, "xMin,xMax,yMin,yMax");
}

export function checkFraming(framing: Framing): void {
  if (checkedAspect(framing, "reMin,reMax,imMin,imMax") > MOST_ASPECT)
    throw new InputError(
      `the axes are equal, so one side of the limits may be at most ${MOST_ASPECT} times the other`,
    );
}
