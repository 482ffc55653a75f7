// Where to look for zeros. Its bounds may be formulas, so they are enclosed, to whatever precision a
// question about them needs.
import { InputError } from "../errors.js";
import { accurateBall, ballOf } from "./constant.js";
import { constantSizes, readConstant } from "./formula.js";
import type { Term } from "./graph.js";
import type { Coefficient } from "../input/coefficients.js";
import { entriesOf } from "../input/brackets.js";
import { type Ball, isRealBall, smallestIn } from "../number/ball.js";
import { bigBalls } from "../number/balls/arithmetic.js";
import { bigFormat } from "../number/balls/big.js";
import { bigEnds } from "../number/balls/ends.js";
import { signOf } from "../number/balls/format.js";
import { BigComplex } from "../number/big-complex.js";
import { largest } from "../number/order.js";

/** A closed rectangle. Its bounds are real and exact, so it can be as small as a cluster needs. */
export type Box = readonly [
  left: BigComplex,
  right: BigComplex,
  bottom: BigComplex,
  top: BigComplex,
];

/** Bounds as a list, or as one text with commas. */
export type Bounds = string | readonly Coefficient[];

const SHAPES = {
  region: { names: ["reMin", "reMax", "imMin", "imMax"], example: "-3,5,-1,4" },
  interval: { names: ["a", "b"], example: "0,10" },
  disc: { names: ["re", "im", "radius"], example: "0,0,1" },
};

export type Shape = keyof typeof SHAPES;

/** A ball that is on the "edge" is proven neither inside nor outside. */
export type Place = "inside" | "outside" | "edge";

/** Two bounds that agree to this many bits more than they are long are taken to be equal. */
const SPARE_BITS = 2048;

/** A closed interval, rectangle or disc. */
export class Area {
  /** Holds all of it. An interval's has no height. */
  readonly box: Box;
  /** The precision that tells any two of the bounds' own constants apart. */
  readonly bits: number;
  readonly #bounds: readonly Term[];

  constructor(
    readonly shape: Shape,
    given: Bounds,
  ) {
    const { names, example } = SHAPES[shape];
    const entries: unknown = typeof given === "string" ? entriesOf(given) : given;
    if (!Array.isArray(entries) || entries.length !== names.length)
      throw new InputError(`the ${shape} must be ${names.join()}, such as ${example}`);
    this.#bounds = (entries as Coefficient[]).map((entry, k) => {
      const what = `${names[k]} of the ${shape}`;
      const bound = readConstant(entry, what);
      const ball = accurateBall(bound, 64);
      if (!isRealBall(ball) && smallestIn(bigFormat(64).im(ball)) > -Infinity)
        throw new InputError(`${what} must be real`);
      if (!(ball.centre.magnitude() < 1000)) throw new InputError(`${what} must lie within ±1e301`);
      return bound;
    });
    const lengths = this.#bounds.flatMap((bound) => constantSizes(bound) ?? []);
    const isExact = this.#bounds.every(({ kind }) => kind === "exact");
    this.bits =
      64 *
      Math.ceil(
        (Math.min(isExact ? Infinity : 1 << 16, 2 * largest([0, ...lengths])) + SPARE_BITS) / 64,
      );
    this.box = this.#outerBox();
  }

  #at(bits: number): Ball[] {
    return this.#bounds.map((bound) => bigFormat(bits).re(ballOf(bound, bits)));
  }

  #outerBox(): Box {
    const { names } = SHAPES[this.shape];
    const F = bigFormat(this.bits);
    const bounds = this.#at(this.bits);
    const [x, y, radius] = bounds;
    const sides =
      this.shape === "disc"
        ? [x, y].flatMap((part) => [F.sub(part, radius), F.add(part, radius)])
        : bounds;
    if (this.shape === "disc" && signOf(F, radius) <= 0)
      throw new InputError("the radius of the disc must be positive");
    const ends = sides.map((side, k) => {
      const width = F.sub(sides[k | 1], sides[k & ~1]);
      if (signOf(F, width) <= 0)
        throw new InputError(
          `in the ${this.shape} ${names.join()}, ${names[k]} must be below ${names[k + 1]}`,
        );
      // A box has exact corners, so one bound cannot be unboundedly smaller than another.
      const least = F.smallest(width) - (1 << 20);
      if (F.largest(side) < least && F.largest(side) > -Infinity)
        return BigComplex.of(k % 2 === 0 ? -1n : 1n, 0n, Math.ceil(least));
      const bits = 128 + Math.ceil(Math.max(0, F.largest(side) - F.smallest(width)));
      return bigEnds(bits).endOf(side, k % 2 === 0 ? -1 : 1) as BigComplex;
    });
    const [left, right, bottom = BigComplex.ZERO, top = BigComplex.ZERO] = ends;
    return [left, right, bottom, top];
  }

  /** Where the number in a ball lies. For an interval, only its real part counts. */
  locate(ball: Ball): Place {
    const most = this.bits + 64 * Math.ceil(ball.centre.size / 32);
    for (let bits = 128; ; bits = Math.min(most, 4 * bits)) {
      const F = bigFormat(bits);
      const margins = this.#marginsOf(ball, bits);
      if (margins.some((margin) => signOf(F, margin) < 0)) return "outside";
      const unclear = margins.filter((m) => signOf(F, m) === 0 && F.largest(m) > -Infinity);
      if (unclear.length === 0) return "inside";
      if (bits >= most || unclear.every(({ radius }) => radius < ball.radius + 1)) return "edge";
    }
  }

  /** The number is inside just if none of these is negative. */
  #marginsOf(ball: Ball, bits: number): Ball[] {
    const F = bigFormat(bits);
    const bounds = this.#at(bits);
    if (this.shape === "disc") {
      const offset = F.sub(ball, F.add(bounds[0], F.timesI(bounds[1])));
      return [F.sub(bounds[2], bigBalls(bits).call("abs", offset))];
    }
    const parts = [F.re(ball), isRealBall(ball) ? F.number(0) : F.im(ball)];
    return bounds.map((bound, k) =>
      k % 2 ? F.sub(bound, parts[k >> 1]) : F.sub(parts[k >> 1], bound),
    );
  }
}
