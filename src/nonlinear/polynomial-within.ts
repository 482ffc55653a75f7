import type { Input } from "../input/input.js";
import { type Ball, largestIn } from "../number/ball.js";
import { exactIn } from "../number/balls/arithmetic.js";
import { bigFormat } from "../number/balls/big.js";
import { type Exact, fromParts, parseDecimal } from "../number/exact.js";
import type { RootDocument, SolutionDocument } from "../result/document.js";
import type { SolveOptions } from "../solver/options.js";
import { solveDocument } from "../solver/solve.js";
import type { Area, Place } from "../formula/area.js";

/** A root whose disc crosses an edge is located again, to this many more digits. */
const FINER_DIGITS = 40;

function discOf({ re, im, radius, real }: RootDocument, spareBits: number): Ball {
  const F = bigFormat(64 * Math.ceil((spareBits + 4 * (re.length + im.length)) / 64));
  const [x, y] = [re, im].map((text) => parseDecimal(text) as Exact);
  const proven = parseDecimal(radius);
  // A root with no bound is placed by its value.
  const reach = proven ? largestIn(exactIn(bigFormat(64), proven)) : -Infinity;
  return F.widened(exactIn(F, fromParts(x, y)), reach, real);
}

function placeOf(root: RootDocument, area: Area): Place {
  const place = area.locate(discOf(root, 64));
  return place === "edge" && root.radius === "0" ? area.locate(discOf(root, area.bits)) : place;
}

/** The certified roots and poles, but for those that are proven to lie outside an area. */
export async function polynomialWithin(
  input: Input,
  area: Area,
  given: SolveOptions,
): Promise<SolutionDocument> {
  const options = { ...given, mayList: (disc: Ball) => area.locate(disc) !== "outside" };
  const first = await solveDocument(input, options);
  const isInDoubt = (root: RootDocument): boolean =>
    root.radius !== "0" && placeOf(root, area) === "edge";
  let solution = first;
  if (
    first.status === "certified" &&
    [first.roots, first.poles].some((list) => list?.some(isInDoubt))
  ) {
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
  const isListed = (root: RootDocument): boolean => placeOf(root, area) !== "outside";
  const { roots, poles } = solution;
  return {
    ...solution,
    roots: roots.filter(isListed),
    ...(poles && { poles: poles.filter(isListed) }),
  };
}
