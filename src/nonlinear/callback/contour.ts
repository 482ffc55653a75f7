// The argument principle, and its moments (Delves and Lyness 1967). They are integrated by parts,
// so they need log f and no derivative, and a branch cut shows as a jump that no panel can fit.
import { Complex } from "complex.js";
import { type Box, cornersOf, discOf } from "../box.js";
import type { Analytic, Sampler } from "./analytic.js";

/** How many zeros and poles one box can tell apart, and the moments that this takes, with two to check. */
export const MOST_POINTS = 4;
const MOMENTS = 2 * MOST_POINTS + 2;

export interface Moments {
  /** s_k = Σ m_j w_j^k over the zeros and poles, in the box's disc. s_0 is the count. */
  readonly sums: readonly Complex[];
  readonly error: number;
}

// A panel has the nodes and weights of Clenshaw and Curtis (1960), on [0, 1].
const DEGREE = 32;
const INDICES = Array.from({ length: DEGREE + 1 }, (_, j) => j);
const NODES = INDICES.map((j) => Math.sin((Math.PI * j) / (2 * DEGREE)) ** 2);
const halvedAtEnds = (j: number): number => (j === 0 || j === DEGREE ? 0.5 : 1);
/** Row k gives the k-th Chebyshev coefficient from the values. */
const CHEBYSHEV = INDICES.map((k) =>
  INDICES.map(
    (j) => (2 / DEGREE) * halvedAtEnds(j) * halvedAtEnds(k) * Math.cos((Math.PI * j * k) / DEGREE),
  ),
);
const WEIGHTS = INDICES.map((j) =>
  INDICES.reduce((sum, k) => (k % 2 ? sum : sum + CHEBYSHEV[k][j] / (1 - k * k)), 0),
);
/** If these coefficients are negligible, the rule also integrates the products with each power. */
const TAIL = CHEBYSHEV.slice(DEGREE - MOMENTS + 2, DEGREE - MOMENTS + 6);

/** What a panel may add to a moment's error, and the largest misfit that a short one may have. */
const PANEL_ERROR = 1e-10;
const LARGEST_MISFIT = 1e-4;
/** In radians. Beyond this, two neighbouring samples might be a whole turn further apart. */
const LARGEST_TURN = 2;
const SHORTEST_PANEL = 2 ** -44;
const MOST_PANELS = 20_000;

/** The angle, give or take whole turns, that is nearest to another. */
export function nearestBranch(angle: number, near: number): number {
  return angle + 2 * Math.PI * Math.round((near - angle) / (2 * Math.PI));
}

interface Panel {
  /** log f at the nodes, with a continuous imaginary part. */
  readonly values: readonly Complex[];
  readonly misfit: number;
}

function panelOf(
  sample: Sampler,
  start: number,
  length: number,
  angle: number,
): Panel | "rough" | "undefined" {
  const tolerance = Math.min(LARGEST_MISFIT, PANEL_ERROR / length);
  const values: Complex[] = [];
  let size = 1;
  for (const node of NODES) {
    const value = sample(start + node * length);
    if (value === undefined) return "undefined";
    const next = nearestBranch(value.im, angle);
    if (values.length > 0 && Math.abs(next - angle) > LARGEST_TURN) return "rough";
    values.push(new Complex(value.re, (angle = next)));
    size = Math.max(size, Math.abs(value.re), Math.abs(angle));
  }
  const part = (row: number[], key: "re" | "im"): number =>
    row.reduce((sum, c, j) => sum + c * values[j][key], 0);
  const misfit = Math.max(...TAIL.map((row) => Math.hypot(part(row, "re"), part(row, "im"))));
  const rounding = size * 2 ** -48;
  return misfit < tolerance + rounding ? { values, misfit: misfit + rounding } : "rough";
}

/** Nothing, if log f is not smooth all the way round: a zero, a singularity or a cut is on the edge. */
export function momentsOf(f: Analytic, box: Box): Moments | undefined {
  const { centre, radius } = discOf(box);
  const corners = cornersOf(box);
  const local = corners.map(
    (z) => new Complex(...z.sub(centre).timesPowerOfTwo(-radius).toDoubles()),
  );
  /** ∮ w^k (log f - its first value) dw. */
  const integrals = new Array<Complex>(MOMENTS - 1).fill(Complex.ZERO);
  let [first, last, error, panels] = [undefined as Complex | undefined, Complex.ZERO, 0, 0];

  for (let side = 0; side < 4; side++) {
    const sample = f.logAlong(corners[side], corners[(side + 1) % 4]);
    const edge = local[(side + 1) % 4].sub(local[side]);
    const pending = [[0, 1]];
    for (let next; (next = pending.pop());) {
      const [start, length] = next;
      const panel = panelOf(sample, start, length, last.im);
      if (panel === "undefined" || ++panels > MOST_PANELS) return undefined;
      if (panel === "rough") {
        if (length <= SHORTEST_PANEL) return undefined;
        pending.push([start + length / 2, length / 2], [start, length / 2]);
        continue;
      }
      first ??= panel.values[0];
      last = panel.values[DEGREE];
      error += panel.misfit * length;
      for (const j of INDICES) {
        const w = local[side].add(edge.mul(start + NODES[j] * length));
        let term = panel.values[j]
          .sub(first)
          .mul(edge)
          .mul(WEIGHTS[j] * length);
        for (let k = 0; k < integrals.length; k++, term = term.mul(w))
          integrals[k] = integrals[k].add(term);
      }
    }
  }

  const count = Math.round(last.sub(first).im / (2 * Math.PI));
  const sums = [new Complex(count, 0)];
  let boundary = sums[0];
  for (const [k, integral] of integrals.entries()) {
    boundary = boundary.mul(local[0]);
    sums.push(boundary.sub(integral.mul(k + 1).div(0, 2 * Math.PI)));
  }
  return { sums, error };
}
