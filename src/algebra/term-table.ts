// Sums of rational functions as rows of whole numbers, so that linear algebra can cancel their terms.
import { lcm } from "../number/integer.js";
import { type Fraction, sumOver, whole } from "./fraction.js";
import { dependencies, echelon, primitiveVector, type Vector } from "./linear.js";
import {
  constant,
  isConstant,
  keyOf,
  keyOfPowers,
  type Multivariate,
  normalised,
  plus,
  primitive,
  times,
  UNIT,
} from "./multivariate.js";
import {
  inverseModulo,
  primeAt,
  rankModulo,
  residueOf,
  scatteredResidue,
  valueModulo,
} from "./residues.js";

const PRIME = primeAt(0);

/** A monomial over a denominator. */
export interface Column {
  readonly powers: readonly number[];
  readonly denominator: Multivariate;
}

export class TermTable {
  private constructor(
    readonly columns: readonly Column[],
    /** The sums, all multiplied by one number. */
    readonly rows: readonly Vector[],
    /** Factors that several denominators may share. */
    private readonly divisors: readonly Multivariate[],
  ) {}

  static of(sums: readonly (readonly Fraction[])[], divisors: readonly Multivariate[]): TermTable {
    const denominators = new Map([[keyOf(UNIT), UNIT]]);
    const places = new Map<string, number>();
    const columns: Column[] = [];
    const entries = sums.map((terms) =>
      terms.flatMap((term) => {
        const own = normalised(term.denominator);
        const key = keyOf(own);
        const denominator = denominators.get(key) ?? own;
        denominators.set(key, denominator);
        const content = term.denominator[0].coefficient / own[0].coefficient;
        return term.numerator.map((monomial) => {
          const name = `${keyOfPowers(monomial)}/${key}`;
          const place =
            places.get(name) ?? columns.push({ powers: monomial.powers, denominator }) - 1;
          places.set(name, place);
          return { place, coefficient: monomial.coefficient, content };
        });
      }),
    );
    const scale = entries
      .flat()
      .reduce((all, { content }) => lcm(all, content < 0n ? -content : content), 1n);
    const rows = entries.map((row) => {
      const sum = columns.map(() => 0n);
      for (const { place, coefficient, content } of row)
        sum[place] += coefficient * (scale / content);
      return sum;
    });
    return new TermTable(columns, rows, divisors);
  }

  /** A basis, in echelon form, of all the combinations of the sums that vanish identically. */
  dependencies(): Vector[] {
    const plain = dependencies(this.rows).map(({ row }) => row);
    // Values modulo a prime bound the rank from below, which nearly always shows that there are no more.
    const samples = this.samples();
    const rank = rankModulo(samples, PRIME);
    if (rank + plain.length === this.rows.length) return plain;
    // Else terms cancel across denominators, as in x/(1 + x) + 1/(1 + x) - 1.
    const isInvolved = samples.map((_, i) => rankModulo(samples.toSpliced(i, 1), PRIME) === rank);
    const all = this.denominatorsIn(
      this.columns.map((_, k) =>
        BigInt(this.rows.some((row, i) => isInvolved[i] && row[k] !== 0n)),
      ),
    );
    const cleared = ({ numerator, denominator }: Fraction): Fraction =>
      whole(
        all.reduce((product, f) => (f === denominator ? product : times(product, f)), numerator),
      );
    const rows = this.rows.filter((_, i) => isInvolved[i]);
    const found = dependencies(
      TermTable.of(
        rows.map((row) => this.groupsOf(row).map(cleared)),
        [],
      ).rows,
    );
    const places = [...isInvolved.keys()].filter((i) => isInvolved[i]);
    const spread = found.map(({ row }) => isInvolved.map((_, i) => row[places.indexOf(i)] ?? 0n));
    return echelon([...plain, ...spread], this.rows.keys()).map(({ row }) => row);
  }

  /**
   * Polynomials that vanish together just where the sums do, off their poles: one fewer for each of
   * the known dependencies. The sums are first combined so as to have as few denominators as they can.
   */
  numerators(known: readonly Vector[]): Multivariate[] {
    const rows = [...this.rows];
    let laws = known;
    const burden = (row: Vector): number =>
      this.denominatorsIn(row).filter((f) => !isConstant(f)).length;
    const improve = (i: number, j: number): boolean =>
      this.columns.some(({ denominator }, k) => {
        if (i === j || rows[j][k] === 0n || rows[i][k] === 0n || isConstant(denominator))
          return false;
        const [p, q] = primitiveVector([rows[j][k], rows[i][k]]);
        const mixed = rows[i].map((entry, l) => p * entry - q * rows[j][l]);
        if (burden(mixed) >= burden(rows[i])) return false;
        rows[i] = mixed;
        laws = laws.map((law) =>
          law.map((c, l) => (l === i ? c : p * c + (l === j ? q * law[i] : 0n))),
        );
        return true;
      });
    const indices = [...rows.keys()];
    while (indices.some((i) => indices.some((j) => improve(i, j))));
    const size = (i: number): number => (1 + burden(rows[i])) ** 2 * rows[i].filter(Boolean).length;
    const spare = echelon(
      laws,
      indices.toSorted((i, j) => size(j) - size(i)),
    ).map(({ column }) => column);
    return rows
      .filter((_, i) => !spare.includes(i))
      .map((row) => primitive(sumOver(this.groupsOf(row), this.divisors).numerator));
  }

  private denominatorsIn(row: Vector): Multivariate[] {
    return [
      ...new Set(
        this.columns.filter((_, k) => row[k] !== 0n).map(({ denominator }) => denominator),
      ),
    ];
  }

  private groupsOf(row: Vector): Fraction[] {
    return this.denominatorsIn(row).map((denominator) => ({
      numerator: this.columns.reduce<Multivariate>(
        (sum, column, k) =>
          column.denominator === denominator
            ? plus(sum, times(constant(row[k]), [{ powers: column.powers, coefficient: 1n }]))
            : sum,
        [],
      ),
      denominator,
    }));
  }

  /** The values of each sum at more points than there are sums, modulo a prime. */
  private samples(): number[][] {
    const points = Array.from({ length: this.rows.length + 1 }, (_, s) => {
      const at = (f: Multivariate): number =>
        valueModulo(f, (k) => scatteredResidue(1000 * s + k, PRIME), PRIME);
      const inverses = new Map(
        this.denominatorsIn(this.columns.map(() => 1n)).map((f) => [
          f,
          inverseModulo(at(f), PRIME),
        ]),
      );
      const isPole = [...inverses.values()].includes(0);
      return this.columns.map(({ powers, denominator }) =>
        isPole ? 0 : (at([{ powers, coefficient: 1n }]) * (inverses.get(denominator) ?? 0)) % PRIME,
      );
    });
    return this.rows
      .map((row) => row.map((entry) => residueOf(entry, PRIME)))
      .map((row) =>
        points.map((values) => row.reduce((sum, entry, k) => (sum + entry * values[k]) % PRIME, 0)),
      );
  }
}
