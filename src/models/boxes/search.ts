// Every state in a box, by branch and prune. A state with zeros is proven on its own face.
import { InputError } from "../../errors.js";
import { compile } from "../../formula/compile.js";
import { Stopped, type Work } from "../../execution/task.js";
import { type Ball, smallestIn } from "../../number/ball.js";
import { bigBalls } from "../../number/balls/arithmetic.js";
import { BoxSystem, type Isolated } from "../../systems/box/box-system.js";
import {
  type AnyBox,
  type Box,
  boxIn,
  DOUBLES,
  pointRange,
  precisionOf,
} from "../../systems/box/precision.js";
import { searchBox } from "../../systems/box/search.js";
import type { Instance } from "../equations.js";
import type { Request } from "../listing.js";
import { DEEPEST_BITS } from "../terms.js";
import { provenBox } from "./bounds.js";
import { Face } from "./face.js";
import { type Point, regionsOf } from "./ranges.js";

/** In seconds of one core: for all the faces together, and the least for one. */
const [SECONDS, LEAST_SECONDS] = [16, 0.25];
const MOST_FACES = 1024;

/** A rate such as sin(x) has no end of states, so an infinite box gets this share, and lists this many. */
const [INFINITE_SHARE, MOST_WITHOUT_END] = [1 / 4, 50];

/** A coordinate that still may be 0 when this many bits are asked for is tried as 0. */
const SUSPECT_BITS = 64;

const doubles = precisionOf(DOUBLES);

export class StateSearch {
  readonly points: Point[] = [];
  /** Any other state lies in one of these. */
  readonly undecided: Box<number>[] = [];
  /** Why the search was cut short, if it was. */
  interruption: string | undefined;
  private readonly faces = new Map<string, readonly number[]>([["", []]]);
  private seconds: number = SECONDS;

  constructor(
    private readonly instance: Instance,
    private readonly box: Box<number>,
    private readonly onProgress: Request["onProgress"],
  ) {}

  *run(): Work<void> {
    let done = 0;
    try {
      for (const zeros of this.faces.values()) {
        if (done === MOST_FACES) return void this.undecided.push(this.box);
        this.onProgress?.("boxes", done++, this.faces.size);
        yield* this.cover(zeros);
      }
    } catch (error) {
      if (!(error instanceof Stopped)) throw error;
      this.interruption = error.message;
      this.undecided.push(this.box);
    }
  }

  private faceOf(zeros: readonly number[]): Face | undefined {
    try {
      return new Face(this.instance, zeros, this.box);
    } catch (error) {
      if (
        error instanceof InputError &&
        error.message.includes("divides by zero") &&
        zeros.length > 0
      )
        return undefined;
      throw error;
    }
  }

  /** A rate that is a multiple of x gives two cases: this face with the rest of it, and the face x = 0. */
  private *cover(zeros: readonly number[]): Work<void> {
    yield;
    const face = this.faceOf(zeros);
    if (!face) return;
    const { free, graph, independent, rows } = face;
    const divisors = new Map(rows.map((row) => [row, face.commonPowers(row)]));
    const divided = free.filter((k) => [...divisors.values()].some((powers) => powers[k] > 0));
    for (const k of divided.filter((k) => this.box[k].low <= 0 && this.box[k].high >= 0)) {
      const more = [...zeros, k].sort((a, b) => a - b);
      this.faces.set(more.join(), more);
    }
    const spread = (part: Box<number>): Box<number> =>
      this.box.map(
        (side, k) => part[free.indexOf(k)] ?? (zeros.includes(k) ? pointRange(0) : side),
      );
    const constraints = [...divisors].flatMap(([row, powers]) => [
      face.nestedOf(row, powers),
      face.equationOf(row, powers),
    ]);
    const start = provenBox(
      face,
      constraints,
      free.map((k) => this.box[k]),
    );
    if (
      !start ||
      start.some((side, j) => side.low === 0 && side.high === 0 && divided.includes(free[j]))
    )
      return;
    const forced = free.filter((_, j) => start[j].low === 0 && start[j].high === 0);
    if (forced.length > 0) return yield* this.cover([...zeros, ...forced].sort((a, b) => a - b));
    if (independent.length !== free.length) return void this.undecided.push(spread(start));
    if (free.length === 0) return this.add(pointOf(face, () => []));

    const equations = independent.map((row) => face.equationOf(row, divisors.get(row) ?? []));
    const system = new BoxSystem(graph, equations, {
      implied: constraints.filter((term) => !equations.includes(term)),
    });
    const isFinite = start.every(({ low, high }) => high - low < Infinity);
    const share = isFinite ? 1 : INFINITE_SHARE * Math.min(1, free.length / 4);
    const found = yield* searchBox(system, start, Math.max(LEAST_SECONDS, share * this.seconds));
    this.seconds -= found.seconds;
    const sizeOf = ({ box }: Isolated): number =>
      Math.max(...(boxIn(doubles, box) as Box<number>).map(({ high }) => Math.abs(high)));
    const solutions = found.solutions.toSorted((a, b) => sizeOf(a) - sizeOf(b));
    const unlisted =
      isFinite || found.undecided.length === 0 ? [] : solutions.splice(MOST_WITHOUT_END);
    const open = regionsOf([...found.undecided, ...unlisted.map(({ room }) => room)]);
    for (const solution of solutions) {
      const balls = system.refined(solution, SUSPECT_BITS);
      const vanishing = free.filter((_, j) => smallestIn(balls[j]) === -Infinity);
      if (vanishing.length === 0) this.add(pointOf(face, (bits) => system.refined(solution, bits)));
      // The room holds one solution, so it is the state on the face, if that solves the same equations.
      else if (
        !(yield* this.proveOnFace(face, vanishing, solution.room)) ||
        vanishing.some((k) => divided.includes(k))
      )
        open.push(boxIn(doubles, solution.room) as Box<number>);
    }
    this.undecided.push(...open.map(spread));
    if (found.isStopped) throw new Stopped(found.interruption);
    for (const part of open) {
      const touching = free.filter((_, j) => part[j].low <= 0 && part[j].high >= 0);
      if (touching.length > 0) yield* this.proveOnFace(face, touching, part);
    }
  }

  /** Adds the states in a box at which some more variables are 0. Whether one is proven to lie in it. */
  private *proveOnFace(parent: Face, vanishing: readonly number[], room: AnyBox): Work<boolean> {
    const face = this.faceOf([...parent.zeros, ...vanishing]);
    if (!face || face.independent.length !== face.free.length) return false;
    const fine = precisionOf(DEEPEST_BITS);
    const exactRoom = boxIn(fine, room);
    const isInRoom = (point: Point): boolean =>
      parent.free.every((k, j) => {
        const { low, high } = fine.ranges.spanning(point(DEEPEST_BITS / 2)[k]);
        return (
          !fine.ends.isBelow(low, exactRoom[j].low) && !fine.ends.isBelow(exactRoom[j].high, high)
        );
      });
    const points = face.free.length === 0 ? [pointOf(face, () => [])] : [];
    if (face.free.length > 0) {
      const system = new BoxSystem(
        face.graph,
        face.independent.map((row) => face.equationOf(row, [])),
        { implied: [] },
      );
      const found = yield* searchBox(
        system,
        boxIn(
          doubles,
          face.free.map((k) => room[parent.free.indexOf(k)]),
        ),
        LEAST_SECONDS,
      );
      if (found.isStopped) throw new Stopped(found.interruption);
      const isClear = (solution: Isolated): boolean =>
        system.refined(solution, SUSPECT_BITS).every((ball) => smallestIn(ball) > -Infinity);
      points.push(
        ...found.solutions
          .filter(isClear)
          .map((solution) => pointOf(face, (bits) => system.refined(solution, bits))),
      );
    }
    for (const point of points) this.add(point);
    return points.some(isInRoom);
  }

  /** Two searches may find one state. Rooms are far wider than balls of this precision. */
  private add(point: Point): void {
    const overlaps = (other: Point, bits: number): boolean =>
      point(bits).every(
        (ball, k) => smallestIn(bigBalls(bits).sub(ball, other(bits)[k])) === -Infinity,
      );
    if (
      !this.points.some((other) => overlaps(other, SUSPECT_BITS) && overlaps(other, DEEPEST_BITS))
    )
      this.points.push(point);
  }
}

function pointOf({ variables }: Face, freeAt: (bits: number) => Ball[]): Point {
  let known: { bits: number; balls: Ball[] } | undefined;
  return (bits) => {
    if (!known || known.bits < bits)
      known = { bits, balls: compile(variables, bigBalls(bits + 16))(freeAt(bits)) };
    return known.balls;
  };
}
