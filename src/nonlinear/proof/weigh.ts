// From a zero of one factor to a zero of the whole formula. Its disc is narrowed until every other
// factor has a known count of zeros in it, and it is known to lie in the domain and in the area.
import { NoValue } from "../../formula/arithmetic.js";
import type { Place } from "../../formula/area.js";
import { compile } from "../../formula/compile.js";
import { accurateBall, isComplexConstant } from "../../formula/constant.js";
import { type Factor, LEAST_POWER } from "../../formula/factors.js";
import { type Term, termsBehind } from "../../formula/graph.js";
import { symbolic } from "../../formula/symbolic.js";
import { type Ball, isRealBall, largestIn, smallestIn } from "../../number/ball.js";
import { bigFormat } from "../../number/balls/big.js";
import { signOf } from "../../number/balls/format.js";
import { type Magnitude, SLACK } from "../../number/magnitude.js";
import { boxRound } from "../box.js";
import { CLEARANCE, type Enclosed, exactPointOf, narrowed } from "./close-in.js";
import { type Expansion, type Extent, precisionAbove } from "./expansion.js";
import { WIDEST } from "./germ.js";
import { sideOf } from "./side.js";
import { expansionOn, sheetOf, type Turns, turnsAcross } from "./sheets.js";
import type { Subject } from "./subject.js";
import {
  depthOf,
  disc,
  examine,
  HIGHEST_ORDER,
  leadingOver,
  reachOf,
  sharpCoefficients,
} from "./taylor.js";

/** A zero of a factor, or of one of its sheets. */
export interface Candidate {
  readonly factor: number;
  readonly turns: Turns;
  readonly zero: Enclosed;
}

/** `presumed` is what is left unproven by the finest precision, which speaks for the verdict. */
export type Verdict = { readonly zero?: Enclosed; readonly presumed?: string } | "undecided";

export type Locate = (ball: Ball) => Place;

const ON_A_CUT = "it is not proven on which side of a branch cut a zero lies, in";
const CANCELS = "it is not proven that a zero and a pole, or the end of the domain, coincide in";

const multiplicityFor = (order: number): number => Math.max(1, Math.round(order));

/** The formula at an exact point of the real line, at which it need not be smooth. */
export function weighCorner(subject: Subject, point: Term, locate: Locate): Verdict {
  const { graph, formula, printed, finest } = subject;
  const { centre, radius } = accurateBall(point, finest);
  if (locate({ centre, radius, isReal: true }) === "outside") return {};
  let values: Term[] | undefined;
  try {
    values = compile(termsBehind([formula.f]), symbolic(graph))([point]);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    if (!(error instanceof NoValue)) return "undecided";
  }
  const balls = values?.map((value) => accurateBall(value, 4)) ?? [];
  const isDefined = values !== undefined && !values.some(isComplexConstant);
  if (isDefined && smallestIn(balls[balls.length - 1]) > -Infinity) return {};
  if (isDefined && (values?.at(-1) !== graph.zero || !balls.every(isRealBall))) return "undecided";

  const unit = centre.isZero ? 0 : Math.floor(centre.magnitude());
  for (let below = printed - 2 * CLEARANCE; below < finest; below *= 2) {
    const width = Math.min(WIDEST, unit - below);
    const sides = ([1, -1] as const).map((direction) =>
      sideOf(graph, formula.f, { point, direction, width, bits: precisionAbove(2 * below) }),
    );
    if (!sides.every(({ isZeroFree }) => isZeroFree)) continue;
    const orders = sides.flatMap(({ order }) => order ?? []);
    if (!isDefined && orders.length === 0) return {};
    const multiplicity = orders.length === 0 ? 1 : multiplicityFor(Math.min(...orders));
    return { zero: { point: centre, radius, room: width - 1, multiplicity, isReal: true } };
  }
  // A point without a value is no zero, and is listed only where it is known to be like one.
  return isDefined ? "undecided" : {};
}

class Weighing {
  readonly #own: Factor;
  readonly #f: Expansion;
  #exact: { readonly point: Term | undefined } | undefined;

  constructor(
    private readonly subject: Subject,
    private readonly candidate: Candidate,
  ) {
    const { factor, turns } = candidate;
    this.#own = subject.parts.factors[factor];
    this.#f = expansionOn(subject, this.#own.term, turns);
  }

  verdict(locate: Locate): Verdict {
    let found: Verdict | undefined;
    for (let zero = this.#onAxis(this.candidate.zero), isFinal = false; ;) {
      const place = locate({ centre: zero.point, radius: zero.radius, isReal: zero.isReal });
      if (place === "outside") return {};
      found = this.#inSomeRoom(zero, isFinal, locate);
      if (found === "undecided" || (found && !found.zero)) return found;
      const isNearAxis = !zero.isReal && zero.point.imaginaryPart().magnitude() <= zero.radius;
      const mayLeaveAxis =
        isNearAxis && depthOf(zero.point, zero.radius) < 2 * this.subject.printed;
      if (isFinal || (found && place === "inside" && !mayLeaveAxis)) return found ?? "undecided";
      const closer: Enclosed | undefined = narrowed(this.#f, zero);
      if (
        closer === undefined &&
        depthOf(zero.point, zero.radius) < this.subject.finest - CLEARANCE
      )
        return "undecided";
      [zero, isFinal] = [closer ? this.#onAxis(closer) : zero, closer === undefined];
      this.#exact = this.#exact?.point && this.#exact;
    }
  }

  /** The mirror image of a zero of a real function is one too. If the room holds no other, it is real. */
  #onAxis(zero: Enclosed): Enclosed {
    const { point, radius, room, isCluster } = zero;
    if (zero.isReal || isCluster || point.imaginaryPart().magnitude() > radius + 1) return zero;
    const real = { centre: point.realPart(), radius: room - 1, isReal: true };
    const isReal =
      radius === -Infinity ||
      this.subject.isReal ||
      isRealBall(this.#f.over(real, 0, precisionAbove(depthOf(point, room) + 32))[0]);
    return isReal ? { ...zero, point: real.centre, room: room - 1 / 64, isReal } : zero;
  }

  #inSomeRoom(zero: Enclosed, isFinal: boolean, locate: Locate): Verdict | undefined {
    const { point, radius } = zero;
    const unit = point.isZero ? 0 : point.magnitude();
    const least = Math.min(zero.room, Math.max(radius + CLEARANCE, unit - this.subject.finest));
    for (let { room } = zero; ; room = Math.max(least, 2 * room - unit)) {
      const verdict = this.#inRoom({ ...zero, room }, isFinal, room === least);
      if (verdict) return verdict;
      if (room === least) return this.subject.isReal ? this.#atCorner(zero, locate) : undefined;
    }
  }

  /** Nothing, if this room is too wide to tell. */
  #inRoom(zero: Enclosed, isFinal: boolean, isLeast: boolean): Verdict | undefined {
    const { subject } = this;
    const { factors, others, radicands, constants } = subject.parts;
    const { point, room } = zero;
    const bits = precisionAbove(depthOf(point, room) + 32);
    const along = (term: Term): Extent => {
      const [low, high] = boxRound(point, room + SLACK);
      return subject.expansionOf(term).along(low, high, 0, bits)[0];
    };
    const isAlone = factors.length + others.length + radicands.size + constants.length === 1;
    if (subject.isReal && !isAlone && along(subject.formula.f).isEmpty) return {};

    const sides = this.#sides(zero, bits);
    if (sides.some(({ side, turn }) => side === -turn)) return {};
    const unclear = sides.filter(({ side }) => side === 0);
    if (unclear.length > 0 && !isFinal) return undefined;
    if (
      unclear.length > 0 &&
      !isLeast &&
      this.#sides({ ...zero, room: zero.radius }, precisionAbove(subject.finest + 64)).filter(
        ({ side }) => side === 0,
      ).length < unclear.length
    )
      return undefined;
    // On the cut itself, the principal branch is that from above.
    if (unclear.some(({ turn }) => turn < 0)) return { presumed: ON_A_CUT };

    const isDefined = (term: Term): boolean =>
      subject.isReal
        ? along(term).isSmooth
        : subject.expansionOf(term).over({ centre: point, radius: room }, 0, bits, true)[0].radius <
          Infinity;
    if (!others.every(isDefined)) return undefined;

    let { radius, isCluster = false } = zero;
    const vanishing = [{ ...this.#own, count: zero.multiplicity }];
    for (const factor of factors) {
      if (factor === this.#own || this.#isZeroFree(factor.term, {}, zero, bits)) continue;
      const shared = this.#sharedZeros(factor.term, zero, isFinal);
      if (shared === undefined) return undefined;
      vanishing.push({ ...factor, count: shared.count });
      [radius, isCluster] = [Math.max(radius, shared.radius), isCluster || !shared.isExact];
    }

    const order = vanishing.reduce((sum, { power, count }) => sum + power * count, 0);
    const divides = vanishing.some(({ isDivisor }) => isDivisor);
    const ends = [...radicands].filter(([radicand]) => along(radicand).sign <= 0);
    const isZeroThere = ([, zeros]: [Term, readonly Term[]]): boolean =>
      vanishing.some(({ term }) => zeros.includes(term));
    if (!ends.every(isZeroThere) || (ends.length > 0 && divides && order > 0)) return undefined;
    const isFraction = vanishing.some(({ power }) => !Number.isInteger(power));
    if (divides && isFraction && Math.abs(order) < LEAST_POWER) return undefined;
    const mayCancel = isCluster && (ends.length > 0 || (divides && vanishing.length > 1));
    const presumed = unclear.length > 0 ? ON_A_CUT : mayCancel ? CANCELS : undefined;
    if (order <= 0) return { presumed };
    const multiplicity = multiplicityFor(order);
    return {
      zero: { ...zero, radius, multiplicity, isCluster, isReal: zero.isReal && !isCluster },
      presumed,
    };
  }

  /** For each cut that the sheet turns: the side that it stands for, and the side that the room is on. */
  #sides({ point, room }: Enclosed, bits: number): { turn: number; side: number }[] {
    const { subject } = this;
    const { turns } = this.candidate;
    const F = bigFormat(64);
    return Object.entries(turns).map(([k, turn]) => {
      const radicand = sheetOf(subject.graph, this.#own.term, turns).radicands[Number(k)];
      const [z] = subject.expansionOf(radicand).over({ centre: point, radius: room }, 0, bits);
      return { turn, side: signOf(F, F.im(z)) };
    });
  }

  #isZeroFree(term: Term, turns: Turns, zero: Enclosed, bits: number): boolean {
    const { subject } = this;
    const { point, room } = zero;
    const g = expansionOn(subject, term, turns);
    const ball = { centre: point, radius: room };
    const [value] = g.over(ball, 0, bits);
    if (smallestIn(value) > -Infinity) return true;
    if (value.radius < Infinity) {
      // Only cancellation is worth a closer look, and a zero of this factor is not that.
      const [before, slope] = g.at(point, 1, bits);
      const isNear = largestIn(before) < smallestIn(slope) + room || this.#exactOrder(g, zero) > 0;
      return !isNear && examine(g, disc(g, point, room), 0, { bits }).dominant !== undefined;
    }
    if (subject.isReal) return false;
    if (smallestIn(g.over(ball, 0, bits, true)[0]) > -Infinity) return true;
    const sheets = turnsAcross(subject, term, turns, ball, bits);
    return sheets?.every((next) => this.#isZeroFree(term, next, zero, bits)) ?? false;
  }

  #exactOrder(g: Expansion, zero: Enclosed): number {
    const { point } = (this.#exact ??= { point: exactPointOf(this.#f, zero) });
    return point ? g.orderAt(point, HIGHEST_ORDER) : 0;
  }

  /** The zeros of another factor in the room, if they are exactly at this one, or as good as. */
  #sharedZeros(
    term: Term,
    zero: Enclosed,
    isFinal: boolean,
  ): { count: number; radius: Magnitude; isExact: boolean } | undefined {
    const { point, radius, room } = zero;
    const g = this.subject.expansionOf(term);
    const exactly = this.#exactOrder(g, zero);
    if (exactly === 0 && !isFinal) return undefined;
    const accuracy = Math.max(radius, room - this.subject.finest);
    const bits = precisionAbove(depthOf(point, room) + 32);
    if (g.over({ centre: point, radius: room }, 0, bits)[0].radius === Infinity) return undefined;
    for (let count = exactly || 1; count <= (isFinal ? HIGHEST_ORDER / 2 : exactly); count++) {
      const leading = leadingOver(g, point, room, count, bits);
      if (leading === -Infinity) continue;
      // A function has no more zeros in a disc than the order of a coefficient that is so nearly constant.
      const { coefficients } = sharpCoefficients(g, point, count, accuracy, bits);
      const reach = reachOf(coefficients.slice(0, count).map(largestIn), leading);
      if (count === exactly) return reach < room ? { count, radius, isExact: true } : undefined;
      return reach < accuracy + 12 && reach < room - CLEARANCE
        ? { count, radius: reach, isExact: false }
        : undefined;
    }
    return undefined;
  }

  /** Another factor, or the domain, may have a kink or an end just there. */
  #atCorner(zero: Enclosed, locate: Locate): Verdict | undefined {
    const { point } = (this.#exact ??= { point: exactPointOf(this.#f, zero) });
    const verdict = point && weighCorner(this.subject, point, locate);
    return verdict === "undecided" ? undefined : verdict;
  }
}

export function weigh(subject: Subject, candidate: Candidate, locate: Locate): Verdict {
  return new Weighing(subject, candidate).verdict(locate);
}
