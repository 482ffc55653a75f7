// The <model> of an SBML file, once it is known to hold nothing that a steady state cannot mean.
import { quoted } from "../../input/place.js";
import { childOf, type Element, errorIn, isSet, listOf, parseXml } from "./xml.js";

export interface Document {
  readonly level: number;
  readonly model: Element;
  /** What was left out. */
  readonly notes: readonly string[];
}

export function documentIn(text: string): Document {
  const root = parseXml(text);
  if (root.name !== "sbml") throw errorIn(root, "is the root, where an SBML file has <sbml>");
  const level = root.attributes.get("level") ?? "";
  if (level !== "2" && level !== "3")
    throw errorIn(root, `is of Level ${quoted(level)}; save the model as Level 2 or 3`);
  const required = root.foreign.find(
    ({ name, value }) => name === "required" && /^(true|1)$/.test(value),
  );
  if (required) {
    const name = /([^/]+)\/version\d+$/.exec(required.namespace)?.[1] ?? required.namespace;
    throw errorIn(
      root,
      `requires the package ${quoted(name)}, which is not read; save the model in core SBML`,
    );
  }
  const model = childOf(root, "model");
  if (!model) throw errorIn(root, "has no <model>");
  const algebraic = listOf(model, "Rules").find(({ name }) => name === "algebraicRule");
  if (algebraic)
    throw errorIn(algebraic, "is not read; solve it for one quantity, as an <assignmentRule>");
  const fast = listOf(model, "Reactions").find((reaction) => isSet(reaction, "fast"));
  if (fast) throw errorIn(fast, "is marked fast, which makes it an algebraic rule; give it a rate");
  const ignored = (list: string, noun: string, consequence: string): string[] => {
    const { length } = listOf(model, list);
    const subject = length === 1 ? `1 ${noun} is` : `${length} ${noun}s are`;
    return length > 0 ? [`${subject} ignored: ${consequence}`] : [];
  };
  const notes = [
    ...ignored("Events", "event", "these are the states of the model before any event"),
    ...ignored("Constraints", "constraint", "--within limits the range of a variable"),
  ];
  return { level: Number(level), model, notes };
}
