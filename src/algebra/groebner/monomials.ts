/** The monomials of one computation, each known by a number, in the graded reverse lexical order. */
export class Monomials {
  readonly powers: (readonly number[])[] = [];
  readonly degrees: number[] = [];
  private readonly hashes: number[] = [];
  private readonly byHash = new Map<number, number>();
  private readonly weights: readonly number[];

  constructor(readonly unknowns: number) {
    this.weights = Array.from(
      { length: unknowns },
      (_, k) => (Math.imul(k + 1, 0x9e3779b1) ** 2 % 0x3fffffff) | 1,
    );
  }

  of(powers: readonly number[]): number {
    const hash = powers.reduce((sum, power, k) => (sum + power * this.weights[k]) % 0x3fffffff, 0);
    for (let slot = hash; ; slot++) {
      const found = this.byHash.get(slot);
      if (found === undefined) {
        this.byHash.set(slot, this.powers.length);
        this.hashes.push(hash);
        this.degrees.push(powers.reduce((sum, power) => sum + power, 0));
        return this.powers.push(powers) - 1;
      }
      if (this.powers[found].every((power, k) => power === powers[k])) return found;
    }
  }

  /** 1, or one of the unknowns. */
  simple(unknown?: number): number {
    return this.of(this.weights.map((_, k) => Number(k === unknown)));
  }

  product(a: number, b: number): number {
    const [left, right] = [this.powers[a], this.powers[b]];
    const found = this.byHash.get((this.hashes[a] + this.hashes[b]) % 0x3fffffff);
    if (found !== undefined) {
      const powers = this.powers[found];
      let k = 0;
      while (k < powers.length && powers[k] === left[k] + right[k]) k++;
      if (k === powers.length) return found;
    }
    return this.of(left.map((power, k) => power + right[k]));
  }

  quotient(a: number, b: number): number {
    return this.of(this.powers[a].map((power, k) => power - this.powers[b][k]));
  }

  lcm(a: number, b: number): number {
    return this.of(this.powers[a].map((power, k) => Math.max(power, this.powers[b][k])));
  }

  divides(a: number, b: number): boolean {
    const [left, right] = [this.powers[a], this.powers[b]];
    for (let k = 0; k < left.length; k++) if (left[k] > right[k]) return false;
    return true;
  }

  /** For sorting, the greatest first. */
  readonly descending = (a: number, b: number): number => {
    let order = this.degrees[b] - this.degrees[a];
    for (let k = this.unknowns - 1; order === 0 && k >= 0; k--)
      order = this.powers[a][k] - this.powers[b][k];
    return order;
  };
}
