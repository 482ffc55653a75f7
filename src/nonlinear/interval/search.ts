// The interval search of Soleymani and Babajee (2013), made safe: a piece is dropped only if it is
// shown to hold no zero, a zero is listed only if it is found, and all else is undecided.
import type { Work } from "../../execution/task.js";
import { BigComplex } from "../../number/big-complex.js";
import { type Exact, parseDecimal } from "../../number/exact.js";
import { type Box, discOf, overlap } from "../box.js";
import type { Findings } from "../findings.js";
import { unlessUndefined } from "../../formula/arithmetic.js";
import { realBigFloats } from "../../formula/big-floats.js";
import { compile } from "../../formula/compile.js";
import { factorsOf } from "../../formula/factors.js";
import type { Formula } from "../../formula/formula.js";
import type { Term } from "../../formula/graph.js";
import { intervals } from "../../formula/intervals.js";
import { Precise, radiusOf, SHARPER } from "../precise.js";
import { Enclosures, HIGHEST_ORDER } from "./enclosures.js";
import { Rolle } from "./rolle.js";

type Piece = readonly [low: number, high: number];

/** A piece is not cut once it is this narrow, relative to its place, or next to 0 to the whole interval. */
const NARROWEST = 2 ** -42;
const NARROWEST_AT_ORIGIN = 2 ** -200;

/** Higher derivatives are dear, so they are tried only after cutting has failed. */
const LEVELS_PER_ORDER = 2;

/** From this level on, a piece is given up if it is flat. */
const FLAT_LEVEL = 10;

/** Past this level, so many open pieces mean that zeros accumulate, or are too many to list. */
const CROWDED_LEVEL = 18;
const MOST_PIECES = 2048;

/** Stands in for a bound that is too small for a double. */
const TINY = 2 ** -900;

/** On the real line, |u|, √u and a positive power of u are zero just where u is. */
function realFactorsOf(formula: Formula): Term[] {
  return factorsOf(formula).flatMap((f) => {
    const [base, exponent] = f.operands;
    const isRoot = f.kind === "call" && (f.name === "abs" || f.name === "sqrt");
    const isPower = f.kind === "pow" && exponent.kind === "exact" && exponent.value.re > 0n;
    return isRoot || isPower ? realFactorsOf({ ...formula, f: base }) : [f];
  });
}

/** A double at or beyond a bound, in a direction. */
function outwards(bound: BigComplex, direction: 1 | -1): number {
  const [x] = bound.toDoubles();
  return bound.isZero ? 0 : x + direction * Math.max(TINY, 2 ** -50 * Math.abs(x));
}

function boxOf([low, high]: Piece): Box {
  return [
    BigComplex.fromDoubles(low),
    BigComplex.fromDoubles(high),
    BigComplex.ZERO,
    BigComplex.ZERO,
  ];
}

/** A short decimal in or next to a narrow piece. */
function plainestNear([low, high]: Piece, bits: number): BigComplex {
  if (Math.min(Math.abs(low), Math.abs(high)) < high - low) return BigComplex.ZERO;
  return BigComplex.fromExact(parseDecimal(low.toPrecision(11)) as Exact, bits).at(Infinity);
}

function* searchFactor(
  formula: Formula,
  interval: Box,
  resolution: number,
  findings: Findings,
): Work<void> {
  const [enclosures, rolle] = [new Enclosures(formula), new Rolle(formula, resolution)];
  const precise = new Precise(formula, realBigFloats);
  const scale = discOf(interval).radius;
  const found = (point: BigComplex, multiplicity: number): void =>
    void findings.zeros.push({ point, radius: radiusOf(point, resolution, scale), multiplicity });

  /** At a kink or an end of the domain, the only zero that can be told is one at a plain number. */
  function settlesCorner(piece: Piece): boolean {
    const bits = resolution + SHARPER;
    const x = plainestNear(piece, bits + 8);
    const order = precise.orderAt(x, radiusOf(x, resolution, scale), 1);
    const isNear = x.isZero || Math.abs(x.toDoubles()[0] / piece[0] - 1) < 4 * NARROWEST;
    const isZero = isNear && typeof order === "number" && order > 0;
    if (isZero) found(x, 1);
    return isZero;
  }

  function settles(piece: Piece, level: number, isNarrowest: boolean): boolean {
    const most = isNarrowest ? HIGHEST_ORDER : Math.max(2, level / LEVELS_PER_ORDER);
    const bound = enclosures.boundOnZeros(...piece, most);
    if (bound === "not smooth") return isNarrowest && settlesCorner(piece);
    if (bound === "unknown") return false;
    const [a, b] = boxOf(piece);
    const zeros = unlessUndefined(() => rolle.zerosIn(a, b, bound));
    for (const zero of zeros ?? []) found(zero, bound);
    return zeros !== undefined;
  }

  const [low, high] = [outwards(interval[0], -1), outwards(interval[1], 1)];
  const floor = Math.max(TINY, NARROWEST_AT_ORIGIN * 2 ** Math.min(0, scale));
  // The origin is always a cut, since no relative test can close in on it.
  let pieces: Piece[] =
    low < 0 && high > 0
      ? [
          [low, 0],
          [0, high],
        ]
      : [[low, high]];
  for (let level = 0; pieces.length > 0; level++, findings.rounds++) {
    const next: Piece[] = [];
    const isCrowded = level > CROWDED_LEVEL && pieces.length > MOST_PIECES;
    for (const piece of pieces) {
      const [a, b] = piece;
      const middle = a / 2 + b / 2;
      const isNarrowest = b - a <= Math.max(floor, NARROWEST * Math.abs(middle));
      yield;
      if (settles(piece, level, isNarrowest)) continue;
      if (
        isNarrowest ||
        isCrowded ||
        (level >= FLAT_LEVEL && [a, middle, b].every((x) => enclosures.isFlatAt(x)))
      )
        findings.doubt(
          "it is undecided whether there are zeros in",
          overlap(boxOf(piece), interval),
        );
      else next.push([a, middle], [middle, b]);
    }
    pieces = next;
  }
}

/** Whether a formula has no real value at or next to a point. An overflow is not that. */
export function isOutsideDomain({ f }: Formula, x: BigComplex): boolean {
  const [range] = compile(
    [f],
    intervals,
  )([{ low: outwards(x, -1), high: outwards(x, 1), isSmooth: true }]);
  return range === intervals.empty;
}

/** The real zeros of each factor of a formula. */
export function* searchInterval(
  formula: Formula,
  interval: Box,
  resolution: number,
  findings: Findings,
): Work<void> {
  for (const f of new Set(realFactorsOf(formula)))
    yield* searchFactor({ ...formula, f }, interval, resolution, findings);
}
