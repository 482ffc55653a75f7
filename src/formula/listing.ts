// Terms as flat data, to send to another thread or machine.
import { compile } from "./compile.js";
import { type Graph, type Term, termsBehind } from "./graph.js";

export interface Listing {
  /** Each with the places of its operands in this list. */
  readonly steps: readonly (readonly [term: Term, ...operands: number[]])[];
  readonly results: readonly number[];
}

export function listingOf(results: readonly Term[]): Listing {
  const terms = termsBehind(results);
  const places = new Map(terms.map((term, place) => [term, place]));
  const placeOf = (term: Term): number => places.get(term) as number;
  return {
    steps: terms.map((term) => [{ ...term, operands: [] }, ...term.operands.map(placeOf)]),
    results: results.map(placeOf),
  };
}

export function termsFrom({ steps, results }: Listing, graph: Graph): Term[] {
  const terms: Term[] = [];
  const variables: Term[] = [];
  for (const [term, ...operands] of steps) {
    if (term.kind === "variable") variables[term.index] = graph.variable(term.index);
    terms.push({ ...term, operands: operands.map((place) => terms[place]) });
  }
  return compile(
    results.map((place) => terms[place]),
    graph,
  )(variables);
}
