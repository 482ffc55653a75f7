// Moré (1978): the Levenberg-Marquardt method as a trust region. Lengths are held as magnitudes, and
// measured after each unknown is scaled by the largest entry that its column of J has had.
import type { Magnitude } from "../../number/magnitude.js";
import type { Matrix } from "../algebra/matrix.js";
import { Vector } from "../algebra/vector.js";
import type { NewtonContext, NewtonMethod } from "../method.js";
import { Halt } from "../stops.js";

/** Enough to shrink a step across the whole range of doubles. */
const MOST_TRIALS = 700;

/** 1 − ‖f − change‖² / ‖f‖², without cancellation or overflow. */
function promisedGain<T>(f: Vector<T>, change: Vector<T>): number {
  const { div, magnitude } = f.algebra;
  const top = f.largestEntry;
  const [g, h] = [f, change].map((v) => v.map((entry) => div(entry, top)));
  return 2 ** (magnitude(h.dot(g.times(2).sub(h).entries)) - 2 * g.size);
}

/** The q of about this length that minimises ‖A q − f‖: Σ v s (u·f) / (s² + λ), for some λ > 0. */
function dampedSolution<T>(A: Matrix<T>, f: Vector<T>, length: Magnitude): Vector<T> {
  const { algebra } = A;
  const terms = A.singularTriples.map(({ s, u, v }) => {
    const along = f.dot(u);
    const share = 2 ** (algebra.magnitude(along) - f.size);
    return { s: 2 ** algebra.magnitude(s), share, vector: new Vector(algebra, v).times(along) };
  });
  const gain = (s: number, λ: number): number => s / (s * s + λ);
  const lengthFor = (λ: number): Magnitude =>
    f.size + Math.log2(Math.hypot(...terms.map(({ s, share }) => share * gain(s, λ))));
  // Bisection on log λ costs nothing beside the decomposition.
  let [low, high] = [-1000, 1000];
  while (high - low > 1 / 64) {
    const middle = (low + high) / 2;
    if (lengthFor(2 ** middle) > length) low = middle;
    else high = middle;
  }
  return terms.map(({ s, vector }) => vector.times(gain(s, 2 ** high))).reduce((a, b) => a.add(b));
}

export const trustRegion: NewtonMethod = {
  id: "trust-region",
  driver: "newton",
  takesAnyShape: true,
  order: 2,
  claimedOrder: 2,
  source: "Moré (1978)",
  formula:
    "p minimises |F(x) - J(x) p| subject to |D p| <= r, where D holds the sizes of J's columns\n" +
    "x' = x - p if that lowers |F|; r follows how well the linear model foretold the change",
  note: "The default for a small system, square or not.",
  begin<T>({ F, tryF, J, algebra }: NewtonContext<T>) {
    const { mul, div, magnitude, bits } = algebra;
    let scales: T[] | undefined;
    let radius: Magnitude | undefined;
    let last = { scaled: Infinity, plain: Infinity };

    function scalesAt(x: Vector<T>): T[] {
      return J(x)
        .transpose()
        .rows.map((column, j) => {
          const top = new Vector(algebra, column).largestEntry;
          const old = scales?.[j] ?? (magnitude(top) > -Infinity ? top : algebra.number(1));
          return magnitude(old) < magnitude(top) ? top : old;
        });
    }

    return (x: Vector<T>) => {
      const f = F(x);
      if (f.size === -Infinity) throw new Halt("stalled");
      const D = (scales = scalesAt(x));
      const A = J(x).map((entry, _, j) => div(entry, D[j]));
      const extent = x.map((entry, j) => mul(entry, D[j])).size;
      // Moré's first radius, but no less than could make a visible change in f.
      radius ??= Math.max(Math.log2(100) + (extent > -Infinity ? extent : f.size), f.size - 20);
      const full = A.leastSquares(f);
      for (let trial = 0; trial < MOST_TRIALS; trial++) {
        const q: Vector<T> = full.size <= radius ? full : dampedSolution(A, f, radius);
        const p = q.map((entry, j) => div(entry, D[j]));
        const next = x.sub(p);
        const promised = promisedGain(f, A.apply(q));
        const gained = 1 - 4 ** ((tryF(next)?.size ?? Infinity) - f.size);
        // Near the end ‖F‖ is too coarse to judge by, and a short step that contracts is trusted.
        const isShort = q === full && q.size < extent - bits / 3 && gained > -Infinity;
        const contracts = q.size < last.scaled || p.size < last.plain;
        const ratio = isShort && contracts ? 1 : gained / promised;
        if (!(ratio > 0.25)) radius = Math.min(radius, q.size) - (gained > -99 ? 1 : 3);
        else if (ratio > 0.75 || q === full) radius = Math.max(radius, q.size + 1);
        if (ratio > 1e-4) {
          last = { scaled: q.size, plain: p.size };
          return next;
        }
        const isInvisible = !(promised > 2 ** -48) && gained > -(2 ** -30);
        if (isInvisible || q.size <= extent - bits) break;
      }
      throw new Halt("stalled");
    };
  },
};
