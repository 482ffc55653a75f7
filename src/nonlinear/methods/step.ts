import { exact } from "../../number/exact.js";
import type { Magnitude } from "../../number/magnitude.js";
import { type Floating, unlessUndefined } from "../../formula/arithmetic.js";
import type { Choice } from "./choice.js";
import { methodNamed } from "./list.js";
import type { Problem, Scalar } from "./method.js";

/** A function in one arithmetic. */
export interface Smooth<T> {
  readonly arithmetic: Floating<T>;
  /** f, f' or f'' at x, or nothing if that is undefined. An f that is mere noise is exactly zero. */
  readonly at: (x: T) => (order: 0 | 1 | 2) => T | undefined;
}

export type Breakdown = "zero-derivative" | "outside-domain" | "breakdown";

/** Ends a step that has met a root, past which every formula would divide 0 by 0. */
const LANDED = new Error("a step met a root");
const UNDEFINED = new RangeError("a step left the domain");

/** Takes the steps of one method on one function, and guards them. */
export class Stepper<T extends Scalar<T>> {
  /** Of f and its derivatives, so far. */
  evaluations: number = 0;
  readonly problem: Problem<T>;
  readonly #step: (x: T, problem: Problem<T>) => T;
  readonly #visited: Map<T, { jet: ReturnType<Smooth<T>["at"]>; values: (T | undefined)[] }> =
    new Map();
  #best: T | undefined;
  #least: Magnitude = Infinity;
  #leftDomain: boolean = false;

  constructor(
    { id, m, parameters }: Choice,
    private readonly smooth: Smooth<T>,
  ) {
    const { arithmetic } = smooth;
    const values = Object.entries(parameters).map(
      ([name, a]) => [name, arithmetic.exact(a)] as const,
    );
    this.#step = methodNamed(id).step;
    this.problem = {
      f: (x) => this.#value(x, 0),
      df: (x) => this.#value(x, 1),
      d2f: (x) => this.#value(x, 2),
      residual: (x) => unlessUndefined(() => arithmetic.magnitude(this.#value(x, 0))) ?? Infinity,
      m,
      parameters: Object.fromEntries(values),
      arithmetic,
      whole: (n) => arithmetic.exact(exact(BigInt(n))),
    };
  }

  /** The next iterate. If the formula fails part of the way, it is the best point so far. */
  step(x: T): T | Breakdown {
    const { magnitude } = this.smooth.arithmetic;
    this.#visited.clear();
    [this.#best, this.#least, this.#leftDomain] = [undefined, Infinity, false];
    const next = this.attempt((problem) => (problem.f(x), this.#step(x, problem)));
    if (next) return next;
    const best = this.#best as T | undefined;
    if (best && best !== x) return best;
    const slope = this.#visited.get(x)?.values[1];
    if (slope && magnitude(slope) === -Infinity) return "zero-derivative";
    return this.#leftDomain ? "outside-domain" : "breakdown";
  }

  /** The value of a formula, if it is finite. */
  attempt(formula: (problem: Problem<T>) => T): T | undefined {
    try {
      const value = unlessUndefined(() => formula(this.problem));
      return value && this.smooth.arithmetic.magnitude(value) < Infinity ? value : undefined;
    } catch (error) {
      if (error === LANDED) return undefined;
      throw error;
    }
  }

  #value(x: T, order: 0 | 1 | 2): T {
    const { magnitude } = this.smooth.arithmetic;
    let visit = this.#visited.get(x);
    if (visit === undefined) {
      if (!(magnitude(x) < Infinity)) throw UNDEFINED;
      this.#visited.set(x, (visit = { jet: this.smooth.at(x), values: [] }));
    }
    const known = visit.values[order];
    if (known) return known;
    this.evaluations++;
    const value = visit.jet(order);
    const size = value ? magnitude(value) : NaN;
    if (!(value && size < Infinity)) {
      this.#leftDomain = true;
      throw UNDEFINED;
    }
    if (order === 0 && size < this.#least) [this.#best, this.#least] = [x, size];
    if (order === 0 && size === -Infinity) throw LANDED;
    return (visit.values[order] = value);
  }
}
