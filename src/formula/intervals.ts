import { doubleEnds } from "../number/balls/ends.js";
import { type Range, rangeArithmetic } from "../number/balls/ranges.js";

export type Interval = Range<number>;

export const intervals = rangeArithmetic(doubleEnds);

export function excludesZero({ low, high }: Interval): boolean {
  return !(low <= 0 && high >= 0);
}
