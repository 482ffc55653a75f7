import type { Command } from "commander";
import { InputError } from "../../src/errors.js";
import { quoted } from "../../src/input/place.js";
import type { MethodEntry } from "../../src/result/method.js";
import { FORMAT_VERSION } from "../../src/result/document.js";
import { columns } from "../columns.js";
import { jsonText } from "../output.js";
import { print } from "../stdout.js";

/** An estimator of multiplicity has no kind or order of its own. */
type Entry = Omit<MethodEntry, "kind" | "order"> & Partial<Pick<MethodEntry, "kind" | "order">>;

export function addMethods(program: Command): void {
  program
    .command("methods")
    .description("list every method, with its order and source")
    .argument("[id]", "show this method in full, with its formula")
    .option("--json", "print a JSON document")
    .addHelpText("after", "\nExamples:\n  rootsweep methods\n  rootsweep methods wum")
    .action(runMethods);
}

function tableOf(entries: readonly Entry[]): string {
  return columns([
    ["id", "kind", "order", "claimed", "source"],
    ...entries.map(({ id, kind = "estimator", order = "-", claimedOrder = "-", source }) =>
      [id, kind, order, claimedOrder, source].map(String),
    ),
  ]);
}

function inFull(entry: Entry): string {
  const formula = entry.formula.replace(/^/gm, "  ");
  return `${tableOf([entry])}\n${formula}\n${entry.note === undefined ? "" : `\n${entry.note}\n`}`;
}

async function runMethods(id: string | undefined, { json }: { json?: boolean }): Promise<void> {
  const { catalogue, estimatorCatalogue } = await import("../../src/compare/catalogue.js");
  const isWanted = (entry: Entry): boolean => id === undefined || entry.id === id;
  const methods = (await catalogue()).filter(isWanted);
  const estimators = (await estimatorCatalogue()).filter(isWanted);
  const entries = [...methods, ...estimators];
  if (id !== undefined && entries.length === 0)
    throw new InputError(`there is no method ${quoted(id)}; \`rootsweep methods\` lists them`);
  if (json) print(jsonText({ formatVersion: FORMAT_VERSION, methods, estimators }));
  else print(id === undefined ? tableOf(entries) : entries.map(inFull).join("\n"));
}
