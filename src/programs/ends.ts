// The two ends of a program's polynomial: how often 0 is a root, and which powers hold inexact constants.
import { exact } from "../number/exact.js";
import { multiply, sum } from "../polynomial/arithmetic.js";
import {
  degreeOf,
  fromTerms,
  monomial,
  type Polynomial,
  termOf,
} from "../polynomial/polynomial.js";
import type { Program } from "../polynomial/program.js";
import { type ProgramRing, runnerOf } from "./run.js";

/** terms + O(x^until), exactly. */
interface Truncated {
  readonly terms: Polynomial;
  readonly until: number;
}

const ZERO = monomial(exact(0n));

function orderOf({ terms, until }: Truncated): number {
  return terms.powers.at(0) ?? until;
}

/** Power series that keep `length` powers from their lowest on. Of a constant, nothing is known. */
function truncatedRing(length: number): ProgramRing<Truncated> {
  const cut = (f: Polynomial, limit: number): Truncated => {
    const end = Math.min(limit, (f.powers.at(0) ?? Infinity) + length);
    if (degreeOf(f) < end) return { terms: f, until: limit };
    const powers = f.powers.slice(
      0,
      f.powers.findIndex((power) => power >= end),
    );
    return {
      terms: fromTerms(
        powers,
        powers.map((_, t) => termOf(f, t)),
      ),
      until: end,
    };
  };
  const number = (top: number, bottom: number): Truncated =>
    cut(monomial(exact(BigInt(top), 0n, BigInt(bottom))), Infinity);
  const add = (a: Truncated, b: Truncated): Truncated =>
    cut(sum([a.terms, b.terms]), Math.min(a.until, b.until));
  const times = (a: Truncated, b: Truncated): Truncated =>
    cut(multiply(a.terms, b.terms), Math.min(a.until + orderOf(b), b.until + orderOf(a)));
  return {
    terms: (f) => cut(f, Infinity),
    constant: () => ({ terms: ZERO, until: 0 }),
    add,
    multiply: times,
    series: ({ coefficients, recurrence }, t) => {
      let [previous, member, total] = [number(0, 1), number(1, 1), number(0, 1)];
      for (let k = 0, next = 0; next < coefficients.powers.length; k++) {
        if (coefficients.powers[next] === k)
          total = add(total, times(cut(monomial(termOf(coefficients, next++)), Infinity), member));
        const [a, b, c, d] = recurrence(k);
        const factor = add(times(number(a, d), t), number(b, d));
        [previous, member] = [member, add(times(factor, member), times(number(-c, d), previous))];
      }
      return total;
    },
  };
}

/** Beyond this many cancelled powers, the multiplicity of 0 is left to multiplying out. */
const LONGEST = 256;

/** A proven lower bound on the multiplicity of 0 as a root. Unless inexact constants cancel, it is met. */
export function orderAtZero(program: Program): number {
  const run = runnerOf(program);
  for (let [length, earlier] = [1, -1]; ; length *= 2) {
    const value = run(truncatedRing(length));
    const order = orderOf(value);
    if (value.terms.powers.length > 0 || order === earlier || order === 0 || length >= LONGEST)
      return order;
    earlier = order;
  }
}

/** No coefficient of a higher power depends on an inexact constant. */
export function degreeOfInexactPart(program: Program): number {
  type Degrees = readonly [whole: number, inexact: number];
  return runnerOf(program)<Degrees>({
    terms: (f) => [Math.max(0, degreeOf(f)), -Infinity],
    constant: () => [0, 0],
    add: (a, b) => [Math.max(a[0], b[0]), Math.max(a[1], b[1])],
    multiply: (a, b) => [a[0] + b[0], Math.max(a[0] + b[1], a[1] + b[0])],
    series: ({ coefficients }, [whole, inexact]) => [
      degreeOf(coefficients) * whole,
      (degreeOf(coefficients) - 1) * whole + inexact,
    ],
  })[1];
}
