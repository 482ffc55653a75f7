import { bitsForDigits } from "../../certificate/print.js";
import { type Factored, factored } from "../../formula/factors.js";
import { constantSizes, type Formula } from "../../formula/formula.js";
import { type Graph, type Term, termsBehind } from "../../formula/graph.js";
import { exactValueAt } from "../../formula/symbolic.js";
import { LOG2_10 } from "../../number/magnitude.js";
import { largest } from "../../number/order.js";
import { Expansion, type Setting } from "./expansion.js";

/** Zeros that this many digits do not part are a cluster. */
const CLUSTER_DIGITS = 500;
const MOST_BITS_FOR_CONSTANTS = 1 << 14;
const MOST_LANDMARKS = 256;

/** A formula whose zeros are sought, in its factors, with the accuracy that the search aims at. */
export class Subject implements Setting {
  readonly graph: Graph;
  readonly printed: number;
  readonly finest: number;
  readonly parts: Factored;
  spent: number = 0;
  readonly #expansions: Map<Term, Expansion> = new Map();
  #landmarks: Term[] | undefined;

  constructor(
    readonly formula: Formula,
    readonly isReal: boolean,
    readonly digits: number,
  ) {
    this.graph = formula.graph;
    this.parts = factored(formula, isReal);
    this.printed = bitsForDigits(digits) + 16;
    // A formula can place two zeros on purpose as closely as its constants are long.
    const longest = Math.min(
      MOST_BITS_FOR_CONSTANTS,
      largest([0, ...(constantSizes(formula.f) ?? [])]),
    );
    this.finest = Math.ceil(Math.max(CLUSTER_DIGITS * LOG2_10, this.printed) + longest) + 64;
  }

  expansionOf(term: Term): Expansion {
    const expansion = this.#expansions.get(term) ?? new Expansion(term, this);
    this.#expansions.set(term, expansion);
    return expansion;
  }

  get landmarks(): readonly Term[] {
    const { graph } = this;
    return (this.#landmarks ??= termsBehind([this.formula.f])
      .filter((term) => (term.kind === "add" || term.kind === "sub") && !term.isConstant)
      .slice(0, MOST_LANDMARKS)
      .flatMap((term) => {
        const slope = graph.derivative(term);
        const zero =
          slope.isConstant && exactValueAt(graph, graph.neg(graph.div(term, slope)), [graph.zero]);
        return zero ? [zero] : [];
      }));
  }
}
