import { encode } from "fast-png";

export type Colour = readonly number[];

/** Hues a golden angle apart, so that any few colours in a row are far from each other. */
export function colourOf(index: number): Colour {
  const hue = (7 + index * 6 * (3 - Math.sqrt(5))) % 12;
  const channel = (phase: number): number => {
    const k = (phase + hue) % 12;
    return Math.round(165 - 80 * Math.max(-1, Math.min(k - 3, 9 - k, 1)));
  };
  return [0, 8, 4].map(channel);
}

export function hexOf(colour: Colour): string {
  return `#${colour.map((channel) => channel.toString(16).padStart(2, "0")).join("")}`;
}

/** The slowest start keeps this much of its colour, so that only failure is black. */
const DARKEST = 0.25;

/** A PNG in which each start has the colour of its root, darker the longer it took. */
export function pictureOf(
  width: number,
  colours: readonly (Colour | undefined)[],
  iterations: Int32Array,
  mean: number,
): Uint8Array {
  const data = new Uint8Array(3 * colours.length);
  colours.forEach((colour, k) => {
    const light = DARKEST + (1 - DARKEST) / (1 + (iterations[k] / (1.5 * mean || 1)) ** 2);
    colour?.forEach((channel, c) => (data[3 * k + c] = Math.round(light * channel)));
  });
  return encode({ width, height: colours.length / width, data, channels: 3 });
}
