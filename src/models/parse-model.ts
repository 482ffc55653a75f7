import { InputError } from "../errors.js";
import { type Expression, parseExpression } from "../input/expression.js";
import { suggestionFor } from "../input/nearest-name.js";
import { errorAt, quoted, within } from "../input/place.js";
import { checkLimit } from "../limits.js";
import { equationOf, type Model, type Range } from "./model.js";
import { withOperands } from "./trees.js";

export interface Formula {
  readonly name: string;
  /** How an error names it. */
  readonly label: string;
  readonly text: string;
  /** In the variables and the parameters that have values: every other name is written out. */
  readonly tree: Expression;
}

export interface ParsedVariable extends Formula {
  readonly range: Range;
  /** In the parameters alone. */
  readonly initial?: Formula;
}

export interface ParsedModel {
  /** By name in a network, so that the order of species changes nothing. */
  readonly variables: readonly ParsedVariable[];
  /** An output is `logarithm` times the log10 of its tree; or, if that is 0, the tree itself. */
  readonly outputs: readonly (Formula & { readonly logarithm: -1 | 0 | 1 })[];
  /** The variables, in the modeller's order. */
  readonly names: readonly string[];
  readonly principal: number;
  readonly hasDynamics: boolean;
}

/** Whether a model has initial values, as every one from SBML has. */
export function isNetwork({ variables }: Pick<ParsedModel, "variables">): boolean {
  return variables.some(({ initial }) => initial);
}

/** The parameter that stands for a variable's initial value, once that is set or scanned. */
export function initialName(variable: string): string {
  return `${variable}(0)`;
}

/**
 * Reads the equations of a model, and checks all that does not depend on its parameters' values.
 * The names that are `given` a value from outside lose their initial formulas.
 */
export function parseModel(model: Model, given: readonly string[] = []): ParsedModel {
  const names = Object.keys(model.variables);
  const definitions = new Definitions(model, given);
  const variables = Object.entries(model.variables).map(([name, variable]): ParsedVariable => {
    const label = `the ${"rate" in variable ? "rate" : "balance"} of ${name}`;
    return {
      ...definitions.formula(name, label, equationOf(variable), "now"),
      range: variable.range ?? "nonnegative",
      initial: definitions.initialOf(name),
    };
  });
  if (isNetwork({ variables })) variables.sort((a, b) => (a.name < b.name ? -1 : 1));
  const outputs = Object.entries(model.outputs ?? {}).map(([name, { value }]) => {
    const formula = definitions.formula(name, `the output ${name}`, value, "now");
    const { tree } = formula;
    const call = tree.kind === "negative" ? tree.operand : tree;
    if (call.kind !== "call" || call.name !== "log10") return { ...formula, logarithm: 0 as const };
    return {
      ...formula,
      tree: call.operand,
      logarithm: call === tree ? (1 as const) : (-1 as const),
    };
  });
  const principal = variables.findIndex(({ name }) => name === (model.principal ?? names[0]));
  if (principal < 0) {
    const name = model.principal ?? "";
    throw new InputError(
      `the principal ${quoted(name)} is not a variable; ${suggestionFor(name, names)}`,
    );
  }
  const hasDynamics = Object.values(model.variables).every((variable) => "rate" in variable);
  return { variables, outputs, names, principal, hasDynamics };
}

/** Whether a variable's name means its value at the state, or at the start. */
type Time = "now" | "start";

/** Writes out the outputs and initial formulas that a formula names. */
class Definitions {
  private readonly known: ReadonlySet<string>;
  /** Null while one is being written out. */
  private readonly trees = new Map<string, Expression | null>();
  private nodes: number = 0;
  private depth: number = 0;

  constructor(
    private readonly model: Model,
    private readonly given: readonly string[],
  ) {
    this.known = new Set(
      Object.keys({ ...model.variables, ...model.parameters, ...model.outputs }),
    );
  }

  formula(name: string, label: string, text: string, time: Time): Formula {
    const resolved = (node: Expression): Expression => {
      if (node.kind === "number" && node.value.im !== 0n)
        throw errorAt(text, node.at, "i is the imaginary unit, and a model is real");
      if (node.kind !== "name") return this.deeper(() => withOperands(node, resolved));
      if (!this.known.has(node.name)) {
        const advice = suggestionFor(node.name, [...this.known]);
        throw errorAt(
          text,
          node.at,
          `${quoted(node.name)} is neither a variable nor a parameter; ${advice}`,
        );
      }
      const tree = this.definitionOf(node.name, time);
      return tree ? this.placedAt(node.at, tree) : node;
    };
    const tree = within(
      () => label,
      () => resolved(parseExpression(text, this.known)),
    );
    return { name, label, text, tree };
  }

  /** Of a variable, or of a parameter that has a formula. */
  initialOf(name: string): Formula | undefined {
    const { variables, parameters = {} } = this.model;
    const isVariable = Object.hasOwn(variables, name);
    const label = `the initial value of ${name}`;
    if (this.given.includes(name))
      return isVariable
        ? { name, label, text: name, tree: { kind: "name", name: initialName(name), at: 0 } }
        : undefined;
    const { initial } = isVariable ? variables[name] : parameters[name];
    return typeof initial === "string" ? this.formula(name, label, initial, "start") : undefined;
  }

  private definitionOf(name: string, time: Time): Expression | undefined {
    const { variables, outputs = {} } = this.model;
    const isVariable = Object.hasOwn(variables, name);
    if (isVariable && time === "now") return undefined;
    const key = `${name} ${time}`;
    let tree = this.trees.get(key);
    if (tree === null) throw new InputError(`${name} is defined in terms of itself`);
    if (tree) return tree;
    this.trees.set(key, null);
    tree = this.deeper(() =>
      Object.hasOwn(outputs, name)
        ? this.formula(name, `the output ${name}`, outputs[name].value, time)
        : this.initialOf(name),
    )?.tree;
    if (isVariable && !tree) throw new InputError(`${name} has no initial value`);
    if (tree) this.trees.set(key, tree);
    else this.trees.delete(key);
    return tree;
  }

  /** A copy, in which an error points at the name that it stands for. */
  private placedAt(at: number, tree: Expression): Expression {
    // A node stands for some eight characters.
    checkLimit("formulaSize", 8 * ++this.nodes);
    return {
      ...this.deeper(() => withOperands(tree, (operand) => this.placedAt(at, operand))),
      at,
    };
  }

  private deeper<Result>(step: () => Result): Result {
    checkLimit("nesting", ++this.depth / 2);
    const result = step();
    this.depth--;
    return result;
  }
}
