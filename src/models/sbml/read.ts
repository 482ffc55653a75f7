// SBML Levels 2 and 3 as a model. A species always stands for its concentration there.
import { InputError } from "../../errors.js";
import { decodeText } from "../../input/decode.js";
import { quoted } from "../../input/place.js";
import { checkLimit } from "../../limits.js";
import type { Model, Output, Parameter, Quantity, Variable } from "../model.js";
import { type Document, documentIn } from "./document.js";
import {
  atom,
  mathOf,
  negative,
  numberIn,
  product,
  quotient,
  type Scope,
  sum,
  type Written,
} from "./mathml.js";
import { readable, type Reading } from "./needs.js";
import { unitsOf } from "./units.js";
import { childOf, type Element, errorIn, isSet, listOf } from "./xml.js";

/** The model in an SBML file, from its text or its bytes. */
export function readSbml(source: string | Uint8Array): Model {
  if (typeof source !== "string" && !(source instanceof Uint8Array))
    throw new InputError("readSbml takes the text of a file, or its bytes");
  checkLimit("modelSize", source.length);
  return new Reader(documentIn(typeof source === "string" ? source : decodeText(source))).model();
}

const VALUES = new Map(Object.entries({ compartment: "size", speciesReference: "stoichiometry" }));

/** A species that a reaction makes or uses up. */
interface Part {
  readonly reaction: Element;
  readonly reference: Element;
  readonly isProduct: boolean;
}

function idOf(element: Element, attribute: string = "id"): string {
  const id = element.attributes.get(attribute);
  if (id !== undefined && /^[A-Za-z_]\w*$/.test(id)) return id;
  throw errorIn(element, `needs a name of letters, digits and _ as its ${attribute}`);
}

function byId(elements: readonly Element[], attribute: string = "id"): Map<string, Element> {
  const found = new Map<string, Element>();
  for (const element of elements) {
    const id = idOf(element, attribute);
    if (found.has(id)) throw errorIn(element, `is the second with that ${attribute}`);
    found.set(id, element);
  }
  return found;
}

class Reader {
  /** Everything that a formula can name, but for local parameters. */
  private readonly elements: ReadonlyMap<string, Element>;
  private readonly rules: ReadonlyMap<string, Element>;
  private readonly initialAssignments: ReadonlyMap<string, Element>;
  private readonly parts = new Map<string, Part[]>();
  private readonly scope: Scope;
  private readonly unitOf: ReturnType<typeof unitsOf>;
  /** The reactions whose rates are being read. */
  private readonly open = new Set<Element>();
  private readonly locals = new Map<string, Parameter>();
  private readonly localNames = new Map<Element, string>();
  /** The ids that the formulas so far have named. */
  private readonly named = new Set<string>();

  constructor(private readonly document: Document) {
    const { model, level } = document;
    const reactions = listOf(model, "Reactions");
    const parts = reactions.flatMap((reaction) =>
      ["Reactants", "Products"].flatMap((side) =>
        listOf(reaction, side).map((reference) => ({
          reaction,
          reference,
          isProduct: side === "Products",
        })),
      ),
    );
    this.elements = byId([
      ...["Species", "Parameters", "Compartments"].flatMap((list) => listOf(model, list)),
      ...reactions,
      ...parts
        .map(({ reference }) => reference)
        .filter((r) => level === 3 && r.attributes.has("id")),
    ]);
    for (const part of parts) {
      const id = idOf(this.target(part.reference, "species", ["species"]));
      this.parts
        .set(id, this.parts.get(id) ?? [])
        .get(id)
        ?.push(part);
    }
    const [rules, assignments] = [listOf(model, "Rules"), listOf(model, "InitialAssignments")];
    const quantities = ["species", "parameter", "compartment", "speciesReference"];
    for (const rule of rules) this.target(rule, "variable", quantities);
    for (const assignment of assignments) this.target(assignment, "symbol", quantities);
    this.rules = byId(rules, "variable");
    this.initialAssignments = byId(assignments, "symbol");
    const functions = [...byId(listOf(model, "FunctionDefinitions"))].flatMap(
      ([id, definition]) => {
        const math = childOf(definition, "math");
        const lambda = childOf(childOf(math, "semantics") ?? math, "lambda");
        return lambda ? [[id, lambda] as const] : [];
      },
    );
    this.scope = {
      valueOf: (id, at) => this.valueOf(id, at),
      functions: new Map(functions),
      ids: new Set(this.elements.keys()),
      visits: { count: 0 },
    };
    this.unitOf = unitsOf(model, level);
  }

  model(): Model {
    const quantities = [...this.elements].filter(([, { name }]) => name !== "reaction");
    const changing = quantities.filter(([id, element]) => this.isVariable(id, element));
    if (changing.length === 0)
      throw errorIn(this.document.model, "has no species that can change, and no <rateRule>");
    checkLimit("variables", changing.length);
    const variables = changing.map(([id, element]) => [id, this.variable(id, element)] as const);
    const needed = [...this.named];
    const others = quantities.filter(([id, element]) => !this.isVariable(id, element));
    const { kept, lost } = readable(
      new Map(others.map(([id, element]) => [id, this.reading(id, element)])),
      needed,
    );

    const lostOutputs = [...lost].filter(([id]) => this.rules.has(id));
    const notes = [
      ...this.document.notes,
      ...lostOutputs
        .slice(0, 1)
        .map(
          ([, { message }]) =>
            `no rate needs ${lostOutputs.map(([id]) => id).join(", ")}, which cannot be shown: ${message}`,
        ),
      ...variables.flatMap(([id, { initial }]) =>
        typeof initial === "string" && /^-[\d.]*[1-9][\deE.+-]*$/.test(initial)
          ? [
              `${id} starts below 0, but only states with no negative variable are listed; --within ${id}=-1000:1000 widens its range`,
            ]
          : [],
      ),
    ];
    const { attributes } = this.document.model;
    return {
      name: attributes.get("name") || attributes.get("id") || "model",
      variables: Object.fromEntries(variables),
      parameters: Object.fromEntries([
        ...kept.flatMap(([id, entry]) => ("value" in entry ? [] : [[id, entry] as const])),
        ...this.locals,
      ]),
      outputs: Object.fromEntries(
        kept.flatMap(([id, entry]) => ("value" in entry ? [[id, entry] as const] : [])),
      ),
      ...(notes.length > 0 && { notes }),
    };
  }

  private reading(id: string, element: Element): Reading<Output | Parameter> {
    this.named.clear();
    try {
      const rule = this.rules.get(id);
      const entry = rule
        ? { ...this.labels(element), value: this.assigned(element, rule).text }
        : this.parameter(id, element);
      const isOpen = !rule && Object.values(entry).includes(undefined);
      return {
        entry,
        uses: [...this.named],
        ...(isOpen && { error: errorIn(element, "has no value") }),
      };
    } catch (error) {
      if (error instanceof InputError) return { error, uses: [] };
      throw error;
    }
  }

  private target(owner: Element, attribute: string, kinds: readonly string[]): Element {
    const id = idOf(owner, attribute);
    const element = this.elements.get(id);
    if (element && kinds.includes(element.name)) return element;
    throw errorIn(
      owner,
      `names ${quoted(id)}, which is no <${kinds.slice(0, 3).join(">, <")}> of the model`,
    );
  }

  private isVariable(id: string, element: Element): boolean {
    const rule = this.rules.get(id);
    const reacts =
      element.name === "species" &&
      !isSet(element, "constant") &&
      !isSet(element, "boundaryCondition");
    return rule ? rule.name === "rateRule" : reacts;
  }

  private compartmentOf(species: Element): Element {
    return this.target(species, "compartment", ["compartment"]);
  }

  private sizeOf(species: Element): Written {
    const compartment = this.compartmentOf(species);
    const isPoint = Number(compartment.attributes.get("spatialDimensions")) === 0;
    return isPoint ? atom("1") : this.valueOf(idOf(compartment), species);
  }

  /** What the file's formulas mean by an id, over what the model means by it. */
  private scaleOf(element: Element): Written {
    return isSet(element, "hasOnlySubstanceUnits") ? this.sizeOf(element) : atom("1");
  }

  private valueOf(id: string, at: Element): Written {
    const element = this.elements.get(id);
    if (!element) throw errorIn(at, `names ${quoted(id)}, which the model does not define`);
    if (element.name === "reaction") return this.flux(element);
    if (element.name === "species" && !this.rules.has(id) && !this.isVariable(id, element))
      this.checkFixedSize(element);
    this.named.add(id);
    return product([atom(id), this.scaleOf(element)]);
  }

  private assigned(element: Element, rule: Element, scope: Scope = this.scope): Written {
    return quotient(mathOf(rule, scope), this.scaleOf(element));
  }

  /** The rate of a reaction, as an amount per time. A local parameter k of reaction r becomes r_k. */
  private flux(reaction: Element): Written {
    if (this.open.has(reaction)) throw errorIn(reaction, "has a rate that depends on itself");
    const law = childOf(reaction, "kineticLaw");
    if (!law) throw errorIn(reaction, "has no <kineticLaw>");
    const locals = byId([...listOf(law, "Parameters"), ...listOf(law, "LocalParameters")]);
    const valueOf = (id: string, at: Element): Written => {
      const local = locals.get(id);
      return local ? atom(this.localName(reaction, local)) : this.valueOf(id, at);
    };
    this.open.add(reaction);
    try {
      checkLimit("nesting", 10 * this.open.size);
      return mathOf(law, { ...this.scope, valueOf });
    } finally {
      this.open.delete(reaction);
    }
  }

  private localName(reaction: Element, local: Element): string {
    let name = this.localNames.get(local);
    if (name !== undefined) return name;
    name = `${idOf(reaction)}_${idOf(local)}`;
    while (this.elements.has(name) || this.locals.has(name)) name += "_";
    this.locals.set(name, { ...this.labels(local), default: this.initialOf("", local) });
    this.localNames.set(local, name);
    return name;
  }

  private labels(element: Element): Quantity {
    const meaning = element.attributes.get("name");
    const unit = this.unitOf(
      element,
      element.name === "species" ? this.compartmentOf(element) : undefined,
    );
    return { ...(meaning && meaning !== idOf(element) && { meaning }), ...(unit && { unit }) };
  }

  private parameter(id: string, element: Element): Parameter {
    const labels = this.labels(element);
    const isStated = !this.initialAssignments.has(id) && !element.attributes.has("initialAmount");
    if (!isStated) return { ...labels, initial: this.initialOf(id, element) };
    return { ...labels, default: this.initialOf(id, element) };
  }

  /** Nothing, if the file leaves it open. A compartment with no size has the size 1. */
  private initialOf(id: string, element: Element): string | undefined {
    const assignment = this.initialAssignments.get(id);
    if (assignment)
      return this.assigned(element, assignment, { ...this.scope, isInitial: true }).text;
    const { name, attributes } = element;
    const amount = attributes.get("initialAmount");
    if (amount !== undefined) return quotient(numberIn(element, amount), this.sizeOf(element)).text;
    const text = attributes.get(
      name === "species" ? "initialConcentration" : (VALUES.get(name) ?? "value"),
    );
    if (text === undefined) return VALUES.has(name) ? "1" : undefined;
    return numberIn(element, text).text;
  }

  private variable(id: string, element: Element): Variable {
    const initial = this.initialOf(id, element);
    return {
      ...this.labels(element),
      rate: this.rateOf(id, element).text,
      ...(initial && { initial }),
    };
  }

  private rateOf(id: string, element: Element): Written {
    const rule = this.rules.get(id);
    if (rule && !isSet(element, "hasOnlySubstanceUnits")) return mathOf(rule, this.scope);
    const amount = rule ? mathOf(rule, this.scope) : this.production(id, element);
    // A compartment that grows dilutes what is in it.
    const growth = this.rules.get(idOf(this.compartmentOf(element)));
    if (growth?.name !== "rateRule") this.checkFixedSize(element);
    const dilution =
      growth?.name === "rateRule"
        ? [negative(product([atom(id), mathOf(growth, this.scope)]))]
        : [];
    return quotient(sum([amount, ...dilution]), this.sizeOf(element));
  }

  private production(id: string, species: Element): Written {
    const terms = (this.parts.get(id) ?? []).map(({ reaction, reference, isProduct }) => {
      const term = product([this.stoichiometryOf(reference), this.flux(reaction)]);
      return isProduct ? term : negative(term);
    });
    const factor = [species, this.document.model].find((e) => e.attributes.has("conversionFactor"));
    return product([
      factor ? this.valueOf(idOf(factor, "conversionFactor"), factor) : atom("1"),
      sum(terms),
    ]);
  }

  private stoichiometryOf(reference: Element): Written {
    const math = childOf(reference, "stoichiometryMath");
    if (math) return mathOf(math, this.scope);
    const id = reference.attributes.get("id") ?? "";
    if (this.elements.get(id) === reference) return this.valueOf(id, reference);
    return numberIn(reference, reference.attributes.get("stoichiometry") ?? "1");
  }

  private checkFixedSize(species: Element): void {
    const id = idOf(this.compartmentOf(species));
    const rule = this.rules.get(id);
    if (!rule) return;
    const names = (node: Element): string[] =>
      node.name === "ci" ? [node.texts[0].trim()] : node.children.flatMap(names);
    const reached = new Set([id]);
    for (const other of reached) {
      const [element, its] = [this.elements.get(other), this.rules.get(other)];
      if (element && (element.name === "reaction" || this.isVariable(other, element)))
        throw errorIn(
          rule,
          `lets the size round ${quoted(idOf(species))} vary in a way that is not read; give the species a <rateRule> for its concentration`,
        );
      for (const name of its ? names(its) : []) reached.add(name);
    }
  }
}
