// One step of branch and prune (Van Hentenryck, McAllester and Kapur 1997).
import type { BigEnd } from "../../number/balls/ends.js";
import type { Range } from "../../number/balls/ranges.js";
import { exp2, powerOfTwo } from "../../number/double.js";
import { type Magnitude, plus } from "../../number/magnitude.js";
import type { BoxSystem, Isolated, Tools } from "./box-system.js";
import type { Linearised } from "./krawczyk.js";
import { type Box, DOUBLES, pointIn, sizeOf, widthOf } from "./precision.js";
import { gainOf } from "./propagation.js";

/** A solution, or boxes that hold every solution: none, two halves, or one that needs more bits. */
export type Pruned =
  { readonly solution: Isolated } | { readonly parts: readonly Box[] } | { readonly tooFine: Box };

/** A cut at a share like this does not pass through the simple numbers at which solutions tend to lie. */
const OFF_CENTRE = 0.5 - Math.SQRT2 / 64;

/** A side that spans more than this many bits of scale is cut in the middle of its logarithms. */
const MANY_SCALES = 16;

const MOST_CONTRACTIONS = 12;

function cutOf(tools: Tools, side: Range<BigEnd>): BigEnd {
  const { ends, ranges } = tools;
  const [low, high] = [ends.magnitude(side.low), ends.magnitude(side.high)];
  const sign = ranges.signOf(side) || (high > low ? 1 : -1);
  const [near, far] = [Math.min(low, high), Math.max(low, high)];
  // Next to 0 there is no least scale, so the cut goes to 1.
  const from = ranges.signOf(side) === 0 ? 0 : near;
  if (!(far - from > MANY_SCALES) || Math.abs(from) > 1000) return pointIn(tools, side, OFF_CENTRE);
  const scale = far === Infinity ? Math.max(4, 2 * from) : (from + far) / 2;
  return ends.number(sign * OFF_CENTRE * powerOfTwo(Math.min(1020, Math.round(scale))));
}

/** The share that each side has in the spread of the equations: the relative smear (Kearfott and Novoa 1990). */
function smears(
  system: BoxSystem,
  tools: Tools,
  { slopes }: Linearised<BigEnd>,
  widths: Magnitude[],
): number[] {
  const parts = system.partials.map(({ j }, k) => sizeOf(tools, slopes[k]) + widths[j]);
  const [totals, shares] = [widths.map(() => -Infinity), widths.map(() => 0)];
  system.partials.forEach(({ i }, k) => (totals[i] = plus(totals[i], parts[k])));
  system.partials.forEach(({ i, j }, k) => (shares[j] += exp2(parts[k] - totals[i]) || 0));
  return shares;
}

/** `scales` are the widths of the box in which the search began. */
export function prune(
  system: BoxSystem,
  tools: Tools,
  given: Box,
  scales: readonly Magnitude[],
): Pruned {
  const { krawczyk, ranges, ends, bits } = tools;
  let [box, linearised] = [given, undefined as Linearised<BigEnd> | undefined];
  for (let k = 0, gain = Infinity; gain > 1 / 2 && k < MOST_CONTRACTIONS; k++) {
    const propagated = tools.propagate(box);
    const relax = bits === DOUBLES && system.relaxation?.contract;
    const narrowed = propagated && relax ? relax(propagated as Box<number>) : propagated;
    linearised = narrowed && krawczyk.linearised(narrowed);
    if (!narrowed || (linearised && krawczyk.isEmpty(linearised))) return { parts: [] };
    const step = linearised && krawczyk.step(linearised);
    if (step && !step.rest) return { parts: [] };
    box = step?.rest ?? narrowed;
    gain = gainOf(tools, (relax && propagated) || narrowed, box);
    const isolated = step?.contracts && gain > 2 && krawczyk.isolate(box);
    if (isolated) return { solution: { ...isolated, bits } };
  }

  const widths = box.map((side) => widthOf(tools, side));
  const isNoise = linearised?.values.every((value) => ranges.signOf(value) === 0);
  const overflows = linearised?.values.some((value) => sizeOf(tools, value) === Infinity);
  const isolated = isNoise && krawczyk.isolate(box);
  if (isolated) return { solution: { ...isolated, bits } };
  const shares = linearised && smears(system, tools, linearised, widths);
  let [chosen, best] = [-1, -Infinity];
  for (const [j, width] of widths.entries()) {
    const least = Math.max(sizeOf(tools, box[j]) + 10 - bits, Math.min(0, scales[j]) - 4 * bits);
    const merit =
      width === Infinity ? width : shares?.some(Boolean) ? shares[j] : width - scales[j];
    if ((width > least || width === Infinity) && merit > best) [chosen, best] = [j, merit];
  }
  const isLost = isNoise && widths.every((width, j) => width < scales[j] - bits / 8);
  const cut = chosen < 0 ? undefined : cutOf(tools, box[chosen]);
  if (cut === undefined || isLost || (overflows && bits === DOUBLES && best < Infinity))
    return { tooFine: box };
  const { low, high } = box[chosen];
  if (!(ends.isBelow(low, cut) && ends.isBelow(cut, high))) return { tooFine: box };
  const halves = [
    { low, high: cut, isSmooth: true },
    { low: cut, high, isSmooth: true },
  ];
  return { parts: halves.map((half) => box.map((side, j) => (j === chosen ? half : side))) };
}
