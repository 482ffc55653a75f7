// The points at which a function has a value that can be written without it.
import type { Callable } from "../number/balls/arithmetic.js";
import { type Exact, exact, lowestTerms } from "../number/exact.js";
import { abs, bitLength } from "../number/integer.js";
import { NoValue } from "./arithmetic.js";
import type { Graph, Term } from "./graph.js";

/** Values as [argument, rational part, multiple of π/4]. */
const VALUES: Partial<Record<Callable, readonly (readonly [number, number, number])[]>> = {
  exp: [[0, 1, 0]],
  log: [[1, 0, 0]],
  asin: [
    [0, 0, 0],
    [1, 0, 2],
    [-1, 0, -2],
  ],
  acos: [
    [1, 0, 0],
    [0, 0, 2],
    [-1, 0, 4],
  ],
  atan: [
    [0, 0, 0],
    [1, 0, 1],
    [-1, 0, -1],
  ],
  asinh: [[0, 0, 0]],
  acosh: [[1, 0, 0]],
  atanh: [[0, 0, 0]],
  erf: [[0, 0, 0]],
  erfc: [[0, 1, 0]],
  abs: [[0, 0, 0]],
  sign: [[0, 0, 0]],
};

const MOST_FACTORIAL = 1000n;

/** The value of a function at a Gaussian rational, as a rational plus a multiple of π. */
export function valueAtRational(
  graph: Graph,
  name: Callable,
  x: Exact,
  order: number,
): Term | undefined {
  if (x.im !== 0n || x.denominator !== 1n) return undefined;
  if (name === "rgamma" && order === 0 && x.re <= MOST_FACTORIAL) {
    let factorial = 1n;
    for (let k = 2n; k < x.re; k++) factorial *= k;
    return x.re > 0n ? graph.exact(exact(1n, 0n, factorial)) : graph.zero;
  }
  if ((name === "besselj" || name === "besseli") && x.re === 0n)
    return order === 0 ? graph.one : graph.zero;
  const row = VALUES[name]?.find(([at]) => BigInt(at) === x.re);
  if (row === undefined) return undefined;
  const angle = graph.mul(graph.exact(exact(BigInt(row[2]), 0n, 4n)), graph.pi());
  return graph.add(graph.whole(row[1]), angle);
}

/** Twice the sine of k π/6, where that is rational. */
const TWICE_SINES = [0n, 1n, undefined, 2n, undefined, 1n];

function sineOf(numerator: bigint, denominator: bigint, shift: bigint): Exact | undefined {
  if ((6n * numerator) % denominator !== 0n) return undefined;
  const k = Number(((((6n * numerator) / denominator + shift) % 12n) + 12n) % 12n);
  const twice = TWICE_SINES[k % 6];
  return twice === undefined ? undefined : exact(k < 6 ? twice : -twice, 0n, 2n);
}

/** The value of a circular or hyperbolic function, or of the exponential, at q π. */
export function valueAtAngle(graph: Graph, name: Callable, q: Exact): Term | undefined {
  const isCircular = name === "sin" || name === "cos" || name === "tan";
  if ((isCircular ? q.im : q.re) !== 0n) return undefined;
  const [sin, cos] = [0n, 3n].map((shift) => {
    const value = sineOf(isCircular ? q.re : q.im, q.denominator, shift);
    return value && graph.exact(value);
  });
  const odd = sin && (isCircular ? sin : graph.mul(sin, graph.exact(exact(0n, 1n))));
  if (name === "sin" || name === "sinh") return odd;
  if (name === "cos" || name === "cosh") return cos;
  if (!odd || !cos) return undefined;
  if (name === "exp") return graph.add(cos, odd);
  if (name !== "tan" && name !== "tanh") return undefined;
  if (cos === graph.zero) throw new NoValue("a pole");
  return odd;
}

/** The whole k-th root of n >= 0, if it has one. Newton's method falls to it from above. */
function wholeRoot(n: bigint, k: bigint): bigint | undefined {
  if (n < 2n) return n;
  let root = 1n << BigInt(Math.ceil(bitLength(n) / Number(k)));
  for (let next; (next = ((k - 1n) * root + n / root ** (k - 1n)) / k) < root;) root = next;
  return root ** k === n ? root : undefined;
}

/** The k-th root of the modulus of a real rational, if that is rational. */
export function rationalRoot(x: Exact, k: bigint): Exact | undefined {
  if (x.im !== 0n || k > 64n) return undefined;
  const { re, denominator } = lowestTerms(x);
  const [top, bottom] = [wholeRoot(abs(re), k), wholeRoot(denominator, k)];
  return top === undefined || bottom === undefined ? undefined : exact(top, 0n, bottom);
}

/** √x for a positive rational, as a rational times the root of a whole number with no small square factor. */
export function surdOf({
  re,
  im,
  denominator,
}: Exact): { outside: Exact; inside: bigint } | undefined {
  if (im !== 0n || re <= 0n) return undefined;
  let [outside, inside] = [1n, re * denominator];
  for (let k = 2n; k < 32n; k++) for (; inside % (k * k) === 0n; inside /= k * k) outside *= k;
  return { outside: exact(outside, 0n, denominator), inside };
}
