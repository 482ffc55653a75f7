// The equations of a model where some of its variables are 0, as terms for a search in boxes.
import { compile } from "../../formula/compile.js";
import { Graph, type Term } from "../../formula/graph.js";
import type { Expression } from "../../input/expression.js";
import { type Exact, exact } from "../../number/exact.js";
import { onBudget } from "../../algebra/budget.js";
import type { Fraction } from "../../algebra/fraction.js";
import { echelon, type Vector } from "../../algebra/linear.js";
import { powerIn, totalDegree, UNIT } from "../../algebra/multivariate.js";
import { type Column, TermTable } from "../../algebra/term-table.js";
import { valueIn } from "../../algebra/values.js";
import { type Box, DOUBLES, precisionOf } from "../../systems/box/precision.js";
import { gainedBy, supportOf } from "../conservation.js";
import type { Instance } from "../equations.js";
import type { ParsedVariable } from "../parse-model.js";
import { termOf } from "../terms.js";
import { Translator } from "../translate.js";

const NOUGHT: Expression = { kind: "number", value: exact(0n), at: 0 };

const { ranges } = precisionOf(DOUBLES);

export class Face {
  readonly graph: Graph = new Graph();
  /** The variables that remain. Variable j of the graph is `free[j]`. */
  readonly free: readonly number[];
  /** Every variable, as a term. */
  readonly variables: readonly Term[];
  readonly columns: readonly Column[];
  /** All the rates and laws that do not vanish, and as many of them as are independent. */
  readonly rows: readonly Vector[];
  readonly independent: readonly Vector[];
  /** The variables, and then the parts of the rates that are not rational. */
  private readonly atoms: readonly Term[];
  private readonly isNonnegative: readonly boolean[];

  /** `box` has a side for every variable. It throws an InputError if a rate has no value on the face. */
  constructor(
    instance: Instance,
    readonly zeros: readonly number[],
    box: Box<number>,
  ) {
    const { model, parameters, unknowns, frozen, laws } = instance;
    const { graph } = this;
    const constants = model.variables.flatMap((variable, k): ParsedVariable[] =>
      frozen.includes(k)
        ? [variable]
        : zeros.includes(k)
          ? [{ ...variable, initial: { ...variable, tree: NOUGHT } }]
          : [],
    );
    this.free = [...model.variables.keys()].filter(
      (k) => !frozen.includes(k) && !zeros.includes(k),
    );
    this.variables = model.variables.map((variable, k) => {
      const initial = constants.find(({ name }) => name === variable.name)?.initial;
      return initial ? termOf(graph, initial, instance) : graph.variable(this.free.indexOf(k));
    });

    const translator = new Translator(unknowns, parameters, { constants, isOpaque: true });
    const rates = model.variables.map((variable) => translator.terms(variable));
    const now = (k: number): Fraction =>
      translator.translate({
        ...model.variables[k],
        tree: { kind: "name", name: unknowns[k].name, at: 0 },
      });
    const totals = laws.map((law) =>
      supportOf(law).flatMap((k) => gainedBy(law[k], now(k), model.variables[k], translator)),
    );
    const table = onBudget(() => TermTable.of([...totals, ...rates], []));
    this.columns = table.columns;
    this.rows = table.rows
      .filter((row) => row.some(Boolean))
      .sort((a, b) => a.filter(Boolean).length - b.filter(Boolean).length);
    const transposed = this.columns.map((_, k) => this.rows.map((row) => row[k]));
    this.independent = echelon(transposed, this.rows.keys()).map(({ column }) => this.rows[column]);

    // Below 0 a power is continued by 0, so that a state on the edge can be proven.
    const sides = this.free.map((k) => box[k]);
    const isNonnegative = (term: Term): boolean =>
      (compile([term], ranges)(sides)[0].low as number) >= 0;
    const pow = (a: Term, b: Term): Term =>
      graph.pow(!a.isConstant && isNonnegative(a) ? graph.max(a, graph.zero) : a, b);
    const opaque = [...translator.opaque.values()].map((tree) => termOf(graph, { tree }, instance));
    this.atoms = [...this.variables, ...compile(opaque, { ...graph, pow })(this.variables)];
    this.isNonnegative = this.atoms.map(isNonnegative);
  }

  /** The power of each variable that divides every term of a row. */
  commonPowers(row: Vector): number[] {
    const used = this.columns.filter((_, k) => row[k] !== 0n);
    return this.variables.map((_, k) => Math.min(...used.map(({ powers }) => powers.at(k) ?? 0)));
  }

  /** A row as a sum of its columns, over a product of powers that divides them. */
  equationOf(row: Vector, divisor: readonly number[]): Term {
    const { graph } = this;
    return this.entriesOf(row, divisor).reduce(
      (sum, { coefficient, column }) =>
        graph.add(sum, graph.mul(graph.exact(coefficient), this.plain(column))),
      graph.zero,
    );
  }

  /** The same sum by Horner's rule, with saturating columns: a form that keeps its sign at infinity. */
  nestedOf(row: Vector, divisor: readonly number[]): Term {
    const { graph } = this;
    const nested = (entries: readonly { powers: readonly number[]; factor: Term }[]): Term => {
      const uses = this.atoms.map((_, k) => entries.filter(({ powers }) => powers[k] > 0).length);
      const k = uses.indexOf(Math.max(...uses));
      if (uses[k] === 0)
        return entries.reduce((sum, { factor }) => graph.add(sum, factor), graph.zero);
      const [inner, outer] = [true, false].map((has) =>
        entries.filter(({ powers }) => powers[k] > 0 === has),
      );
      const least = Math.min(...inner.map(({ powers }) => powers[k]));
      const lowered = inner.map(({ powers, factor }) => ({
        powers: powers.with(k, powers[k] - least),
        factor,
      }));
      return graph.add(
        graph.mul(graph.raise(this.atoms[k], least), nested(lowered)),
        nested(outer),
      );
    };
    return nested(
      this.entriesOf(row, divisor).map(({ coefficient, column }) => {
        const { powers, share } = this.saturating(column);
        return { powers, factor: graph.mul(graph.exact(coefficient), share) };
      }),
    );
  }

  /** A column in a form whose range on an infinite box is finite, if it saturates. */
  bounded(column: Column): Term {
    const { powers, share } = this.saturating(column);
    return this.graph.mul(this.plain({ powers, denominator: UNIT }), share);
  }

  /** m / D as (m / d) (1 - (D - d) / D), for the highest term d of a positive D that divides m. */
  private saturating({ powers, denominator }: Column): { powers: readonly number[]; share: Term } {
    const { graph } = this;
    const isPositive = denominator.every(
      (d) =>
        d.coefficient > 0n &&
        d.powers.every((power, k) => power % 2 === 0 || this.isNonnegative[k]),
    );
    const top = denominator
      .filter(
        (d) => totalDegree([d]) > 0 && d.powers.every((power, k) => power <= (powers.at(k) ?? 0)),
      )
      .sort((a, b) => totalDegree([b]) - totalDegree([a]))
      .at(0);
    if (!isPositive || !top) return { powers, share: this.plain({ powers: [], denominator }) };
    const rest = this.valueOf({ numerator: denominator.filter((d) => d !== top), denominator });
    const share = graph.div(
      graph.max(graph.sub(graph.one, rest), graph.zero),
      graph.exact(exact(top.coefficient)),
    );
    return { powers: powers.map((power, k) => power - powerIn(top, k)), share };
  }

  private entriesOf(
    row: Vector,
    divisor: readonly number[],
  ): { coefficient: Exact; column: Column }[] {
    const largest = row.reduce((most, c) => (c * c > most * most ? c : most), 1n);
    return this.columns.flatMap(({ powers, denominator }, k) =>
      row[k] === 0n
        ? []
        : {
            coefficient: exact(row[k], 0n, largest),
            column: { powers: powers.map((power, j) => power - (divisor.at(j) ?? 0)), denominator },
          },
    );
  }

  private plain({ powers, denominator }: Column): Term {
    return this.valueOf({ numerator: [{ powers, coefficient: 1n }], denominator });
  }

  private valueOf(f: Fraction): Term {
    return valueIn(this.graph, f, this.atoms);
  }
}
