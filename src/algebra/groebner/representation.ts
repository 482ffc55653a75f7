// A rational univariate representation modulo a prime (Rouillier 1999): one polynomial χ(t), and
// every unknown as a function of its root.
import { echelonModulo, EXACT_SUMS, reduced } from "../residues.js";
import type { Basis } from "./basis.js";
import { type Image, reduceRows, type Reduction } from "./trace.js";

/** How to find it from a basis, whatever the prime. Monomials are given by their columns. */
export interface Layout extends Reduction {
  readonly standard: Int32Array;
  /** t is Σ weight x, and each `products` holds those of its x with the standard monomials. */
  readonly form: readonly { readonly weight: number; readonly products: Int32Array }[];
  readonly unknowns: Int32Array;
  /** Whether an unknown is g(t) / χ'(t), which has the fewest digits but needs simple roots, or g(t). */
  readonly isOverSlope: boolean;
}

/** `weights` has one entry for each unknown that is wanted; they are the last of the basis's. */
export function layoutOf(
  basis: Basis,
  standard: readonly number[],
  weights: readonly number[],
): Layout {
  const { monomials } = basis;
  const unknowns = weights.map((_, k) => monomials.simple(monomials.unknowns - weights.length + k));
  const form = weights.flatMap((weight, k) =>
    weight === 0
      ? []
      : [{ weight, products: standard.map((b) => monomials.product(b, unknowns[k])) }],
  );
  const { columnOf, ...reduction } = basis.reductionOf([
    ...standard,
    ...unknowns,
    ...form.flatMap(({ products }) => products),
  ]);
  const columns = (all: readonly number[]): Int32Array =>
    Int32Array.from(all, (monomial) => columnOf.get(monomial) ?? 0);
  return {
    ...reduction,
    standard: columns(standard),
    form: form.map(({ weight, products }) => ({ weight, products: columns(products) })),
    unknowns: columns(unknowns),
    isOverSlope: true,
  };
}

function transposed(rows: readonly Float64Array[]): Float64Array[] {
  return Array.from(rows[0], (_, j) => {
    const column = new Float64Array(rows.length);
    for (let i = 0; i < rows.length; i++) column[i] = rows[i][j];
    return column;
  });
}

/** Σ factors[k] vectors[k]. */
function combination(
  factors: Float64Array,
  vectors: readonly Float64Array[],
  prime: number,
): Float64Array {
  const { length } = factors;
  const sum = new Float64Array(length);
  for (let k = 0; k < length; k++) {
    const [factor, vector] = [factors[k], vectors[k]];
    if (factor !== 0) for (let j = 0; j < length; j++) sum[j] += factor * vector[j];
    if ((length - 1 - k) % EXACT_SUMS === 0)
      for (let j = 0; j < length; j++) sum[j] = reduced(sum[j], prime);
  }
  return sum;
}

/**
 * The coefficients of the monic χ below its leading one, and then those of each g, all ascending.
 * Nothing, if the powers of t do not span the quotient algebra.
 */
export function representationModulo(
  layout: Layout,
  elements: readonly Image[],
  prime: number,
): Float64Array[] | undefined {
  const { standard, form, unknowns } = layout;
  const degree = standard.length;
  const values = form.map(({ weight }) => weight);
  const rows = [
    ...Array.from(standard, (_, k) => ({
      columns: form.map(({ products }) => products[k]),
      values,
    })),
    ...[standard[0], ...unknowns].map((column) => ({ columns: [column], values: [1] })),
  ];
  const timesT = reduceRows(rows, layout, standard, elements, prime);
  const [one, ...wanted] = timesT.splice(degree);
  const vectors = [one];
  while (vectors.length <= degree)
    vectors.push(combination(vectors[vectors.length - 1], timesT, prime));
  const solved = echelonModulo(transposed([...vectors, ...wanted]), prime, degree).rows;
  if (solved.length < degree) return undefined;
  const [top, ...plain] = transposed(solved).slice(degree);
  const chi = top.map((c) => -c);
  if (!layout.isOverSlope) return [chi, ...plain];

  const multiples = [
    chi.map((_, k) => reduced((k + 1) * (k + 1 < degree ? chi[k + 1] : 1), prime)),
  ];
  for (let last = multiples[0]; multiples.length < degree; multiples.push(last)) {
    const previous = last;
    last = top.map((c, k) =>
      reduced(c * previous[degree - 1] + (k > 0 ? previous[k - 1] : 0), prime),
    );
  }
  return [chi, ...plain.map((g) => combination(g, multiples, prime))];
}
