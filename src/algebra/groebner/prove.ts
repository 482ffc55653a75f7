// Lifts a basis and a representation from as many primes as their proof needs.
import { perform, type Work } from "../../execution/task.js";
import { bitLength } from "../../number/integer.js";
import { tooLarge } from "../budget.js";
import { primitiveVector } from "../linear.js";
import { primeAt } from "../residues.js";
import type { Demands } from "../system.js";
import type { Allowance } from "./basis.js";
import { type Lifted, Remainders } from "./lift.js";
import { type Plan, primesKind, type Residues } from "./primes.js";
import { remainderBits, type Representation, sizesOf } from "./proof.js";
import { costOf } from "./trace.js";

/** The prime that a plan was made with is a rare one, which the others do not follow. */
export class Unlucky extends Error {}

/** Every prime has more bits than this. */
const PRIME_BITS = 22;

/** A residue's share of lifting takes about this many nanoseconds. */
const LIFT_COST = 200;

const PRIMES_A_SOLUTION = 4;

export class Lifting {
  private readonly primes: number[] = [];
  private readonly residues: Residues[] = [];
  private readonly costOfPrime: number;
  private next: number;
  /** The steps before this are proven. */
  private step: number = 0;

  /** `first` is the index of the plan's own prime. */
  constructor(
    private readonly plan: Plan,
    private readonly first: number,
    private readonly allowance: Allowance,
    private readonly onProgress: Demands["onProgress"],
  ) {
    const { steps, layout } = plan;
    const degree = layout?.standard.length ?? 0;
    this.costOfPrime = steps.reduce(
      (sum, step) => sum + costOf(step, step.rows.length),
      layout ? costOf(layout, degree) + degree ** 3 : 0,
    );
    this.next = first;
  }

  /** Gives up at once, if the allowance will not pay for the primes that so many solutions tend to need. */
  foresee(): void {
    if (
      PRIMES_A_SOLUTION * (this.plan.layout?.standard.length ?? 0) * this.costOfPrime >
      this.allowance.left
    )
      throw tooLarge();
  }

  /** Proves that every element of the trace lies in the ideal of the equations. */
  *proveSteps(): Work<void> {
    const sizes = this.plan.equations.map((coefficients) => sizesOf(coefficients, coefficients[0]));
    for (const step of this.plan.steps) {
      // The elements of one degree have much the same denominator, and those of another a different one.
      const groups = [...new Set(step.degrees)].map((degree) =>
        step.supports.filter((_, k) => step.degrees[k] === degree),
      );
      const lengths = groups.map((supports) =>
        supports.reduce((sum, { length }) => sum + length, 0),
      );
      for (let count = 2; ;) {
        const { parts, bits } = yield* this.lifted(count, lengths);
        const fresh = parts.flatMap(({ numerators, denominator }, g) => {
          const shared = { bits: bitLength(denominator) };
          let at = 0;
          return groups[g].map(({ length }) =>
            sizesOf(numerators.slice(at, (at += length)), denominator, shared),
          );
        });
        const needed = remainderBits(step, [...sizes, ...fresh]);
        if (bits > needed) {
          sizes.push(...fresh);
          break;
        }
        count = Math.ceil(needed / PRIME_BITS) + 1;
      }
      this.step++;
    }
  }

  /** A representation that is still to be checked. */
  *representation(): Work<Representation> {
    this.step = this.plan.steps.length;
    const degree = this.plan.layout?.standard.length ?? 0;
    const [lifted] = (yield* this.lifted(2, [
      degree * (1 + (this.plan.layout?.unknowns.length ?? 0)),
    ])).parts;
    const [low, ...numerators] = Array.from({ length: lifted.numerators.length / degree }, (_, k) =>
      lifted.numerators.slice(k * degree, (k + 1) * degree),
    );
    const chi = [...low, lifted.denominator];
    const denominator = this.plan.layout?.isOverSlope
      ? chi.slice(1).map((c, k) => c * BigInt(k + 1))
      : [lifted.denominator];
    return { chi: primitiveVector(chi), numerators, denominator };
  }

  /** The present step's coefficients, from `least` primes or more, whose product is above 2^bits. */
  private *lifted(
    least: number,
    lengths: readonly number[],
  ): Work<{ parts: Lifted[]; bits: number }> {
    const { primes, residues, step } = this;
    for (let count = least; ; count = Math.ceil(1.4 * count)) {
      while (primes.length < count) yield* this.gather(count - primes.length);
      const remainders = new Remainders(primes.slice(0, count));
      this.allowance.spend(4 * count * count);
      const parts: Lifted[] = [];
      let at = 0;
      for (const length of lengths) {
        yield;
        const part = remainders.lift(length, (k, index) => residues[k][step][at + index]);
        if (!part) break;
        this.allowance.spend(LIFT_COST * count * length);
        at += length;
        parts.push(part);
      }
      if (parts.length === lengths.length)
        return { parts, bits: bitLength(remainders.modulus) - 2 };
    }
  }

  private *gather(count: number): Work<void> {
    const { plan, next: first } = this;
    const nanoseconds = count * this.costOfPrime;
    this.allowance.spend(nanoseconds);
    this.onProgress?.("primes", this.primes.length, this.primes.length + count);
    const items = yield* perform({
      kind: primesKind,
      shared: plan,
      input: { first, from: this.step },
      count,
      nanoseconds,
    });
    items.forEach((item, k) => {
      if (!item) return;
      this.primes.push(primeAt(first + k));
      this.residues.push(item);
    });
    this.next += count;
    if (this.next - this.first > 2 * this.primes.length + 2) throw new Unlucky();
  }
}
