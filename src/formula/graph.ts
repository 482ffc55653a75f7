import { type Exact, exact, isZero, lowestTerms, negated, reciprocal } from "../number/exact.js";
import type { Arithmetic, Elementary } from "./arithmetic.js";
import { slopeOf } from "./slopes.js";

type Operation =
  | { readonly kind: "exact"; readonly value: Exact }
  | { readonly kind: "variable"; readonly index: number }
  | { readonly kind: "raise"; readonly k: number }
  | { readonly kind: "call"; readonly name: Elementary }
  | { readonly kind: "pi" | "add" | "sub" | "mul" | "div" | "neg" | "pow" };

/** One operation of a formula. Its `id` is above those of its operands. */
export type Term = Operation & {
  readonly id: number;
  readonly operands: readonly Term[];
  readonly isConstant: boolean;
};

/** The terms that some results need, operands first. It does not look behind a term that is `known`. */
export function termsBehind(
  results: readonly Term[],
  known: (term: Term) => boolean = () => false,
): Term[] {
  const found = new Set(results.filter((term) => !known(term)));
  for (const term of found)
    for (const operand of term.operands) if (!known(operand)) found.add(operand);
  return [...found].sort((a, b) => a.id - b.id);
}

/**
 * The arithmetic that records its operations. Equal terms are one object, so a function and its
 * derivatives share their work, and a derivative of order k has a size polynomial in k.
 */
export class Graph implements Arithmetic<Term> {
  readonly #terms: Map<string, Term> = new Map();
  readonly #derivatives: Map<Term, Term>[] = [];

  #term(operation: Operation, detail: string | number, ...operands: Term[]): Term {
    const key = `${operation.kind} ${detail} ${operands.map(({ id }) => id).join()}`;
    let term = this.#terms.get(key);
    if (term === undefined) {
      const isConstant = operation.kind !== "variable" && operands.every((a) => a.isConstant);
      term = { ...operation, id: this.#terms.size, operands, isConstant };
      this.#terms.set(key, term);
    }
    return term;
  }

  readonly exact = (given: Exact): Term => {
    const value = lowestTerms(given);
    const parts = [value.re, value.im, value.denominator].map((part) => part.toString(32));
    return this.#term({ kind: "exact", value }, parts.join());
  };

  readonly zero: Term = this.exact(exact(0n));
  readonly one: Term = this.exact(exact(1n));

  readonly whole = (n: number): Term => this.exact(exact(BigInt(n)));

  readonly variable = (index: number): Term => this.#term({ kind: "variable", index }, index);

  readonly pi = (): Term => this.#term({ kind: "pi" }, "");

  readonly add = (a: Term, b: Term): Term => {
    if (a === this.zero || b === this.zero) return a === this.zero ? b : a;
    if (a.kind === "exact" && b.kind === "exact") return this.exact(sum(a.value, b.value));
    return this.#term({ kind: "add" }, "", a, b);
  };

  readonly sub = (a: Term, b: Term): Term =>
    a === this.zero || b.kind === "exact"
      ? this.add(a, this.neg(b))
      : this.#term({ kind: "sub" }, "", a, b);

  readonly mul = (a: Term, b: Term): Term => {
    if (a === this.zero || b === this.zero) return this.zero;
    if (a === this.one || b === this.one) return a === this.one ? b : a;
    if (a.kind === "exact" && b.kind === "exact") return this.exact(product(a.value, b.value));
    return a === b ? this.raise(a, 2) : this.#term({ kind: "mul" }, "", a, b);
  };

  readonly div = (a: Term, b: Term): Term => {
    if (b.kind === "exact" && !isZero(b.value)) return this.mul(a, this.exact(reciprocal(b.value)));
    return this.#term({ kind: "div" }, "", a, b);
  };

  readonly neg = (a: Term): Term =>
    a.kind === "exact" ? this.exact(negated(a.value)) : this.#term({ kind: "neg" }, "", a);

  /** Here k may be any whole number. */
  readonly raise = (a: Term, k: number): Term => {
    if (k < 0) return this.div(this.one, this.raise(a, -k));
    if (k < 2) return k === 0 ? this.one : a;
    if (a.kind === "exact" && k <= 64 && isShort(a.value)) return this.mul(a, this.raise(a, k - 1));
    return this.#term({ kind: "raise", k }, k, a);
  };

  readonly pow = (a: Term, b: Term): Term => {
    if (a.kind === "call" && a.name === "exp" && a.operands[0] === this.one)
      return this.call("exp", b);
    if (b.kind === "exact" && b.value.im === 0n && b.value.denominator === 1n) {
      const k = Number(b.value.re);
      if (Number.isSafeInteger(k)) return this.raise(a, k);
    }
    return this.#term({ kind: "pow" }, "", a, b);
  };

  readonly call = (name: Elementary, a: Term): Term => this.#term({ kind: "call", name }, name, a);

  /** The partial derivative, by forward differentiation. It is `zero` if the variable is absent. */
  derivative(of: Term, variable: number = 0): Term {
    const known = (this.#derivatives[variable] ??= new Map());
    const derivativeOf = (term: Term): Term => known.get(term) ?? this.zero;
    for (const term of termsBehind([of], (term) => term.isConstant || known.has(term)))
      known.set(term, this.#chainRule(term, term.operands.map(derivativeOf), variable));
    return derivativeOf(of);
  }

  #chainRule(y: Term, slopes: readonly Term[], variable: number): Term {
    const { add, sub, mul, div, zero, one } = this;
    if (y.kind === "variable") return y.index === variable ? one : zero;
    if (slopes.every((slope) => slope === zero)) return zero;
    const [[a, b], [da, db]] = [y.operands, slopes];
    switch (y.kind) {
      case "exact":
      case "pi":
        return zero;
      case "add":
      case "sub":
        return this[y.kind](da, db);
      case "neg":
        return this.neg(da);
      case "mul":
        return add(mul(da, b), mul(a, db));
      case "div":
        return div(sub(da, mul(y, db)), b);
      case "raise":
        return mul(mul(this.whole(y.k), this.raise(a, y.k - 1)), da);
      case "pow":
        return add(mul(mul(b, this.pow(a, sub(b, one))), da), mul(mul(y, this.call("log", a)), db));
      case "call":
        return mul(slopeOf<Term>(this, y.name, a, y), da);
    }
  }
}

function sum(a: Exact, b: Exact): Exact {
  const [s, t] = [b.denominator, a.denominator];
  return exact(a.re * s + b.re * t, a.im * s + b.im * t, s * t);
}

function product(a: Exact, b: Exact): Exact {
  return exact(a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re, a.denominator * b.denominator);
}

function isShort({ re, im, denominator }: Exact): boolean {
  return [re, im, denominator].every((part) => Number.isSafeInteger(Number(part)));
}
