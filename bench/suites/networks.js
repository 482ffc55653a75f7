import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { equilibria, readSbml } from "../../dist/models.js";
import { median, table } from "../measure.js";

export const summary = "every steady state of growing networks, or of SBML files [--folder]";

/** A substrate with so many sites, and one kinase and one phosphatase. */
function phosphorylation(sites) {
  const variables = { K: { initial: 1 }, P: { initial: 1 }, S0: { initial: 20 } };
  const reactions = [];
  for (let k = 1; k <= sites; k++) {
    for (const name of [`S${k}`, `KS${k}`, `PS${k}`]) variables[name] = { initial: 0 };
    reactions.push(
      { equation: `K + S${k - 1} <-> KS${k}`, rate: `K S${k - 1} - KS${k}` },
      { equation: `KS${k} -> K + S${k}`, rate: `${k === 1 ? 0.1 : 10} KS${k}` },
      { equation: `P + S${k} <-> PS${k}`, rate: `P S${k} - PS${k}` },
      { equation: `PS${k} -> P + S${k - 1}`, rate: `${k === sites ? 0.1 : 10} PS${k}` },
    );
  }
  return { name: `${sites} sites`, variables, reactions };
}

/** Genes that each repress the next, with a Hill exponent that leaves them to the boxes. */
function ring(genes) {
  const rateOf = (k) => `${10 + k}/(1 + (x${(k + 1) % genes}/2)^2.3712345) - x${k}`;
  const entries = Array.from({ length: genes }, (_, k) => [`x${k}`, { rate: rateOf(k) }]);
  return { name: `ring of ${genes} genes`, variables: Object.fromEntries(entries) };
}

export async function run(words) {
  const { folder } = parseArgs({ args: words, options: { folder: { type: "string" } } }).values;
  const files = folder && readdirSync(folder).filter((name) => /\.(xml|sbml)$/i.test(name));
  const models = files
    ? files.map((name) => ({ ...readSbml(readFileSync(join(folder, name))), name }))
    : [2, 4, 6].map((sites) => phosphorylation(sites)).concat([4, 10, 20].map(ring));
  const row = table("model", "variables", "states", "method", "status", "seconds");
  const seconds = models.map((model) => {
    const started = performance.now();
    const { equilibria: states, searched, degree, status } = equilibria(model);
    const taken = (performance.now() - started) / 1000;
    const method = searched ? "boxes" : `degree ${degree}`;
    row(
      model.name,
      String(Object.keys(model.variables).length),
      String(states.length),
      method,
      status,
      taken,
    );
    if (status !== "certified") process.exitCode = 1;
    return taken;
  });
  row("median", "", "", "", "", median(seconds));
}
