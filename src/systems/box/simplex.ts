// The dual simplex method, for unknowns and rows that all have two bounds. It only proposes
// multipliers: whoever uses them proves what they show.

/** low <= Σ coefficients[j] u_j <= high, where each u_j lies in [0, 1]. */
export interface Constraint {
  readonly coefficients: Float64Array;
  readonly low: number;
  readonly high: number;
}

const [FEASIBLE, SMALLEST_PIVOT, MOST_PIVOTS] = [1e-9, 1e-10, 200];

/** Small unequal costs on the other unknowns keep the method from stalling on ties. */
const NUDGE = 1e-7;

export class Simplex {
  /** Variables are numbered: the unknowns first, then the rows. Each basic one is a sum of the others. */
  private readonly basic: number[];
  private readonly nonbasic: number[];
  private readonly tableau: Float64Array[];
  private readonly lows: number[];
  private readonly highs: number[];
  /** Of each variable, after the last solve. */
  readonly values: Float64Array;

  constructor(
    private readonly count: number,
    rows: readonly Constraint[],
  ) {
    this.nonbasic = Array.from({ length: count }, (_, j) => j);
    this.basic = rows.map((_, i) => count + i);
    this.tableau = rows.map(({ coefficients }) => coefficients.slice());
    this.lows = [...this.nonbasic.map(() => 0), ...rows.map(({ low }) => low)];
    this.highs = [...this.nonbasic.map(() => 1), ...rows.map(({ high }) => high)];
    this.values = new Float64Array(count + rows.length);
  }

  /**
   * Multipliers of the rows, whose sum is `sign` u_unknown but for what the unknowns' bounds take up;
   * or, if the rows cannot all hold, whose sum shows that. It starts from the last solve's basis.
   */
  minimise(
    unknown: number,
    sign: 1 | -1,
  ): { multipliers: Map<number, number>; isFeasible: boolean } {
    const { basic, nonbasic, tableau, lows, highs, values, count } = this;
    const costOf = (v: number): number =>
      v === unknown ? sign : v < count ? NUDGE * (1 + ((v * 0.618) % 1)) : 0;
    const costs = Float64Array.from(nonbasic, costOf);
    basic.forEach((v, i) => v < count && addMultiple(costs, costOf(v), tableau[i]));
    const point = costs.map(
      (cost, k) => (values[nonbasic[k]] = (cost < 0 ? highs : lows)[nonbasic[k]]),
    );
    basic.forEach((v, i) => (values[v] = dot(tableau[i], point)));

    for (let pivots = 0; pivots < MOST_PIVOTS; pivots++) {
      let [r, worst] = [-1, FEASIBLE];
      for (let i = 0; i < basic.length; i++) {
        const excess = Math.max(
          lows[basic[i]] - values[basic[i]],
          values[basic[i]] - highs[basic[i]],
        );
        if (excess > worst) [r, worst] = [i, excess];
      }
      if (r < 0) break;
      const [row, leaving] = [tableau[r], basic[r]];
      const target = values[leaving] < lows[leaving] ? lows[leaving] : highs[leaving];
      const gap = target - values[leaving];
      let [k, least] = [-1, Infinity];
      for (let j = 0; j < count; j++) {
        const [v, size] = [nonbasic[j], Math.abs(row[j])];
        const room = (row[j] * gap > 0 ? highs[v] - values[v] : values[v] - lows[v]) * size;
        const ratio = (Math.abs(costs[j]) + 1e-12) / size;
        if (size > SMALLEST_PIVOT && room > 1e-13 && ratio < least) [k, least] = [j, ratio];
      }
      if (k < 0)
        return { multipliers: this.onRows(row).set(leaving - count, -1), isFeasible: false };
      const step = gap / row[k];
      for (let i = 0; i < basic.length; i++) values[basic[i]] += step * tableau[i][k];
      values[nonbasic[k]] += step;
      values[leaving] = target;
      this.exchange(r, k, costs);
    }
    return { multipliers: this.onRows(costs), isFeasible: true };
  }

  private exchange(r: number, k: number, costs: Float64Array): void {
    const row = this.tableau[r];
    const scale = -1 / row[k];
    row[k] = -1;
    for (let j = 0; j < row.length; j++) row[j] *= scale;
    for (const other of [...this.tableau, costs]) {
      const factor = other[k];
      if (other === row || factor === 0) continue;
      other[k] = 0;
      addMultiple(other, factor, row);
    }
    [this.basic[r], this.nonbasic[k]] = [this.nonbasic[k], this.basic[r]];
  }

  private onRows(weights: Float64Array): Map<number, number> {
    const multipliers = new Map<number, number>();
    this.nonbasic.forEach((v, k) => v >= this.count && multipliers.set(v - this.count, weights[k]));
    return multipliers;
  }
}

function addMultiple(sum: Float64Array, factor: number, other: Float64Array): void {
  for (let j = 0; j < sum.length; j++) sum[j] += factor * other[j];
}

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let j = 0; j < a.length; j++) sum += a[j] * b[j];
  return sum;
}
