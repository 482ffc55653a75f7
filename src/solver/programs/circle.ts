// With t = (z + 1/z)/2, a Chebyshev series of degree n is z^-n times a palindromic polynomial of degree
// 2n, which the solver of exact polynomials takes in nearly linear time. Its discs are mapped back.
import { provenRoot, type ProvenRoot } from "../../certificate/inclusion.js";
import { gapsBetween } from "../../certificate/neighbours.js";
import { bitsFor } from "../../certificate/print.js";
import { Stopped, type Work } from "../../execution/task.js";
import { type Ball, hasBits, pointBall } from "../../number/ball.js";
import { bigBalls } from "../../number/balls/arithmetic.js";
import { BigComplex } from "../../number/big-complex.js";
import { modulus } from "../../number/double.js";
import { exact } from "../../number/exact.js";
import { plus, SLACK } from "../../number/magnitude.js";
import { ONE } from "../../polynomial/arithmetic.js";
import {
  degreeOf,
  fromNumerators,
  isReal,
  type Numerators,
  numeratorsOf,
  type Polynomial,
  termOf,
} from "../../polynomial/polynomial.js";
import type { Program } from "../../polynomial/program.js";
import { choose, type Series } from "../../polynomial/series.js";
import type { RootDocument } from "../../result/document.js";
import type { Listener } from "../progress.js";
import { ballOfDisc, finerBalls } from "../questions/finer.js";
import { type Outcome, solveProduct } from "../solve-product.js";

/** A series at t = slope x + offset. */
export interface OnCircle {
  readonly series: Series;
  readonly argument: Polynomial;
}

/** Each term of a Legendre series becomes n/2 terms of about 2n bits. */
const MOST_LEGENDRE_BITS = 1e9;

export function onCircleOf(program: Program): OnCircle | undefined {
  const [first, last] = program;
  if (
    program.length !== 2 ||
    first.kind !== "terms" ||
    last.kind !== "series" ||
    degreeOf(first.terms) !== 1
  )
    return undefined;
  const { basis, coefficients } = last.series;
  const isCheap = coefficients.powers.length * degreeOf(coefficients) ** 2 < MOST_LEGENDRE_BITS;
  const fits = basis === "chebyshev" || basis === "chebyshevU" || (basis === "legendre" && isCheap);
  return fits ? { series: last.series, argument: first.terms } : undefined;
}

/** A multiple of z^n f((z + 1/z)/2). */
function palindromeOf({ basis, coefficients }: Series): Numerators {
  const f = numeratorsOf(coefficients);
  const n = degreeOf(f);
  const [re, im] = [f.re, f.im].map((parts) => {
    const sums = new Array<bigint>(2 * n + 1).fill(0n);
    f.powers.forEach((k, t) => {
      if (parts[t] === 0n) return;
      if (basis === "legendre") {
        // P_k = 4^-k Σ C(2j, j) C(2k - 2j, k - j) z^(k - 2j).
        let weight = (parts[t] * choose(2 * k, k)) << BigInt(2 * (n - k));
        for (let j = 0; j <= k; j++) {
          sums[n + k - 2 * j] += weight;
          if (j < k)
            weight = (weight * BigInt((2 * j + 1) * (k - j))) / BigInt((j + 1) * (2 * (k - j) - 1));
        }
      } else {
        // 2 T_k = z^k + z^-k. U_k = z^k + z^(k-2) + … + z^-k is entered by its differences.
        sums[n - k] += parts[t];
        if (basis === "chebyshev") sums[n + k] += parts[t];
        else if (k + 2 <= n) sums[n + k + 2] -= parts[t];
      }
    });
    for (let j = 2; basis === "chebyshevU" && j < sums.length; j++) sums[j] += sums[j - 2];
    return sums;
  });
  return fromNumerators([...re.keys()], re, im);
}

/** Of z and 1/z, the one outside the unit circle, or on its upper half. The proof does not rely on this. */
function isChosen({ re, im }: RootDocument, margin: number): boolean {
  const excess = modulus(Number(re), Number(im)) - 1;
  return Math.abs(excess) > margin ? excess > 0 : !im.startsWith("-");
}

/** The nonzero roots, to `digits`, of a series that has at least `zeros` at 0; else nothing. */
export function* proveOnCircle(
  { series, argument }: OnCircle,
  zeros: number,
  digits: number,
  listener?: Listener,
): Work<(Pick<Outcome, "methods" | "sweeps"> & { roots: ProvenRoot[] }) | undefined> {
  const base = palindromeOf(series);
  const real = isReal(base) && isReal(argument);
  const silent: Listener | undefined =
    listener &&
    ((sweep, report) =>
      listener(
        sweep,
        report,
        () => [],
        () => [],
      ));
  const outcome = yield* solveProduct([{ base, multiplicity: 1 }], {
    digits: digits + 1,
    listener: silent,
  });
  if (outcome.status !== "certified") throw new Stopped(outcome.reason);
  const bits = bitsFor(digits);
  const { exact: ballOf, add, sub, mul, div } = bigBalls(2 * bits + 64);
  const [offset, slope] = [
    argument.powers[0] === 0 ? termOf(argument, 0) : exact(0n),
    termOf(argument, argument.powers.length - 1),
  ].map(ballOf);
  const [one, twiceOffset] = [pointBall(BigComplex.ONE), add(offset, offset)];
  const scale = div(one, add(slope, slope));
  const mapped = (z: Ball): Ball => mul(sub(add(z, div(one, z)), twiceOffset), scale);

  for (const margin of [1e-13, 1e-14]) {
    const found = outcome.roots
      .filter((root) => isChosen(root, margin) && !(real && root.im.startsWith("-")))
      .map((root) => {
        const isEnd = root.im === "0" && root.radius === "0" && /^-?1$/.test(root.re);
        return {
          root,
          ball: mapped(ballOfDisc(root)),
          multiplicity: root.multiplicity / (isEnd ? 2 : 1),
        };
      });
    for (let left = zeros; left > 0 && found.length > 0;) {
      const nearest = found.reduce(
        (best, { ball }, i) =>
          ball.centre.magnitude() < found[best].ball.centre.magnitude() ? i : best,
        0,
      );
      left -= found.splice(nearest, 1)[0].multiplicity;
    }
    // A root near 0 needs more digits of z than the others do.
    for (const one of found.filter(({ ball }) => !hasBits(ball, bits + 2))) {
      for (const z of finerBalls(base, one.root)) {
        yield;
        if (hasBits((one.ball = mapped(z)), bits + 2)) break;
      }
    }
    const roots = provenFrom(found, degreeOf(series.coefficients) - zeros, real, bits);
    if (roots) return { roots, methods: outcome.methods, sweeps: outcome.sweeps };
  }
  return undefined;
}

/** Each ball holds a root of its multiplicity. If they are disjoint and add up to the degree, that is all of them. */
export function provenFrom(
  found: readonly { ball: Ball; multiplicity: number }[],
  degree: number,
  real: boolean,
  bits: number,
): ProvenRoot[] | undefined {
  const balls = found.map(({ ball }): Ball => {
    const height = ball.centre.imaginaryPart().magnitude();
    return real && height <= ball.radius + 1
      ? { centre: ball.centre.realPart(), radius: plus(ball.radius, height) + SLACK }
      : ball;
  });
  const isPair = ({ centre }: Ball): boolean => real && centre.im !== 0n;
  const count = found.reduce(
    (total, { multiplicity }, i) => total + multiplicity * (isPair(balls[i]) ? 2 : 1),
    0,
  );
  if (count !== degree || balls.some(({ centre }) => centre.isZero)) return undefined;
  const gaps = gapsBetween([
    ...balls.map(({ centre }) => centre),
    ...balls.filter(isPair).map(({ centre }) => centre.conjugate()),
  ]);
  const roots = balls.map((enclosure, i) =>
    provenRoot(
      { base: ONE, multiplicity: found[i].multiplicity },
      real,
      enclosure.centre,
      { room: gaps[i] - 1, enclosure },
      bits,
    ),
  );
  return roots.every((root) => root !== undefined) ? roots : undefined;
}
