// Exact values of formulas. No precision shows that a number is zero, so where that matters, a value
// is multiplied out as a polynomial in the irrational numbers that it has. What cancels there is zero.
import { smallestIn } from "../number/ball.js";
import type { Arithmetic, Callable } from "../number/balls/arithmetic.js";
import { type Exact, exact, isZero, lowestTerms, reciprocal } from "../number/exact.js";
import { bitLength } from "../number/integer.js";
import { NoValue, unlessUndefined } from "./arithmetic.js";
import { compile } from "./compile.js";
import { accurateBall, boundedBall, signOfConstant } from "./constant.js";
import { type Graph, product, sum, type Term } from "./graph.js";
import { rationalRoot, surdOf, valueAtAngle, valueAtRational } from "./special-values.js";

/** A coefficient, times atoms to whole powers. An atom is a constant that is not taken apart. */
interface Monomial {
  readonly coefficient: Exact;
  readonly powers: ReadonlyMap<Term, number>;
}

/** A product or a power that would be longer than this is left as an atom. */
const MOST_MONOMIALS = 256;
const MOST_BITS = 1 << 16;

const ONE = exact(1n);

function timesMonomial(a: Monomial, b: Monomial): Monomial {
  let coefficient = product(a.coefficient, b.coefficient);
  const powers = new Map(a.powers);
  for (const [atom, k] of b.powers) {
    let power = (powers.get(atom) ?? 0) + k;
    const [radicand] = atom.operands;
    if (atom.kind === "call" && atom.name === "sqrt" && radicand.kind === "exact") {
      for (; power > 1; power -= 2) coefficient = product(coefficient, radicand.value);
      for (; power < 0; power += 2) coefficient = product(coefficient, reciprocal(radicand.value));
    }
    if (power === 0) powers.delete(atom);
    else powers.set(atom, power);
  }
  return { coefficient, powers };
}

/**
 * Its results are terms of the graph in one normal form, so a value that is shown to be zero is
 * `graph.zero`. An operation that is not proven defined throws a RangeError.
 */
class Symbolic implements Arithmetic<Term> {
  readonly #forms: Map<Term, readonly Monomial[]> = new Map();

  constructor(private readonly graph: Graph) {}

  #formOf(term: Term): readonly Monomial[] {
    if (term.kind === "exact")
      return isZero(term.value) ? [] : [{ coefficient: term.value, powers: new Map() }];
    return this.#forms.get(term) ?? [{ coefficient: ONE, powers: new Map([[term, 1]]) }];
  }

  #collected(monomials: readonly Monomial[]): Term {
    const { add, mul, raise, zero } = this.graph;
    const like = new Map<Term, Monomial>();
    for (const { coefficient, powers } of monomials) {
      const atoms = [...powers].sort(([a], [b]) => a.id - b.id);
      const key = atoms.reduce((all, [atom, k]) => mul(all, raise(atom, k)), this.graph.one);
      const before = like.get(key)?.coefficient;
      like.set(key, {
        coefficient: lowestTerms(before ? sum(before, coefficient) : coefficient),
        powers,
      });
    }
    const kept = [...like]
      .filter(([, { coefficient }]) => !isZero(coefficient))
      .sort(([a], [b]) => a.id - b.id);
    const term = kept.reduce(
      (all, [key, { coefficient }]) => add(all, mul(this.graph.exact(coefficient), key)),
      zero,
    );
    this.#forms.set(
      term,
      kept.map(([, monomial]) => monomial),
    );
    return term;
  }

  #defined(atom: Term): Term {
    if (boundedBall(atom).radius === Infinity) throw new RangeError("undefined");
    return atom;
  }

  readonly exact = (value: Exact): Term => this.graph.exact(value);

  readonly pi = (): Term => this.graph.pi();

  readonly add = (a: Term, b: Term): Term =>
    a.kind === "exact" && b.kind === "exact"
      ? this.graph.add(a, b)
      : this.#collected([...this.#formOf(a), ...this.#formOf(b)]);

  readonly sub = (a: Term, b: Term): Term => this.add(a, this.neg(b));

  readonly neg = (a: Term): Term => this.mul(this.graph.whole(-1), a);

  readonly mul = (a: Term, b: Term): Term => {
    const [f, g] = [this.#formOf(a), this.#formOf(b)];
    if ((a.kind === "exact" && b.kind === "exact") || f.length * g.length > MOST_MONOMIALS)
      return this.graph.mul(a, b);
    return this.#collected(f.flatMap((s) => g.map((t) => timesMonomial(s, t))));
  };

  readonly div = (a: Term, b: Term): Term => {
    if (b === this.graph.zero) throw new NoValue("a division by zero");
    if (smallestIn(accurateBall(b, 4)) === -Infinity)
      throw new RangeError("perhaps a division by zero");
    const form = this.#formOf(b);
    const { coefficient, powers } =
      form.length === 1 ? form[0] : { coefficient: ONE, powers: new Map([[b, 1]]) };
    const inverse = {
      coefficient: reciprocal(coefficient),
      powers: new Map([...powers].map(([atom, k]) => [atom, -k])),
    };
    if (a === b) return this.graph.one;
    return this.#collected(this.#formOf(a).map((monomial) => timesMonomial(monomial, inverse)));
  };

  readonly raise = (a: Term, k: number): Term => {
    if (k < 2) return k < 0 ? this.div(this.graph.one, this.raise(a, -k)) : this.graph.raise(a, k);
    const half = this.raise(a, Math.floor(k / 2));
    const isLong = this.#formOf(half).some(
      ({ coefficient: { re, im, denominator }, powers }) =>
        [re, im, denominator].some((part) => bitLength(part) > MOST_BITS) ||
        [...powers.values()].some((power) => Math.abs(power) > MOST_BITS),
    );
    if (isLong) return this.#defined(this.graph.raise(a, k));
    return k % 2 === 0 ? this.mul(half, half) : this.mul(this.mul(half, half), a);
  };

  readonly pow = (a: Term, b: Term): Term => {
    const { graph } = this;
    if (a === graph.one || (a === graph.zero && signOfConstant(b) > 0)) return a;
    if (b.kind === "exact" && b.value.im === 0n && Number.isSafeInteger(Number(b.value.re))) {
      const { re, denominator } = b.value;
      if (denominator <= 2n && a !== graph.zero)
        return this.raise(denominator === 1n ? a : this.call("sqrt", a), Number(re));
      const root = a.kind === "exact" && a.value.re > 0n && rationalRoot(a.value, denominator);
      if (root) return this.raise(graph.exact(root), Number(re));
    }
    if (a === graph.zero && (b === a || signOfConstant(b) < 0))
      throw new NoValue("a power of zero");
    return this.#defined(graph.pow(a, b));
  };

  readonly call = (name: Callable, a: Term, order: number = 0): Term =>
    this.#specialValue(name, a, order) ?? this.#defined(this.graph.call(name, a, order));

  readonly max = (a: Term, b: Term): Term => {
    const sign = a === b ? 1 : signOfConstant(this.sub(a, b));
    return sign > 0 ? a : sign < 0 ? b : this.#defined(this.graph.max(a, b));
  };

  #specialValue(name: Callable, a: Term, order: number): Term | undefined {
    const { graph } = this;
    const [inner] = a.operands;
    const poles = name === "atanh" ? [graph.one, graph.whole(-1)] : [graph.zero];
    if (/^(log|atanh|bessel[yk])$/.test(name) && poles.includes(a))
      throw new NoValue("a singularity");
    const sign = /^(abs|sign|cbrt)$/.test(name) ? signOfConstant(a) : 0;
    if (sign !== 0 && name === "sign") return graph.whole(sign);
    if (sign !== 0 && name === "abs") return this.mul(graph.whole(sign), a);
    if (a.kind === "call" && a.name === "log" && name === "exp") return inner;
    if (a.kind === "call" && a.name === "exp" && name === "log" && signOfConstant(inner) !== 0)
      return inner;
    if (a.kind === "exact" && (name === "sqrt" || name === "cbrt")) {
      const root = rationalRoot(a.value, name === "sqrt" ? 2n : 3n);
      const unit = a.value.re >= 0n ? ONE : name === "sqrt" ? exact(0n, 1n) : exact(-1n);
      if (root) return graph.exact(product(root, unit));
      const surd = name === "sqrt" ? surdOf(a.value) : undefined;
      return (
        surd &&
        this.mul(graph.exact(surd.outside), graph.call(name, graph.exact(exact(surd.inside))))
      );
    }
    const value = a.kind === "exact" && valueAtRational(graph, name, a.value, order);
    if (value) return compile([value], this)([])[0];
    const [first = { coefficient: exact(0n), powers: undefined }, second] = this.#formOf(a);
    const isAngle =
      !first.powers || (first.powers.size === 1 && first.powers.get(graph.pi()) === 1);
    return isAngle && !second ? valueAtAngle(graph, name, first.coefficient) : undefined;
  }
}

const arithmetics = new WeakMap<Graph, Symbolic>();

export function symbolic(graph: Graph): Arithmetic<Term> {
  const arithmetic = arithmetics.get(graph) ?? new Symbolic(graph);
  arithmetics.set(graph, arithmetic);
  return arithmetic;
}

/** The value of a term at a point that `symbolic` gave; nothing, unless it is proven to have one. */
export function exactValueAt(graph: Graph, term: Term, point: readonly Term[]): Term | undefined {
  return unlessUndefined(() => compile([term], symbolic(graph))(point)[0]);
}
