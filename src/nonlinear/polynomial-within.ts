import type { Input } from "../input/input.js";
import { BigComplex } from "../number/big-complex.js";
import { type Exact, fromParts, parseDecimal } from "../number/exact.js";
import { plus } from "../number/magnitude.js";
import type { RootDocument, SolutionDocument } from "../result/document.js";
import type { SolveOptions } from "../solver/options.js";
import { solveDocument } from "../solver/solve.js";
import { type Box, boxRound, compare, meet } from "./box.js";

/** A root whose disc crosses an edge is located again, to this many more digits. */
export const FINER_DIGITS = 40;

/** The square round a root's disc; for a real root, the stretch of the line. */
function extentOf({ re, im, radius, real }: RootDocument, bits: number): Box {
  const [x, y] = [re, im].map((text) => parseDecimal(text) as Exact);
  const point = BigComplex.fromExact(fromParts(x, y), bits + 4 * (re.length + im.length));
  const proven = parseDecimal(radius);
  const reach = proven ? BigComplex.fromExact(proven, 64).magnitude() : -Infinity;
  const [left, right, bottom, top] = boxRound(point, plus(reach, point.magnitude() + 8 - bits));
  return real ? [left, right, BigComplex.ZERO, BigComplex.ZERO] : [left, right, bottom, top];
}

function crossesEdge(extent: Box, box: Box): boolean {
  const sticksOut = box.some((bound, k) => compare(extent[k], bound) === (k % 2 === 0 ? -1 : 1));
  return sticksOut && meet(extent, box);
}

/** The certified roots whose discs meet a box, the bounds of which are known to `bits`. */
export async function polynomialWithin(
  input: Input,
  box: Box,
  bits: number,
  options: SolveOptions,
): Promise<SolutionDocument> {
  const first = await solveDocument(input, options);
  const isInDoubt = (root: RootDocument): boolean =>
    root.radius !== "0" && crossesEdge(extentOf(root, bits), box);
  let solution = first;
  if (first.status === "certified" && first.roots.some(isInDoubt)) {
    const digits = first.digits + FINER_DIGITS;
    const finer = await solveDocument(input, {
      ...options,
      digits,
      onRead: undefined,
      onNote: undefined,
      onSweep: undefined,
    });
    const stats = { ...first.stats, seconds: first.stats.seconds + finer.stats.seconds };
    solution = { ...finer, digits: first.digits, stats };
  }
  return { ...solution, roots: solution.roots.filter((root) => meet(extentOf(root, bits), box)) };
}
