// A formula as a product of powers of functions without poles. Each is searched alone, so no pole can
// cancel a zero in a count, and a power that is written as one costs no precision.
import { smallestIn } from "../number/ball.js";
import { accurateBall, signOfConstant } from "./constant.js";
import type { Formula } from "./formula.js";
import { type Term, termsBehind } from "./graph.js";
import { withoutCancellingExponentials } from "./hyperbolic.js";

/** A product of terms, each to a whole power that may be negative. */
type Powers = ReadonlyMap<Term, number>;

export interface Factor {
  readonly term: Term;
  /** A zero of order m of the term is one of order `power` m of the formula. It may be a fraction. */
  readonly power: number;
  /** The formula divides by it somewhere, whatever its power comes to. */
  readonly isDivisor: boolean;
}

export interface Factored {
  readonly factors: readonly Factor[];
  readonly constants: readonly Term[];
  /** Terms that are in no factor, and must have a value where the formula has a zero. */
  readonly others: readonly Term[];
  /** On the real line these must not be negative. Each comes with the factors at whose zeros it is 0. */
  readonly radicands: ReadonlyMap<Term, readonly Term[]>;
}

/** Powers are added up in doubles. A total below this tells nothing, and `sign` counts as far less. */
export const LEAST_POWER = 2 ** -10;

function combined(a: Powers, b: Powers, combine: (j: number, k: number) => number): Powers {
  const bases = new Set([...a.keys(), ...b.keys()]);
  return new Map([...bases].map((base) => [base, combine(a.get(base) ?? 0, b.get(base) ?? 0)]));
}

function denominatorOf(powers: Powers): Powers {
  return new Map([...powers].filter(([, k]) => k < 0).map(([base, k]) => [base, -k]));
}

/** The power of its operand that a term is like, at the operand's zeros and poles. */
function likePower(term: Term, isReal: boolean): number | undefined {
  const [, exponent] = term.operands;
  if (term.kind === "call") {
    const powers: Partial<Record<string, number>> = {
      sqrt: 1 / 2,
      cbrt: 1 / 3,
      abs: 1,
      sign: 2 ** -40,
    };
    return powers[term.name];
  }
  if (term.kind !== "pow" || !exponent.isConstant || signOfConstant(exponent) === 0)
    return undefined;
  const [power] = accurateBall(exponent, 64).centre.toDoubles();
  // A negative number may have a real power, if the exponent may be whole.
  return isReal && Math.abs(power - Math.round(power)) <= 2 ** -50 * Math.abs(power)
    ? undefined
    : power;
}

/** On the real line tanh has no poles, and is left as it is. A pole inside a function stays there. */
export function factored({ graph, f }: Formula, isReal: boolean): Factored {
  const known = new Map<Term, Powers>();
  const [bases, divisors, numerators] = [new Set<Term>(), new Set<Term>(), new Set<Term>()];
  const times = (a: Powers, b: Powers): Powers => combined(a, b, (j, k) => j + k);
  const over = (a: Powers, b: Powers): Powers => {
    for (const base of b.keys()) divisors.add(base);
    return combined(a, b, (j, k) => j - k);
  };
  const alone = (term: Term): Powers => new Map([[term, 1]]);
  const product = (powers: Powers): Term =>
    [...powers].reduce((all, [base, k]) => graph.mul(all, graph.raise(base, k)), graph.one);

  function powersOf(term: Term): Powers {
    if (term.isConstant) return alone(term);
    const [a, b] = term.operands.map((operand) => known.get(operand) as Powers);
    if (term.kind === "mul") return times(a, b);
    if (term.kind === "div") return over(a, b);
    if (term.kind === "neg") return times(a, alone(graph.whole(-1)));
    if (term.kind === "raise") return new Map([...a].map(([base, k]) => [base, k * term.k]));
    if (term.kind === "add" || term.kind === "sub") {
      const common = combined(denominatorOf(a), denominatorOf(b), Math.max);
      if (![...a.keys(), ...b.keys()].some((base) => divisors.has(base) || numerators.has(base)))
        return alone(term);
      for (const [base, k] of [...a, ...b]) if (k === 0) bases.add(base);
      const numerator = graph[term.kind](product(times(a, common)), product(times(b, common)));
      numerators.add(numerator);
      return over(alone(numerator), common);
    }
    if (term.kind === "call" && (term.name === "tan" || (term.name === "tanh" && !isReal))) {
      const [sine, cosine] =
        term.name === "tan" ? (["sin", "cos"] as const) : (["sinh", "cosh"] as const);
      const [x] = term.operands;
      return over(alone(graph.call(sine, x)), alone(graph.call(cosine, x)));
    }
    return alone(term);
  }

  const factors = new Map<Term, Factor>();
  const constants: Term[] = [];
  const radicands = new Map<Term, Term[]>();

  /** Takes in a term to a power, and gives the factors at whose zeros the term is 0. */
  function collect(whole: Term, times: number, divides: boolean): Term[] {
    for (const term of termsBehind([whole], (term) => known.has(term)))
      known.set(term, powersOf(term));
    return [...(known.get(whole) as Powers)].flatMap(([term, k]) => {
      const [power, isDivisor, [u]] = [times * k, divides || divisors.has(term), term.operands];
      const like = term.isConstant ? undefined : likePower(term, isReal);
      const plainer =
        term.kind === "add" || term.kind === "sub"
          ? withoutCancellingExponentials(graph, term)
          : term;
      const name = term.kind === "call" ? term.name : term.kind;
      let zeros: Term[] = [];
      if (term.isConstant) constants.push(term);
      else if (plainer !== term) zeros = collect(plainer, power, isDivisor);
      // A power that underflows would hide the operand's zeros.
      else if (like !== undefined && (power === 0 || power * like !== 0)) {
        zeros = collect(u, power * like, isDivisor || like < 0);
        if (isReal && (name === "sqrt" || name === "pow")) radicands.set(u, zeros);
      } else if (
        name === "exp" ||
        (name === "pow" && u.isConstant && smallestIn(accurateBall(u, 4)) > -Infinity)
      )
        bases.add(term);
      else if (name === "log") {
        bases.add(term);
        zeros = collect(graph.sub(u, graph.one), power, isDivisor);
      } else {
        const before = factors.get(term) ?? { power: 0, isDivisor };
        factors.set(term, {
          term,
          power: before.power + power,
          isDivisor: before.isDivisor || isDivisor,
        });
        zeros = [term];
      }
      return k > 0 ? zeros : [];
    });
  }

  collect(f, 1, false);
  // An exponential that overflows still has a value.
  const others = [...bases].map((term) =>
    term.kind === "call" && term.name === "exp" ? term.operands[0] : term,
  );
  return { factors: [...factors.values()], constants, others, radicands };
}
