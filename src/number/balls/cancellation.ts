import { bigFormat } from "./big.js";
import type { BallFunction } from "./elementary.js";
import type { Format } from "./format.js";

/** Doubles may lose this many bits, and still be of use to a search. */
const BEARABLE = 16;

/** A function at an exact point, with the precision that a loss of so many bits calls for. */
export function despiteLoss<B>(F: Format<B>, z: B, lost: number, f: BallFunction): B {
  if (F.bits === 53 && lost <= BEARABLE) return f(F, z);
  const longer = bigFormat(64 * Math.ceil((F.bits + lost + 8) / 64));
  return F.from(f(longer, F.toBall(z)));
}

/** A power series that would cancel more bits than this is not summed. */
export const MOST_LOST = 1 << 17;
