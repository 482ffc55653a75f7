import type { Arithmetic, Callable } from "../number/balls/arithmetic.js";
import { type Exact, exact, isZero, lowestTerms, negated, reciprocal } from "../number/exact.js";
import { slopeOf } from "./slopes.js";

type Operation =
  | { readonly kind: "exact"; readonly value: Exact }
  | { readonly kind: "variable"; readonly index: number }
  | { readonly kind: "raise"; readonly k: number }
  | { readonly kind: "call"; readonly name: Callable; readonly order: number }
  | { readonly kind: "pi" | "add" | "sub" | "mul" | "div" | "neg" | "pow" | "max" };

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
  readonly #coefficients: Map<Term, Term[]> = new Map();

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

  readonly max = (a: Term, b: Term): Term => (a === b ? a : this.#term({ kind: "max" }, "", a, b));

  readonly call = (name: Callable, a: Term, order: number = 0): Term =>
    this.#term({ kind: "call", name, order }, name + order, a);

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
      case "max":
        return this.#ofLarger(a, b, da, db);
      case "call":
        return mul(slopeOf(this, y.name, y.order, a, y), da);
    }
  }

  /** s where a is the larger, and t where b is. */
  #ofLarger(a: Term, b: Term, s: Term, t: Term): Term {
    const { add, sub, mul, div, one } = this;
    const step = div(add(one, this.call("sign", sub(a, b))), this.whole(2));
    return add(mul(step, s), mul(sub(one, step), t));
  }

  /** The Taylor coefficients f, f', f''/2, ... of a function of one variable, up to an order. */
  taylor(of: Term, order: number): Term[] {
    // In this sequence, each coefficient finds those that it needs, and no recursion is deep.
    const terms = termsBehind([of]);
    return Array.from({ length: order + 1 }, (_, k) => {
      if (k > 0 && this.#coefficients.get(of)?.[k] === undefined)
        for (const term of terms) this.#coefficient(term, k);
      return this.#coefficient(of, k);
    });
  }

  #coefficient(y: Term, k: number): Term {
    if (k === 0 || y.isConstant) return k === 0 ? y : this.zero;
    const known = this.#coefficients.get(y) ?? [];
    this.#coefficients.set(y, known);
    return (known[k] ??= this.#recurrence(y, k));
  }

  /** The recurrences of Moore (1966), which take time in k² where repeated derivatives take k³. */
  #recurrence(y: Term, k: number): Term {
    const { add, sub, mul, div, whole } = this;
    const [a, b] = y.operands;
    const c = (term: Term, j: number = k): Term => this.#coefficient(term, j);
    const convolution = (u: (j: number) => Term, v: Term, from: number): Term => {
      let total = this.zero;
      for (let j = from; j <= k; j++)
        if (u(j) !== this.zero) total = add(total, mul(u(j), c(v, k - j)));
      return total;
    };
    /** From y' = slope u'. */
    const chain = (slope: Term, u: Term): Term =>
      convolution((j) => mul(div(whole(j), whole(k)), c(u, j)), slope, 1);
    switch (y.kind) {
      case "exact":
      case "pi":
      case "variable":
        return k === 1 ? this.one : this.zero;
      case "add":
      case "sub":
        return this[y.kind](c(a), c(b));
      case "neg":
        return this.neg(c(a));
      case "mul":
        return convolution((j) => c(a, j), b, 0);
      case "div":
        return div(
          sub(
            c(a),
            convolution((j) => c(b, j), y, 1),
          ),
          b,
        );
      case "raise":
        // By squaring, a high power leads to few others.
        if (y.k === 2) return convolution((j) => c(a, j), a, 0);
        if (k === 1) return chain(mul(whole(y.k), this.raise(a, y.k - 1)), a);
        return convolution(
          (j) => c(this.raise(a, Math.floor(y.k / 2)), j),
          this.raise(a, Math.ceil(y.k / 2)),
          0,
        );
      case "pow":
        if (k === 1 && b.isConstant) return chain(mul(b, this.pow(a, sub(b, this.one))), a);
        return chain(y, mul(b, this.call("log", a)));
      case "max":
        return this.#ofLarger(a, b, c(a), c(b));
      case "call":
        return chain(slopeOf(this, y.name, y.order, a, y), a);
    }
  }
}

export function sum(a: Exact, b: Exact): Exact {
  const [s, t] = [b.denominator, a.denominator];
  return exact(a.re * s + b.re * t, a.im * s + b.im * t, s * t);
}

export function product(a: Exact, b: Exact): Exact {
  return exact(a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re, a.denominator * b.denominator);
}

function isShort({ re, im, denominator }: Exact): boolean {
  return [re, im, denominator].every((part) => Number.isSafeInteger(Number(part)));
}
