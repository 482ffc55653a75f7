// The interval search of Soleymani and Babajee (2013), made rigorous: a piece is dropped only if it is
// proven to hold no zero, a zero is listed only if it is enclosed, and all else is undecided.
import type { Work } from "../../execution/task.js";
import { ballOf } from "../../formula/constant.js";
import type { Term } from "../../formula/graph.js";
import { plainNumbersIn } from "../../formula/plain-numbers.js";
import { hasBits, isRealBall, largestIn, pointBall, smallestIn } from "../../number/ball.js";
import { bigFormat } from "../../number/balls/big.js";
import { BigComplex } from "../../number/big-complex.js";
import { type Magnitude, SLACK } from "../../number/magnitude.js";
import { type Box, boxRound, compare, meet, OFF_CENTRE, overlap } from "../box.js";
import { type Budget, OUT_OF_BUDGET } from "../budget.js";
import type { Findings } from "../findings.js";
import { closeIn, type Enclosed, TINIEST, vanishesAt } from "../proof/close-in.js";
import { DOUBLES, type Expansion, type Extent, precisionAbove } from "../proof/expansion.js";
import { WIDEST } from "../proof/germ.js";
import { sideOf } from "../proof/side.js";
import type { Subject } from "../proof/subject.js";
import {
  depthOf,
  type Dominant,
  examine,
  HIGHEST_ORDER,
  mostBits,
  reachOf,
} from "../proof/taylor.js";

interface Piece {
  readonly low: BigComplex;
  readonly high: BigComplex;
  /** The precision that the piece which it was cut from needed. */
  readonly bits: number;
  /** How many of the pieces that it lies in were not smooth. */
  readonly rough: number;
  /** Where the function falls below this, high derivatives are worth trying. */
  readonly small: Magnitude;
}

/** Pieces that hold all the zeros but the one that is found, if any; or nothing can be told. */
type Outcome =
  | { readonly parts: readonly Piece[]; readonly zero?: Enclosed; readonly corner?: Term }
  | "undecided";

/** Past this level, so many open pieces mean that zeros accumulate, or are too many to list. */
const [CROWDED_LEVEL, MOST_PIECES] = [18, 2048];

/** A fall of so many bits in the function suggests a multiple zero. */
const FALL = 12;

const SETTLED: Outcome = { parts: [] };

function boxOf({ low, high }: Piece): Box {
  return [low, high, BigComplex.ZERO, BigComplex.ZERO];
}

/** A point near the middle, and a distance from it that reaches both ends. */
function middleOf({ low, high }: Piece): { centre: BigComplex; radius: Magnitude } {
  const { sub } = bigFormat(64);
  const width = sub(pointBall(high), pointBall(low)).centre;
  const depth = Math.max(depthOf(low, width.magnitude()), 0);
  const centre = low
    .at(low.isZero ? 64 : depth + 64)
    .add(width.rounded(24).mul(OFF_CENTRE).at(Infinity))
    .at(Infinity);
  const radius = Math.max(
    ...[low, high].map((end) => largestIn(sub(pointBall(end), pointBall(centre)))),
  );
  return { centre, radius };
}

/** The origin is a cut, since no relative test closes in on it. Many scales are cut by their logarithms. */
function cutOf(piece: Piece): BigComplex {
  const { low, high } = piece;
  if (low.re < 0n && high.re > 0n) return BigComplex.ZERO;
  const [near, far] = high.re > 0n ? [low, high] : [high, low];
  const span = near.isZero ? -2 * far.magnitude() : far.magnitude() - near.magnitude();
  if (span < 16) return middleOf(piece).centre;
  return far
    .rounded(24)
    .mul(OFF_CENTRE)
    .timesPowerOfTwo(-Math.round(span / 2));
}

function halves(piece: Piece): Outcome {
  const cut = cutOf(piece);
  if (!cut.isZero && cut.magnitude() < TINIEST) return "undecided";
  return {
    parts: [
      { ...piece, high: cut },
      { ...piece, low: cut },
    ],
  };
}

/** A coefficient that is monotone, and has one sign at both ends, has no zero either. */
function lowered(f: Expansion, piece: Piece, dominant: Dominant): Dominant {
  const { order } = dominant;
  if (order === 0) return dominant;
  const [a, b] = [piece.low, piece.high].map((x) => {
    for (let bits = piece.bits; ; bits = precisionAbove(2 * bits)) {
      const value = f.at(x, order - 1, bits)[order - 1];
      if (hasBits(value, 2) || bits > mostBits(f, 0, 0) / 2) return value;
    }
  });
  const smallest = Math.min(smallestIn(a), smallestIn(b));
  const keepsSign = smallest > -Infinity && a.centre.re > 0n === b.centre.re > 0n;
  return keepsSign ? lowered(f, piece, { order: order - 1, smallest }) : dominant;
}

/** A piece on which the coefficient of order m has no zero holds at most m zeros (Rolle). */
function withFewZeros(f: Expansion, piece: Piece, dominant: Dominant, radius: Magnitude): Outcome {
  const { order, smallest } = lowered(f, piece, dominant);
  if (order === 0) return SETTLED;
  const box = boxOf(piece);
  const closed = closeIn(f, box, order, { bits: piece.bits });
  if (closed === undefined) return halves(piece);
  const { centre, lower, leading, zero } = closed;
  // Taylor's theorem needs that coefficient all the way from the centre to any point of the piece.
  if (!meet(box, boxRound(centre, zero ? zero.room - 1 : -Infinity))) return halves(piece);
  const reach = reachOf(lower, Math.min(smallest, leading));
  if (zero && (reach < zero.room || !zero.isCluster)) return { parts: [], zero };
  if (!(reach < radius - 2)) return halves(piece);
  const [low, high] = overlap(
    box,
    boxRound(centre, Math.max(reach, radius - 4 * f.setting.finest) + SLACK),
  );
  return compare(low, high) < 0 ? { parts: [{ ...piece, low, high }] } : halves(piece);
}

/** An exact point, at which alone the function may be zero in a piece where it is not smooth. */
function cornerIn(f: Expansion, piece: Piece): Term | undefined {
  const { graph, landmarks } = f.setting;
  const { centre, radius } = middleOf(piece);
  if (radius > WIDEST - 2) return undefined;
  const bits = precisionAbove(piece.bits + 64);
  const F = bigFormat(bits);
  return plainNumbersIn(graph, { centre, radius: radius + 1 / 8 }, landmarks).find((point) => {
    const ball = ballOf(point, bits);
    f.setting.spent += 500;
    return (
      isRealBall(ball) &&
      ([1, -1] as const).every((way) => {
        const reach = F.sub(pointBall(way > 0 ? piece.high : piece.low), ball);
        const width = Math.ceil(F.largest(reach));
        if (width === -Infinity || (F.smallest(reach) > -Infinity && F.side(reach) !== way))
          return true;
        return (
          width <= WIDEST &&
          sideOf(graph, f.term, { point, direction: way, width, bits }).isZeroFree
        );
      })
    );
  });
}

/** Whether doubles have overflowed or underflowed. */
function isOutOfRange({ largest }: Extent, bits: number): boolean {
  return bits === DOUBLES && Math.abs(largest) > 900;
}

function withRoughSpot(f: Expansion, given: Piece, centre: BigComplex): Outcome {
  const { low, high, bits, rough } = given;
  // Rounding alone can make a function look so, and then it does at a single point too.
  const [atPoint] = f.along(centre, centre, 0, bits);
  if (!atPoint.isSmooth && !atPoint.isEmpty)
    return bits > mostBits(f, 0, 0)
      ? "undecided"
      : { parts: [{ ...given, bits: precisionAbove(2 * bits) }] };
  const isDue = rough < 256 ? rough % 4 === 0 : rough % 32 === 0;
  const corner = isDue || low.isZero || high.isZero ? cornerIn(f, given) : undefined;
  if (corner) return { parts: [], corner };
  const isFlat =
    isDue && rough >= 16 && [low, high].some((x) => vanishesAt(f, x, 0) && vanishesAt(f, x, 1));
  return isFlat && !low.isZero && !high.isZero
    ? "undecided"
    : halves({ ...given, rough: rough + 1 });
}

function outcomeOf(f: Expansion, given: Piece): Outcome {
  const { low, high } = given;
  const { centre, radius } = middleOf(given);
  const depth = depthOf(centre, radius);
  if (depth > 2 * f.setting.finest) return "undecided";
  const piece = {
    ...given,
    bits: precisionAbove(Math.max(given.bits, depth + 16, Math.abs(radius) > 900 ? 128 : 0)),
  };
  const [extent] = f.along(low, high, 0, piece.bits);
  if (extent.isEmpty || extent.sign !== 0) return SETTLED;
  if (!extent.isSmooth)
    return depth > f.setting.finest ? "undecided" : withRoughSpot(f, piece, centre);
  if (isOutOfRange(extent, piece.bits)) return outcomeOf(f, { ...piece, bits: 128 });

  const bounds = (order: number, bits: number): Extent[] => {
    const extents = f.along(low, high, order, bits);
    return isOutOfRange(extents[order], bits) && extents[order].largest > -Infinity
      ? bounds(order, 128)
      : extents;
  };
  const { dominant, value, bits } = examine(f, { centre, radius, bounds }, HIGHEST_ORDER, piece);
  if (dominant) return withFewZeros(f, { ...piece, bits }, dominant, radius);
  const isFlat =
    value.radius < Infinity &&
    smallestIn(value) === -Infinity &&
    [low, high].every((x) => vanishesAt(f, x, 0));
  if (isFlat) return "undecided";
  const size = smallestIn(value);
  if (size === -Infinity) return halves(piece);
  // A zero of a higher order than is tried may still be at an exact point.
  const corner = size < piece.small ? cornerIn(f, piece) : undefined;
  if (corner) return { parts: [], corner };
  return halves({
    ...piece,
    bits,
    small: size < piece.small ? size - FALL : Math.max(piece.small, size - FALL),
  });
}

/** The real zeros of each factor of a formula. All pieces of one level come before any smaller one. */
export function* searchInterval(
  subject: Subject,
  [low, high]: Box,
  budget: Budget,
  findings: Findings,
): Work<void> {
  let pending = subject.parts.factors.flatMap(({ power }, factor) =>
    power > 0 ? [{ factor, piece: { low, high, bits: DOUBLES, rough: 0, small: -Infinity } }] : [],
  );
  for (let level = 0; pending.length > 0; level++, findings.rounds++) {
    const next: typeof pending = [];
    const isCrowded = level > CROWDED_LEVEL && pending.length > MOST_PIECES;
    for (const { factor, piece } of pending) {
      if (budget.isSpent) {
        findings.doubt(OUT_OF_BUDGET, boxOf(piece));
        continue;
      }
      yield;
      const before = subject.spent;
      const outcome = outcomeOf(subject.expansionOf(subject.parts.factors[factor].term), piece);
      budget.charge(subject.spent - before, outcome !== "undecided" && outcome.zero ? 1 : 0);
      if (outcome === "undecided" || (isCrowded && outcome.parts.length > 1 && !budget.isLifted)) {
        findings.doubt("it is undecided whether there are zeros in", boxOf(piece));
        continue;
      }
      if (outcome.zero) findings.candidates.push({ factor, turns: {}, zero: outcome.zero });
      if (outcome.corner) findings.corners.add(outcome.corner);
      for (const part of outcome.parts) next.push({ factor, piece: part });
    }
    pending = next;
  }
}
