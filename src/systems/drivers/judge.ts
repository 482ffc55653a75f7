// Whether a point is a root, and if not, what it is. A short step alone shows nothing, since a method
// may stall anywhere; nor does a small residual, which depends on how the equations are scaled.
import type { Magnitude } from "../../number/magnitude.js";
import { largest } from "../../number/order.js";
import { Vector } from "../algebra/vector.js";
import type { NewtonContext } from "../method.js";
import { Halt } from "../stops.js";
import type { Equations } from "../system.js";

/** How far past a root to look, as a share of the way come. It is unlikely to hit another root. */
const OVERSHOOT = 0.381966;

/** An unknown that has grown by this many bits may be on its way to infinity. */
const FLIGHT_BITS = 20;

const FLATTENING = "the iteration diverged: the equations only flatten out towards 0, with no root";

export class Judge<T> {
  readonly #origin: Vector<T>;
  /** The size of each unknown at the user's start, or 1 for a start of 0. */
  readonly #typical: Magnitude[];
  readonly #bits: number;

  constructor(
    private readonly equations: Equations<T>,
    private readonly context: NewtonContext<T>,
  ) {
    this.#origin = new Vector(equations.algebra, equations.start);
    this.#typical = this.#origin.sizes.map((size) => (size > -Infinity ? size : 0));
    this.#bits = equations.algebra.bits;
  }

  /** Whether a step changes only the last few bits of each unknown. */
  isNegligible(step: Vector<T>, x: Vector<T>): boolean {
    const { sizes } = x;
    return step.sizes.every((size, j) => size <= sizes[j] + 3 - this.#bits);
  }

  /** The same, but for unknowns that have all but vanished: no step to 0 is ever negligible. */
  isSettling(step: Vector<T>, x: Vector<T>): boolean {
    const sizes = x.sizes.map((size, j) => Math.max(size, this.#typical[j] - this.#bits / 2));
    return step.sizes.every((size, j) => size <= sizes[j] + 3 - this.#bits);
  }

  /** Whether x is so far from the start that the iteration will not come back. */
  isRunaway(x: Vector<T>): boolean {
    return x.size > Math.max(0, this.#origin.size) + 500;
  }

  /** The root that x stands for, if any. An unknown that was still shrinking to 0 is tried as 0. */
  rootAt(x: Vector<T>, lastStep: Vector<T>): Vector<T> | undefined {
    const [sizes, moves] = [x.sizes, lastStep.sizes];
    const isVanishing = sizes.map(
      (size, j) =>
        size > -Infinity &&
        size < this.#typical[j] - this.#bits / 5 &&
        size < Math.max(moves[j] + 4, x.size + 3 - this.#bits),
    );
    const zero = x.algebra.number(0);
    const tidied = isVanishing.includes(true)
      ? [x.map((entry, j) => (isVanishing[j] ? zero : entry))]
      : [];
    const root = [...tidied, x].find((point) => this.#vanishAt(point));
    if (root !== undefined && this.#isAsymptote(root)) throw new Halt("diverged", FLATTENING);
    return root;
  }

  #vanishAt(x: Vector<T>): boolean {
    return this.context.tryF(x) !== undefined && this.equations.vanishAt(x.entries);
  }

  /** Rounding makes tanh(x) − 1 vanish at 20, but unlike at a root, it vanishes further on too. */
  #isAsymptote(x: Vector<T>): boolean {
    const [way, sizes, origin] = [x.sub(this.#origin), x.sizes, this.#origin.sizes];
    if (way.size <= x.size - 4 || sizes.every((size, j) => size <= origin[j] + 1 / 8)) return false;
    // Some unknowns may have settled while others ran off, and then only those go further.
    const hasFled = sizes.map((size, j) => size > Math.max(0, origin[j]) + FLIGHT_BITS);
    const zero = x.algebra.number(0);
    const onward = hasFled.includes(true)
      ? way.map((entry, j) => (hasFled[j] ? entry : zero))
      : way;
    return this.#vanishAt(x.add(onward.times(OVERSHOOT)));
  }

  /** The cause behind a halt, given the best point, which is no root, and the last. */
  diagnose(halt: Halt, best: Vector<T>, last: Vector<T>): Halt {
    if (halt.stop !== "stalled" && halt.stop !== "singular") return halt;
    if (this.isRunaway(last)) return new Halt("diverged");
    const hasUnderflowed = this.#bits === 53 && this.context.F(best).size < -1022;
    if (hasUnderflowed) return new Halt("diverged", FLATTENING);
    return halt.stop === "stalled" ? this.#stallAt(best) : halt;
  }

  /** Why a run stalled at x: ‖F‖ may have no slope there. */
  #stallAt(x: Vector<T>): Halt {
    const { F, J } = this.context;
    const gradient = J(x).transpose().apply(F(x)).sizes;
    const slope = largest(
      x.sizes.map((size, j) => gradient[j] + Math.max(size, Math.min(0, this.#typical[j]))),
    );
    if (slope > 2 * F(x).size - 10) return new Halt("stalled");
    const isOverdetermined = F(x).entries.length > x.entries.length;
    const hasMoved = x.sub(this.#origin).size > x.size - 48;
    if (isOverdetermined || hasMoved) return new Halt("minimum");
    return new Halt(J(x).trySolve(F(x)) ? "stalled" : "singular");
  }
}
