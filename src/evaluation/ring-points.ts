// Where the points of a ring stand among the roots of unity of order 2B, at which its FFTs give values.
import { BigComplex } from "../number/big-complex.js";
import { argumentInTurns, log2 } from "../number/double.js";
import { DoubleDouble, ROW } from "../number/double-double.js";
import { type WideArray, wideLength } from "../number/wide.js";

/** The FFT's outputs from one place up to another. Shares can be evaluated apart. */
export interface Share {
  readonly from: number;
  readonly to: number;
}

/** The points whose places are in a share, each as y = x/ρ = ω (1 + h). */
export interface RingPoints extends Share {
  readonly rho: BigComplex;
  /** Which of the ring's points these are. */
  readonly members: readonly number[];
  /** The place of ω among the FFT's outputs. */
  readonly places: readonly number[];
  /** Rows of double-doubles: B h, and y^B. */
  readonly offsets: Float64Array;
  readonly powers: Float64Array;
}

const [first, second, third] = [new DoubleDouble(), new DoubleDouble(), new DoubleDouble()];

function reversed(index: number, length: number): number {
  let result = 0;
  for (let bit = 1; bit < length; bit *= 2) result = 2 * result + (index & bit ? 1 : 0);
  return result;
}

/** Row i is ω^reversed(i), for i < B. The FFT's outputs 2i and 2i + 1 are at it and at its negative. */
let twiddleRows = new Float64Array(0);

export function twiddles(block: number): Float64Array {
  if (twiddleRows.length >= ROW * block) return twiddleRows;
  twiddleRows = new Float64Array(ROW * block);
  first.set(1, 0, 0, 0, 0).writeRow(twiddleRows, 0);
  for (let length = 1; length < block; length *= 2) {
    second.setBig(BigComplex.ONE.at(120).root(4 * length, BigComplex.polar(0, 0.25 / length)));
    for (let i = 0; i < length; i++) {
      first
        .setRow(twiddleRows, ROW * i)
        .multiply(second)
        .writeRow(twiddleRows, ROW * (length + i));
    }
  }
  return twiddleRows;
}

export function ringPoints(
  points: WideArray,
  rho: BigComplex,
  block: number,
  share: Share,
): RingPoints {
  const [members, places]: number[][] = [[], []];
  for (let i = 0; i < wideLength(points); i++) {
    const turns = argumentInTurns(points[3 * i], points[3 * i + 1]);
    const place = reversed(Math.round(2 * block * turns), 2 * block);
    if (place < share.from || place >= share.to) continue;
    members.push(i);
    places.push(place);
  }

  const rows = twiddles(block);
  const overRho = new DoubleDouble().setBig(rho.at(120).inverse());
  const [offsets, powers] = [0, 1].map(() => new Float64Array(ROW * members.length));
  members.forEach((i, k) => {
    const y = first
      .set(points[3 * i], points[3 * i + 1], 0, 0, points[3 * i + 2])
      .multiply(overRho);
    const row = ROW * (places[k] >> 1);
    const sign = places[k] & 1 ? -1 : 1;
    const conjugate = second.set(
      sign * rows[row],
      -sign * rows[row + 1],
      sign * rows[row + 2],
      -sign * rows[row + 3],
      rows[row + 5],
    );
    const offset = third.set(-1, 0, 0, 0, 0).add(conjugate.multiply(y));
    offset.exponent = Math.round(log2(block));
    offset.writeRow(offsets, ROW * k);
    second
      .set(1, 0, 0, 0, 0)
      .multiplyByPower(y, block)
      .writeRow(powers, ROW * k);
  });
  return { ...share, rho, members, places, offsets, powers };
}
