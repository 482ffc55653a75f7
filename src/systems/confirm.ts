// A small residual shows nothing: tanh(x) - 1 has one at 20, and no zero. So the point at which a method
// ends counts as a solution only once one has been found near it by other means.
import { unlessUndefined } from "../formula/arithmetic.js";
import { compile } from "../formula/compile.js";
import { accurateBall } from "../formula/constant.js";
import { vanishes } from "../formula/evaluator.js";
import { type Graph, type Term, termsBehind } from "../formula/graph.js";
import { plainNumbersIn } from "../formula/plain-numbers.js";
import { symbolic } from "../formula/symbolic.js";
import { type Ball, isRealBall, pointBall } from "../number/ball.js";
import { bigBalls } from "../number/balls/arithmetic.js";
import type { BigComplex } from "../number/big-complex.js";
import { exact } from "../number/exact.js";
import { shift } from "../number/integer.js";
import type { Magnitude } from "../number/magnitude.js";
import { largest } from "../number/order.js";
import { bigAlgebra } from "./algebra/big-floats.js";
import { Matrix } from "./algebra/matrix.js";
import { Vector } from "./algebra/vector.js";
import { BoxSystem } from "./box/box-system.js";
import { bigOf, boxIn, DOUBLES, pointRange } from "./box/precision.js";

/** A solution that is proven, and can be enclosed to any bits; or one that only 500 digits speak for. */
export type Confirmation = ((bits: number) => Ball[]) | "presumed";

type Point = readonly BigComplex[];

/** 500 digits, and some to spare. */
const FINEST = 1792;
/** A solution is near if it is within this share, in bits, of each unknown's size. */
const NEAR: Magnitude = -10;
/** With its rows scaled, a pivot this small may belong to a singular matrix. */
const LEAST_PIVOT = 2 ** -20;
/** The iteration for a singular solution ends after so many steps with no gain, or so much work. */
const [PATIENCE, MOST_OPERATIONS] = [8, 1e6];

const MOST_MULTIPLICITY = 8;

export class Confirmer {
  readonly #system: BoxSystem;

  constructor(
    private readonly graph: Graph,
    private readonly equations: readonly Term[],
    private readonly start: ArrayLike<number>,
  ) {
    this.#system = new BoxSystem(graph, equations);
  }

  /** `bits` is the precision in which x was found. */
  confirm(x: Point, bits: number): Confirmation | undefined {
    const found = this.#regular(x, bits) ?? this.#exact(x, bits);
    if (found) return found;
    const finest = Math.max(FINEST, 2 * bits);
    // A long step lands between two solutions that are close, where plain steps lead to one of them.
    const closer = this.#approach(x, finest, MOST_MULTIPLICITY) ?? this.#approach(x, finest, 1);
    return closer && (this.#regular(closer, finest) ?? this.#exact(closer, 512) ?? "presumed");
  }

  /** How far an unknown may be from a solution. One that has all but vanished is measured by its start. */
  #reach(x: Point, j: number): Magnitude {
    return Math.max(x[j].magnitude(), Math.log2(Math.min(1, Math.abs(this.start[j]) || 1))) + NEAR;
  }

  #isNear(x: Point, y: Point): boolean {
    return x.every((entry, j) => entry.at(64).sub(y[j]).magnitude() <= this.#reach(x, j));
  }

  #isolated(system: BoxSystem, x: Point, bits: number): ((wanted: number) => Ball[]) | undefined {
    const tools = system.at(bits);
    const isolated = tools.krawczyk.isolate(
      boxIn(
        tools,
        x.map((entry) => pointRange(entry.at(Infinity))),
      ),
    );
    const corners = isolated && [
      isolated.box.map(({ low }) => bigOf(low)),
      isolated.box.map(({ high }) => bigOf(high)),
    ];
    const isNear = corners?.every(
      (corner) => x.length < this.start.length || this.#isNear(x, corner),
    );
    return isolated && isNear
      ? (wanted) => system.refined({ ...isolated, bits }, wanted)
      : undefined;
  }

  /**
   * Krawczyk's test. If the system is not square or not regular, it is applied to as many equations and
   * unknowns as are independent, with the other unknowns fixed, and the other equations must then vanish.
   */
  #regular(x: Point, bits: number): Confirmation | undefined {
    const { graph, equations } = this;
    const precision = bits <= DOUBLES ? DOUBLES : 64 * Math.ceil(bits / 64);
    const whole =
      equations.length === x.length ? this.#isolated(this.#system, x, precision) : undefined;
    if (whole) return whole;
    const { rows, columns } = this.#independent(x);
    if (rows.length === 0) return undefined;
    const fixed = x.map(({ re, exponent }, j) =>
      columns.includes(j)
        ? graph.variable(columns.indexOf(j))
        : graph.exact(
            exact(shift(re, Math.max(0, exponent)), 0n, shift(1n, Math.max(0, -exponent))),
          ),
    );
    const part = new BoxSystem(
      graph,
      compile(
        rows.map((i) => equations[i]),
        graph,
      )(fixed),
    );
    const enclose = this.#isolated(
      part,
      columns.map((j) => x[j]),
      Math.max(128, precision),
    );
    if (enclose === undefined) return undefined;
    const all = (wanted: number): Ball[] => {
      const balls = enclose(wanted);
      return x.map((entry, j) => balls[columns.indexOf(j)] ?? pointBall(entry));
    };
    if (
      !this.#isNear(
        x,
        all(24).map(({ centre }) => centre),
      )
    )
      return undefined;
    if (rows.length === equations.length) return all;
    const vanish = (wanted: number): boolean =>
      compile(equations, bigBalls(wanted + 64))(all(wanted)).every(vanishes);
    if (!vanish(128) || !vanish(FINEST)) return undefined;
    return (
      this.#exact(
        all(256).map(({ centre }) => centre),
        512,
      ) ?? "presumed"
    );
  }

  /** The pivots of Gaussian elimination with complete pivoting. */
  #independent(x: Point): { rows: number[]; columns: number[] } {
    const { partials } = this.#system;
    const slopes = compile(
      partials.map(({ term }) => term),
      bigBalls(128),
    )(x.map(pointBall));
    const sizes = partials.map(({ j }, k) => slopes[k].centre.magnitude() + this.#reach(x, j));
    const tops = this.equations.map(() => -Infinity);
    partials.forEach(({ i }, k) => (tops[i] = Math.max(tops[i], sizes[k])));
    const J = this.equations.map(() => x.map(() => 0));
    partials.forEach(
      ({ i, j }, k) =>
        (J[i][j] = Math.sign(Number(slopes[k].centre.re)) * 2 ** (sizes[k] - tops[i]) || 0),
    );
    const [rows, columns]: number[][] = [[], []];
    for (;;) {
      const peaks = J.map((row) => largest(row.map(Math.abs)));
      const i = peaks.indexOf(largest(peaks));
      if (!(peaks[i] > LEAST_PIVOT)) return { rows, columns };
      const pivots = J[i];
      const j = pivots.findIndex((entry) => Math.abs(entry) === peaks[i]);
      J.forEach(
        (row, r) => (J[r] = row.map((entry, c) => entry - (row[j] / pivots[j]) * pivots[c])),
      );
      rows.push(i);
      columns.push(j);
    }
  }

  /** A plain point close by, at which every equation is exactly zero. At a fourfold zero, x has bits/4. */
  #exact(x: Point, bits: number): Confirmation | undefined {
    const { graph, equations } = this;
    for (const share of [3 / 4, 3 / 8, 1 / 6]) {
      const point = x.flatMap((centre, j) => {
        const radius = this.#reach(x, j) + Math.min(0, -NEAR - share * bits);
        return plainNumbersIn(graph, { centre: centre.at(Infinity), radius }, []);
      });
      const terms = termsBehind(equations);
      const values =
        point.length === x.length && unlessUndefined(() => compile(terms, symbolic(graph))(point));
      if (!values || equations.some((equation) => values[terms.indexOf(equation)] !== graph.zero))
        continue;
      if (values.every((value) => isRealBall(accurateBall(value, 4))))
        return (wanted) => point.map((entry) => accurateBall(entry, wanted));
    }
    return undefined;
  }

  /**
   * Newton's method at the finest precision, to a point close by at which rounding explains the residual.
   * Near a solution of multiplicity m, a step m times as long restores its speed (Schröder 1870).
   */
  #approach(from: Point, bits: number, longest: number): Point | undefined {
    const { equations } = this;
    const { partials } = this.#system;
    const algebra = bigAlgebra(bits);
    const F = compile(equations, bigBalls(bits));
    const J = compile(
      partials.map(({ term }) => term),
      algebra,
    );
    const visit = (
      x: Vector<BigComplex>,
    ): { x: Vector<BigComplex>; values: Ball[]; size: Magnitude } => {
      const values = F(
        x.entries.map((entry) => ({
          centre: entry.at(Infinity),
          radius: entry.magnitude() + 16 - bits,
          isReal: true,
        })),
      );
      const isDefined = values.every((value) => value.radius < Infinity && isRealBall(value));
      return {
        x,
        values,
        size: isDefined
          ? largest(values.map((value) => (vanishes(value) ? -Infinity : value.centre.magnitude())))
          : Infinity,
      };
    };
    let best = visit(
      new Vector(
        algebra,
        from.map((entry) => entry.at(bits)),
      ),
    );
    const first = best.size;
    const mostSteps = Math.max(32, MOST_OPERATIONS / (from.length ** 2 * equations.length + 400));
    for (let [last, k, idle] = [best, 0, 0]; idle < PATIENCE && k < mostSteps; k++, idle++) {
      // Next to the origin there is no rounding to hide a residual.
      if (last.size === -Infinity || last.size < first - bits) return last.x.entries;
      const { x, values } = last;
      const step = last.size < Infinity ? stepFrom(x, values) : undefined;
      if (step === undefined) return undefined;
      last = visit(x.sub(step));
      for (let m = 2; k % 2 === 1 && m <= longest; m++) {
        const longer = visit(x.sub(step.times(m)));
        if (!(longer.size < last.size)) break;
        last = longer;
      }
      if (!this.#isNear(from, last.x.entries)) return undefined;
      if (last.size < best.size - 1 / 2) [best, idle] = [last, 0];
    }
    return undefined;

    function stepFrom(
      x: Vector<BigComplex>,
      values: readonly Ball[],
    ): Vector<BigComplex> | undefined {
      const rows = equations.map(() => x.entries.map(() => algebra.number(0)));
      return unlessUndefined(() => {
        J(x.entries).forEach((slope, k) => (rows[partials[k].i][partials[k].j] = slope));
        const residual = new Vector(
          algebra,
          values.map(({ centre }) => centre.at(bits)),
        );
        return new Matrix(algebra, rows).leastSquares(residual);
      });
    }
  }
}
