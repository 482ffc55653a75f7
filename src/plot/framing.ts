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

function checkRanges({ size, limits }: Framing, order: string): void {
  if (size !== undefined && !(size >= 200 && size <= 10_000))
    throw new InputError(`the size of a plot must be from 200 to 10000 pixels, not ${size}`);
  if (limits === undefined) return;
  const [across, up] = [limits[1] - limits[0], limits[3] - limits[2]];
  if (!(limits.length === 4 && across > 0 && up > 0 && across + up < Infinity))
    throw new InputError(`the limits must be ${order}, each least below its greatest`);
}

export function checkScanFraming(framing: Framing): void {
  checkRanges(framing, "xMin,xMax,yMin,yMax");
}

export function checkFraming({ size, limits }: Framing): void {
  checkRanges({ size, limits }, "reMin,reMax,imMin,imMax");
  if (limits === undefined) return;
  const [across, up] = [limits[1] - limits[0], limits[3] - limits[2]];
  if (Math.max(across / up, up / across) > MOST_ASPECT)
    throw new InputError(
      `the axes are equal, so one side of the limits may be at most ${MOST_ASPECT} times the other`,
    );
}
