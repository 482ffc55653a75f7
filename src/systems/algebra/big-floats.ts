import { BigComplex } from "../../number/big-complex.js";
import { type Exact, parseDecimal } from "../../number/exact.js";
import { sortedBy } from "../../number/order.js";
import { realBigFloats } from "../../formula/big-floats.js";
import { type Algebra, isLostPivot, type Rows, type SingularTriple } from "./algebra.js";

type Big = BigComplex;

const MOST_JACOBI_SWEEPS = 60;

function dot(a: readonly Big[], b: readonly Big[]): Big {
  return a.reduce((sum, entry, i) => sum.add(entry.mul(b[i])), BigComplex.ZERO);
}

function columnsOf(a: Rows<Big>): Big[][] {
  return a[0].map((_, j) => a.map((row) => row[j]));
}

/** Gaussian elimination with partial pivoting. It skips zeros, so a band costs little. */
function factor(a: Rows<Big>, bits: number): ((b: readonly Big[]) => Big[]) | undefined {
  const n = a.length;
  const lu = a.map((row) => [...row]);
  const order = a.map((_, i) => i);
  const size = (i: number, j: number): number => lu[i][j].magnitude();
  for (let k = 0; k < n; k++) {
    let pivot = k;
    for (let i = k + 1; i < n; i++) if (size(i, k) > size(pivot, k)) pivot = i;
    [lu[k], lu[pivot], order[k], order[pivot]] = [lu[pivot], lu[k], order[pivot], order[k]];
    if (isLostPivot(size, k, bits - 4)) return undefined;
    for (const row of lu.slice(k + 1)) {
      if (row[k].isZero) continue;
      row[k] = row[k].div(lu[k][k]);
      for (let j = k + 1; j < n; j++) row[j] = row[j].sub(row[k].mul(lu[k][j]));
    }
  }
  return (b) => {
    const x = order.map((i) => b[i]);
    for (let i = 0; i < n; i++) x[i] = x[i].sub(dot(lu[i].slice(0, i), x));
    for (let i = n - 1; i >= 0; i--)
      x[i] = x[i].sub(dot(lu[i].slice(i + 1), x.slice(i + 1))).div(lu[i][i]);
    return x;
  };
}

/** Hestenes (1958): rotate pairs of columns until all are orthogonal, which leaves A V = U Σ. */
function svd(a: Rows<Big>, bits: number): SingularTriple<Big>[] {
  if (a.length < a[0].length)
    return svd(columnsOf(a), bits).map(({ s, u, v }) => ({ s, u: v, v: u }));
  const w = columnsOf(a);
  const v = w.map((_, j) => w.map((_, i) => BigComplex.of(i === j ? 1n : 0n, 0n, 0, bits)));

  function rotate(p: number, q: number): boolean {
    const [α, β, γ] = [dot(w[p], w[p]), dot(w[q], w[q]), dot(w[p], w[q])];
    const isNoise = Math.abs(α.magnitude() - β.magnitude()) > 4 * bits;
    if (isNoise || γ.magnitude() <= α.mul(β).magnitude() / 2 + 8 - bits) return false;
    const ζ = β.sub(α).div(γ.mul(2));
    const root = ζ.mul(ζ).add(1).root(2);
    const t = (ζ.re < 0n ? ζ.sub(root) : ζ.add(root)).inverse();
    const cos = t.mul(t).add(1).root(2).inverse();
    for (const columns of [w, v]) {
      const [x, y] = [columns[p], columns[q]];
      columns[p] = x.map((entry, i) => entry.sub(t.mul(y[i])).mul(cos));
      columns[q] = y.map((entry, i) => entry.add(t.mul(x[i])).mul(cos));
    }
    return true;
  }

  for (let sweep = 0, hasMoved = true; hasMoved && sweep < MOST_JACOBI_SWEEPS; sweep++) {
    hasMoved = false;
    for (let q = 1; q < w.length; q++)
      for (let p = 0; p < q; p++) if (rotate(p, q)) hasMoved = true;
  }
  const triples = w.map((column, j) => {
    const s = dot(column, column).root(2);
    return { s, u: s.isZero ? column : column.map((entry) => entry.div(s)), v: v[j] };
  });
  return sortedBy(triples, ({ s }) => -s.magnitude());
}

export function bigAlgebra(bits: number): Algebra<Big> {
  const floats = realBigFloats(bits);
  return {
    ...floats,
    number: (value) => floats.exact(parseDecimal(String(value)) as Exact),
    isNegative: (a) => a.re < 0n,
    product(a, b) {
      const columns = columnsOf(b);
      return a.map((row) => columns.map((column) => dot(row, column)));
    },
    factor: (a) => factor(a, bits),
    svd: (a) => svd(a, bits),
  };
}
