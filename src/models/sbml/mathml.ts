// SBML's part of MathML, written out as the formulas of a model.
import { quoted } from "../../input/place.js";
import { checkLimit } from "../../limits.js";
import { childOf, type Element, errorIn } from "./xml.js";

const [SUM, PRODUCT, POWER, ATOM] = [0, 1, 2, 3];

/** A formula, and how tightly its outermost operation binds. */
export interface Written {
  readonly text: string;
  readonly binding: number;
}

export function atom(text: string): Written {
  return { text, binding: ATOM };
}

function joined(binding: number, ...parts: readonly string[]): Written {
  checkLimit(
    "formulaSize",
    parts.reduce((length, part) => length + part.length, 0),
  );
  return { text: parts.join(""), binding };
}

function atLeast(binding: number, operand: Written): string {
  return operand.binding < binding ? `(${operand.text})` : operand.text;
}

export function sum(terms: readonly Written[]): Written {
  if (terms.length < 2) return terms.at(0) ?? atom("0");
  const signed = ({ text }: Written): string =>
    text.startsWith("-") ? ` - ${text.slice(1)}` : ` + ${text}`;
  return joined(SUM, terms[0].text, ...terms.slice(1).map(signed));
}

export function negative(operand: Written): Written {
  return joined(SUM, "-", atLeast(PRODUCT, operand));
}

export function product(given: readonly Written[]): Written {
  const factors = given.filter(({ text }) => text !== "1");
  if (factors.length < 2) return factors.at(0) ?? atom("1");
  return joined(PRODUCT, ...factors.map((f, k) => (k > 0 ? "*" : "") + atLeast(PRODUCT, f)));
}

export function quotient(top: Written, bottom: Written): Written {
  return bottom.text === "1"
    ? top
    : joined(PRODUCT, atLeast(PRODUCT, top), "/", atLeast(POWER, bottom));
}

function power(base: Written, exponent: Written): Written {
  return joined(POWER, atLeast(ATOM, base), "^", atLeast(ATOM, exponent));
}

function call(name: string, ...operands: readonly Written[]): Written {
  return joined(ATOM, name, "(", operands.map(({ text }) => text).join(", "), ")");
}

/** A decimal, exactly as the file spells it. */
export function numberIn(element: Element, text: string): Written {
  const [, sign, digits] = /^([+-]?)((?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)$/i.exec(text) ?? [];
  if (!digits) throw errorIn(element, `has ${quoted(text)} where a finite number must stand`);
  return sign === "-" ? negative(atom(digits)) : atom(digits);
}

const TRIGONOMETRIC = ["sin", "cos", "tan", "sinh", "cosh", "tanh"];
const RECIPROCAL = ["csc", "sec", "cot", "csch", "sech", "coth"];
const inverseOf = (name: string): string => `a${name}`;

const UNARY = new Map<string, (x: Written) => Written>([
  ...["exp", "ln", "abs", ...TRIGONOMETRIC, ...RECIPROCAL].map(
    (name) => [name, (x: Written) => call(name, x)] as const,
  ),
  ...TRIGONOMETRIC.map((name) => [`arc${name}`, (x: Written) => call(inverseOf(name), x)] as const),
  ...RECIPROCAL.map(
    (name, k) =>
      [
        `arc${name}`,
        (x: Written) => call(inverseOf(TRIGONOMETRIC[k]), quotient(atom("1"), x)),
      ] as const,
  ),
]);

const SYMBOLS = new Map([
  ["time", "is the time, and a model that depends on it has no steady state"],
  ["delay", "is a delay, whose effect on stability cannot be judged here"],
  ["rateOf", "is rateOf, which is not read; write out the rate that it stands for"],
]);

const AVOGADRO = "6.02214179e23";

/** What the names in a formula stand for. */
export interface Scope {
  readonly valueOf: (id: string, at: Element) => Written;
  /** The `lambda` of each function definition. */
  readonly functions: ReadonlyMap<string, Element>;
  readonly ids: ReadonlySet<string>;
  /** Set where the time is known to be 0. */
  readonly isInitial?: boolean;
  /** Counts the elements that are read, since functions that call each other multiply them. */
  readonly visits: { count: number };
}

/** The formula in an element's `math`, with every function definition written out. */
export function mathOf(owner: Element, scope: Scope): Written {
  const body = childOf(owner, "math")?.children.at(0);
  if (!body) throw errorIn(owner, "has no formula");
  const formula = written(body, scope, 0);
  // Every product is written with its *, so a name before a bracket is a function's.
  for (const [, name] of formula.text.matchAll(/\b([a-z]+)\(/g))
    if (scope.ids.has(name))
      throw errorIn(owner, `calls the function ${name}, which is also an id; rename that`);
  return formula;
}

function written(node: Element, scope: Scope, depth: number): Written {
  checkLimit("nesting", depth);
  checkLimit("formulaSize", ++scope.visits.count);
  const [first, second = ""] = node.texts.map((text) => text.trim());
  switch (node.name) {
    case "ci":
      return scope.valueOf(first, node);
    case "cn": {
      const type = node.attributes.get("type");
      if ((node.attributes.get("base") ?? "10") !== "10") throw errorIn(node, "is not in base 10");
      if (type === "rational") return quotient(numberIn(node, first), numberIn(node, second));
      if (type === "e-notation") return numberIn(node, `${first}e${second}`);
      if (node.children.length > 0) throw errorIn(node, "has two parts, but no type that has two");
      return numberIn(node, first);
    }
    case "pi":
      return product([atom("4"), call("atan", atom("1"))]);
    case "exponentiale":
      return call("exp", atom("1"));
    case "csymbol": {
      const symbol = node.attributes.get("definitionURL")?.split("/").at(-1) ?? "";
      if (symbol === "avogadro") return atom(AVOGADRO);
      if (symbol === "time" && scope.isInitial) return atom("0");
      throw errorIn(node, SYMBOLS.get(symbol) ?? "is a symbol that SBML does not define");
    }
    case "semantics":
    case "degree":
    case "logbase":
      if (node.children.length === 0) throw errorIn(node, "is empty");
      return written(node.children[0], scope, depth + 1);
    case "apply":
      return applied(node, scope, depth + 1);
    case "piecewise":
      // A switch on the time is the commonest kind, and that is the better thing to be told.
      for (const symbol of symbolsIn(node)) written(symbol, scope, depth + 1);
      throw errorIn(node, "makes a rate jump, and is not read; keep the one piece that applies");
    default:
      throw errorIn(node, "cannot stand in the formula of a steady state");
  }
}

function symbolsIn(node: Element): Element[] {
  return node.name === "csymbol" ? [node] : node.children.flatMap(symbolsIn);
}

function applied(node: Element, scope: Scope, depth: number): Written {
  const [operator, ...rest] = node.children;
  if (node.children.length === 0) throw errorIn(node, "is empty");
  if (operator.name === "csymbol") written(operator, { ...scope, isInitial: false }, depth);
  const qualifier = rest.find(({ name }) => name === "degree" || name === "logbase");
  const operands = rest.filter((x) => x !== qualifier).map((x) => written(x, scope, depth));
  const qualified = (fallback: string): Written =>
    qualifier ? written(qualifier, scope, depth) : atom(fallback);
  const exactly = (count: number): Written[] => {
    if (operands.length === count) return operands;
    throw errorIn(operator, `takes ${count} operands, not ${operands.length}`);
  };
  switch (operator.name) {
    case "plus":
      return sum(operands);
    case "times":
      return product(operands);
    case "minus":
      return operands.length === 1
        ? negative(operands[0])
        : sum([exactly(2)[0], negative(operands[1])]);
    case "divide":
      return quotient(exactly(2)[0], operands[1]);
    case "power":
      return power(exactly(2)[0], operands[1]);
    case "root":
      return power(exactly(1)[0], quotient(atom("1"), qualified("2")));
    case "log":
      return quotient(call("ln", exactly(1)[0]), call("ln", qualified("10")));
    case "min":
    case "max":
      return (operands.length > 0 ? operands : exactly(2)).reduce((a, b) =>
        call(operator.name, a, b),
      );
    case "ci":
      return inlined(operator, operands, scope, depth);
  }
  const unary = UNARY.get(operator.name);
  if (!unary) throw errorIn(operator, "cannot stand in the formula of a steady state");
  return unary(exactly(1)[0]);
}

function inlined(
  name: Element,
  operands: readonly Written[],
  scope: Scope,
  depth: number,
): Written {
  const id = name.texts[0].trim();
  const lambda = scope.functions.get(id);
  const body = lambda?.children.find((child) => child.name !== "bvar");
  if (!lambda || !body) throw errorIn(name, `calls ${quoted(id)}, which is not defined`);
  const bound = lambda.children
    .filter((child) => child.name === "bvar")
    .map((variable) => childOf(variable, "ci")?.texts[0].trim());
  if (bound.length !== operands.length)
    throw errorIn(name, `gives ${quoted(id)} ${operands.length} arguments, not ${bound.length}`);
  const valueOf = (inner: string, at: Element): Written => {
    if (bound.includes(inner)) return operands[bound.indexOf(inner)];
    throw errorIn(at, `names ${quoted(inner)}, which is not an argument of ${quoted(id)}`);
  };
  return written(body, { ...scope, valueOf }, depth + 1);
}
