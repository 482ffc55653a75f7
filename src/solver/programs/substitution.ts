// A change of unknown makes some series ordinary polynomials, which the solver of exact polynomials
// takes in nearly linear time. Their discs are mapped back: "By substitution" in docs/guarantee.md.
import { provenRoot, type ProvenRoot } from "../../certificate/inclusion.js";
import { gapsBetween } from "../../certificate/neighbours.js";
import { bitsFor } from "../../certificate/print.js";
import { Stopped, type Work } from "../../execution/task.js";
import { type Ball, hasBits, pointBall } from "../../number/ball.js";
import { type Arithmetic, bigBalls } from "../../number/balls/arithmetic.js";
import { BigComplex } from "../../number/big-complex.js";
import { modulus } from "../../number/double.js";
import { exact } from "../../number/exact.js";
import { plus, SLACK } from "../../number/magnitude.js";
import { ONE } from "../../polynomial/arithmetic.js";
import { isExactRoot } from "../../polynomial/exact-root.js";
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
import { withBinomials } from "../../polynomial/ring.js";
import { choose, type Series } from "../../polynomial/series.js";
import type { RootDocument } from "../../result/document.js";
import type { Listener } from "../progress.js";
import { ballOfDisc, finerBalls } from "../questions/finer.js";
import { type Outcome, solveProduct } from "../solve-product.js";
import type { Evaluated } from "./parts.js";

/** The roots z of an exact polynomial give those of a series, at t = slope x + offset. */
interface Substitution {
  readonly base: Numerators;
  readonly toT: (z: Ball, balls: Arithmetic<Ball>) => Ball;
  /** The multiplicity of the root t, or 0 if another z stands for it. */
  readonly multiplicityOf: (z: RootDocument, margin: number) => number;
  /** The multiplicity of t = 1 where no finite z gives it. */
  readonly atInfinity: number;
}

export type Substituted = Substitution & { readonly argument: Polynomial };

/** Each term of a Legendre series becomes n/2 terms of about 2n bits. */
const MOST_LEGENDRE_BITS = 1e9;

export function substituted(program: Program): Substituted | undefined {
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
  const substitution =
    basis === "bernstein" ? onHalfLine(last.series) : fits && onCircle(last.series);
  return substitution ? { ...substitution, argument: first.terms } : undefined;
}

const ONE_BALL = pointBall(BigComplex.ONE);

/** t = z/(1 + z). There is none if -1 is a root, which is when the series' leading terms cancel. */
function onHalfLine(series: Series): Substitution | undefined {
  const base = withBinomials(series);
  if (degreeOf(base) < 1 || isExactRoot(base, exact(-1n))) return undefined;
  return {
    base,
    toT: (z, { add, div }) => div(z, add(ONE_BALL, z)),
    multiplicityOf: ({ multiplicity }) => multiplicity,
    atInfinity: series.last - degreeOf(base),
  };
}

/** t = (z + 1/z)/2. Of z and 1/z, the one outside the unit circle is taken, or on its upper half. */
function onCircle(series: Series): Substitution {
  return {
    base: palindromeOf(series),
    toT: (z, { add, div }) => div(add(z, div(ONE_BALL, z)), add(ONE_BALL, ONE_BALL)),
    multiplicityOf: ({ re, im, radius, multiplicity }, margin) => {
      if (im === "0" && radius === "0" && /^-?1$/.test(re)) return multiplicity / 2;
      // The proof does not rely on this choice.
      const excess = modulus(Number(re), Number(im)) - 1;
      const isChosen = Math.abs(excess) > margin ? excess > 0 : !im.startsWith("-");
      return isChosen ? multiplicity : 0;
    },
    atInfinity: 0,
  };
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

/** The nonzero roots of a series, to `digits`; else nothing. */
export function* proveBySubstitution(
  { base, toT, multiplicityOf, atInfinity, argument }: Substituted,
  { degree, zeros }: Evaluated,
  digits: number,
  listener?: Listener,
): Work<(Pick<Outcome, "methods" | "sweeps"> & { roots: ProvenRoot[] }) | undefined> {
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
  const balls = bigBalls(2 * bits + 64);
  const [offset, slope] = [
    argument.powers[0] === 0 ? termOf(argument, 0) : exact(0n),
    termOf(argument, argument.powers.length - 1),
  ].map(balls.exact);
  const scale = balls.div(ONE_BALL, slope);
  const toX = (t: Ball): Ball => balls.mul(balls.sub(t, offset), scale);
  const mapped = (z: Ball): Ball => toX(toT(z, balls));

  for (const margin of [1e-13, 1e-14]) {
    const found: { root?: RootDocument; ball: Ball; multiplicity: number }[] = outcome.roots
      .map((root) => ({ root, multiplicity: multiplicityOf(root, margin) }))
      .filter(({ root, multiplicity }) => multiplicity > 0 && !(real && root.im.startsWith("-")))
      .map((one) => ({ ...one, ball: mapped(ballOfDisc(one.root)) }));
    if (atInfinity > 0) found.push({ ball: toX(ONE_BALL), multiplicity: atInfinity });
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
      for (const z of one.root ? finerBalls(base, one.root) : []) {
        yield;
        if (hasBits((one.ball = mapped(z)), bits + 2)) break;
      }
    }
    const roots = provenFrom(found, degree - zeros, real, bits);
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
