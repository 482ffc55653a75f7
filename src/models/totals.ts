// Conservation laws as they are shown.
import { Graph, type Term } from "../formula/graph.js";
import { exactText } from "../number/exact-text.js";
import { exact } from "../number/exact.js";
import { constantOf, whole } from "../algebra/fraction.js";
import { type Law, supportOf, totalOf } from "./conservation.js";
import type { Conserved } from "./document.js";
import type { Instance } from "./equations.js";
import type { ParsedModel } from "./parse-model.js";
import { numeralOf, termOf } from "./terms.js";
import { Translator } from "./translate.js";

export function lawText({ variables }: ParsedModel, law: Law): string {
  return supportOf(law)
    .map((k) => {
      const size = law[k] < 0n ? -law[k] : law[k];
      return `${law[k] < 0n ? "-" : "+"} ${size === 1n ? "" : `${size} `}${variables[k].name}`;
    })
    .join(" ")
    .replace(/^\+ /, "");
}

function totalTerm(graph: Graph, instance: Instance, law: Law): Term {
  return instance.model.variables.reduce(
    (sum, { initial }, k) =>
      initial
        ? graph.add(sum, graph.mul(graph.exact(exact(law[k])), termOf(graph, initial, instance)))
        : sum,
    graph.zero,
  );
}

export function conservedIn(instance: Instance, digits: number): Conserved[] {
  const { model, parameters, unknowns, laws } = instance;
  const translator = new Translator(unknowns, parameters, { isOpaque: true });
  return laws.map((law) => {
    const total = constantOf(
      totalOf(law, (k) => {
        const { initial } = model.variables[k];
        return initial ? translator.translate(initial) : whole([]);
      }),
    );
    return {
      law: lawText(model, law),
      coefficients: Object.fromEntries(
        supportOf(law).map((k) => [model.variables[k].name, String(law[k])]),
      ),
      total: total
        ? exactText(total)
        : numeralOf(totalTerm(new Graph(), instance, law), () => [], digits),
    };
  });
}
