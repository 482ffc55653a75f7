// Equations as linear ones, in the unknowns and in one more column for each product or function.
import { compile } from "../../formula/compile.js";
import { type Graph, type Term, termsBehind } from "../../formula/graph.js";
import type { Range, Ranges } from "../../number/balls/ranges.js";

/** Σ coefficient column. */
export type Form = ReadonlyMap<number, Range<number>>;

export interface LinearForm {
  /** The unknowns first, and then the number 1. */
  readonly columns: readonly Term[];
  /** Each is 0 at a solution. */
  readonly rows: readonly Form[];
  /** The columns z, x and y of each z = x y. */
  readonly products: readonly (readonly [number, number, number])[];
}

/** A product has one column however it is written, so a term that two equations share stays one. */
export function linearFormOf(
  graph: Graph,
  equations: readonly Term[],
  R: Ranges<number>,
): LinearForm {
  const columns = [...equations.map((_, j) => graph.variable(j)), graph.one];
  const [rows, products]: [Form[], [number, number, number][]] = [[], []];
  const [unit, one] = [equations.length, R.between(1, 1)];
  const forms = new Map<Term, Form>();
  const places = new Map(columns.map((term, place) => [term, place]));
  const only = (column: number, coefficient: Range<number> = one): Form =>
    new Map([[column, coefficient]]);
  const scaled = (form: Form, by: Range<number>): Form =>
    new Map([...form].map(([k, c]) => [k, R.mul(c, by)]));
  const sum = (a: Form, b: Form): Form =>
    new Map([...a, ...[...b].map(([k, c]) => [k, R.add(c, a.get(k) ?? R.between(0, 0))] as const)]);
  const columnOf = (term: Term, define: (column: number) => void = () => {}): number => {
    if (!places.has(term)) {
      places.set(term, columns.push(term) - 1);
      define(columns.length - 1);
    }
    return places.get(term) as number;
  };
  const formOf = (term: Term): Form => forms.get(term) as Form;
  const single = (term: Term): readonly [column: number, coefficient: Range<number>] => {
    const form = formOf(term);
    if (form.size === 1) return [...form][0];
    return [columnOf(term, (column) => rows.push(sum(form, only(column, R.neg(one))))), one];
  };
  const product = (...factors: readonly [number, number]): number => {
    const [x, y] = factors.toSorted((a, b) => a - b);
    return columnOf(graph.mul(columns[x], columns[y]), (z) => products.push([z, x, y]));
  };
  const power = (x: number, k: number): number =>
    k === 1 ? x : product(power(x, k >> 1), power(x, (k + 1) >> 1));

  function derive(term: Term): Form {
    if (term.isConstant) return only(unit, compile([term], R)([])[0]);
    const [a, b] = term.operands;
    if (term.kind === "add") return sum(formOf(a), formOf(b));
    if (term.kind === "sub") return sum(formOf(a), scaled(formOf(b), R.neg(one)));
    if (term.kind === "neg") return scaled(formOf(a), R.neg(one));
    if (term.kind === "raise")
      return only(power(single(a)[0], term.k), R.raise(single(a)[1], term.k));
    if (term.kind === "mul") {
      if (a.isConstant || b.isConstant)
        return scaled(formOf(a.isConstant ? b : a), single(a.isConstant ? a : b)[1]);
      const [[x, c], [y, d]] = [single(a), single(b)];
      return only(product(x, y), R.mul(c, d));
    }
    if (term.kind !== "div") return only(columnOf(term));
    const [[z, c], [y, d]] = [single(a), single(b)];
    if (y === unit) return only(z, R.div(c, d));
    return only(
      columnOf(graph.div(columns[z], columns[y]), (x) => products.push([z, x, y])),
      R.div(c, d),
    );
  }

  for (const term of termsBehind(equations)) forms.set(term, derive(term));
  return { columns, rows: [...rows, ...equations.map(formOf)], products };
}
