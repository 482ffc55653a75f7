// A text as definitions, and then what to solve: `p(0) = 1; p(n) = x p(n-1)^2 + 1; p(16)`.
import { InputError } from "../errors.js";
import { checkLimit } from "../limits.js";
import {
  type Expression,
  type ParsedFunction,
  parseFunction,
  parseStatement,
} from "./expression.js";
import { builtInNamed, isRange } from "./named.js";
import { errorAt, quoted } from "./place.js";
import { withPlainSigns } from "./text.js";
import { IMAGINARY_UNITS } from "./unknown.js";

/** What an operand must be: the 0 of `p(0)`, or anything, as in `p(n + 1)`, whose offset is 1. */
export type Parameter =
  { readonly index: number } | { readonly name: string; readonly offset: number };

export interface Clause {
  readonly parameters: readonly Parameter[];
  readonly body: Expression;
}

export interface Statements extends ParsedFunction {
  /** The clauses of each name. */
  readonly definitions: ReadonlyMap<string, readonly Clause[]>;
}

const NAME = String.raw`[\p{L}_][\p{L}\d_]{0,99}`;
const HEAD = new RegExp(
  String.raw`^\s*(${NAME})\s*(?:[([]([^()[\]]{1,200})[)\]]\s*)?:?=(?!=)`,
  "u",
);
const PARAMETER = new RegExp(String.raw`^(?:(-?\d+)|(${NAME}?)_?([+-]\d+)?)$`, "u");

/** Whether a text opens as a definition does. */
export function opensWithDefinition(text: string): boolean {
  return text.includes("=") && HEAD.test(text);
}

/** Where each statement starts and ends. A line goes on in the next if an operator joins them. */
export function statementsOf(text: string): [start: number, end: number][] {
  const ranges: [number, number][] = [];
  let [start, depth] = [0, 0];
  const endAt = (end: number): void => {
    if (text.slice(start, end).trim() !== "") checkLimit("statements", ranges.push([start, end]));
    start = end + 1;
  };
  for (const { 0: sign, index } of text.matchAll(/[()[\]{};\n]/g)) {
    if (sign !== ";" && sign !== "\n") depth += "([{".includes(sign) ? 1 : -1;
    else if (depth <= 0 && (sign === ";" || !isContinued(text, index))) endAt(index);
  }
  endAt(text.length);
  return ranges;
}

function isContinued(text: string, lineEnd: number): boolean {
  const before = text.slice(Math.max(0, lineEnd - 200), lineEnd).trimEnd();
  const after = text.slice(lineEnd, lineEnd + 200).trimStart();
  return /[-+*/^=,\\]$/.test(before) || /^[-+*/^=&\\$]/.test(after);
}

function parametersOf(list: string | undefined, text: string, at: number): Parameter[] {
  return (list?.replace(/\s/g, "").split(",") ?? []).map((word) => {
    const match = PARAMETER.exec(word);
    if (match === null)
      throw errorAt(text, at, `expected a whole number, a name or n+1, but found ${quoted(word)}`);
    const [, index, name, offset = "0"] = match;
    return index ? { index: Number(index) } : { name, offset: Number(offset) };
  });
}

function shapeOf(parameters: readonly Parameter[]): string {
  return parameters.map((parameter) => ("index" in parameter ? parameter.index : "n")).join();
}

/** `given` holds the names that have a value already. The `names` of the result are the others. */
export function parseStatements(
  source: string,
  given: ReadonlySet<string>,
  note: (note: string) => void,
): Statements {
  const text = withPlainSigns(source);
  const ranges = opensWithDefinition(text) ? statementsOf(text) : [];
  const [lastStart] = ranges.length > 1 ? ranges[ranges.length - 1] : [0];
  const heads = ranges.slice(0, -1).map(([start, end]) => {
    const head = HEAD.exec(text.slice(start, end));
    const at = start + text.slice(start, end).search(/\S/);
    if (head === null)
      throw errorAt(
        source,
        at,
        "only the last statement is solved; each other one must define a name",
      );
    const parameters = parametersOf(head[2], source, at);
    return { name: head[1].normalize("NFKC"), parameters, at, from: start + head[0].length, end };
  });
  const functions = new Set(heads.filter((h) => h.parameters.length > 0).map((h) => h.name));
  const declared = new Set([...given, ...heads.map(({ name }) => name)]);
  let hasOperands = heads.length > 0;
  const takesOperands = (name: string): boolean => {
    const takes = functions.has(name) || builtInNamed(name) !== undefined;
    hasOperands ||= takes;
    return takes;
  };

  const definitions = new Map<string, Clause[]>();
  for (const { name, parameters, at, from, end } of heads) {
    const clauses = definitions.get(name) ?? [];
    if (clauses.some((other) => shapeOf(other.parameters) === shapeOf(parameters)))
      throw errorAt(source, at, `${quoted(name)} is defined twice for the same case`);
    const { body } = parseStatement(source.slice(0, end), from, takesOperands, declared);
    definitions.set(name, [...clauses, { parameters, body }]);
  }
  const lastHead = HEAD.exec(text.slice(lastStart));
  if (lastHead && functions.has(lastHead[1]) && /[a-z]/i.test(lastHead[2] ?? "")) {
    const isClause = definitions
      .get(lastHead[1])
      ?.every((c) => /^-?\d/.test(shapeOf(c.parameters)));
    if (isClause)
      throw new InputError(
        `this only defines ${lastHead[1]}; end with what to solve, such as ${lastHead[1]}(10)`,
      );
  }

  const parse = (start: number): ParsedFunction =>
    parseStatement(source, lastStart + start, takesOperands, declared);
  const parsed =
    lastHead && definitions.has(lastHead[1])
      ? parse(0)
      : parseFunction(source.slice(lastStart), parse);
  const isFree = (name: string): boolean => !given.has(name) && !definitions.has(name);
  const freeIn = (statement: ParsedFunction): Statements => {
    const all = hasOperands ? namesIn(statement, definitions) : statement.names;
    const unused = [...given].find((name) => !all.has(name));
    if (unused) throw new InputError(`${quoted(unused)} is given a value, but is not in the input`);
    for (const name of definitions.keys())
      if (!all.has(name)) note(`${quoted(name)} is defined, but is not used`);
    const names = new Map([...all].filter(([name]) => isFree(name)));
    return { body: statement.body, declared: statement.declared, definitions, names };
  };

  // y = x^2 - 2 names the polynomial, unless y is the only unknown or is also on the right.
  if (lastHead && !lastHead[2] && isFree(lastHead[1])) {
    const right = parse(lastHead[0].length);
    const names = [...(hasOperands ? namesIn(right, definitions) : right.names).keys()];
    const constants = ["i", "e", "pi", ...IMAGINARY_UNITS];
    const unknown = names.find((name) => isFree(name) && !constants.includes(name));
    if (unknown && !names.includes(lastHead[1].normalize("NFKC"))) {
      note(
        `${quoted(lastHead[1])} is taken as the name of the polynomial, and ${quoted(unknown)} as its unknown`,
      );
      return freeIn(right);
    }
  }
  return freeIn(parsed);
}

function childrenOf(node: Expression): readonly Expression[] {
  if (node.kind === "sum") return node.terms;
  if (node.kind === "product") return node.factors;
  if (node.kind === "power") return [node.base, node.exponent];
  if (node.kind === "call" && node.other) return [node.operand, node.other];
  return "operand" in node ? [node.operand] : [];
}

/** Where each name first appears, in a statement or a definition that it reaches. Indices do not count. */
function namesIn(
  { body, declared }: ParsedFunction,
  definitions: Statements["definitions"],
): Map<string, number> {
  const names = new Map<string, number>(declared ? [[declared, 0]] : []);
  const waiting: Clause[] = [{ parameters: [], body }];
  const visit = (node: Expression, bound: readonly string[]): void => {
    if (node.kind !== "name") return childrenOf(node).forEach((child) => visit(child, bound));
    const { name, operands, at } = node;
    const isBuiltIn = operands !== undefined && !definitions.has(name);
    if (!isBuiltIn && !bound.includes(name) && !names.has(name)) {
      names.set(name, at);
      waiting.push(...(definitions.get(name) ?? []));
    }
    const index = isBuiltIn && isRange(name) ? operands.at(1) : undefined;
    operands?.forEach((operand, k) =>
      visit(operand, k < 2 && index?.kind === "name" ? [...bound, index.name] : bound),
    );
  };
  for (const { parameters, body } of waiting)
    visit(
      body,
      parameters.flatMap((parameter) => ("name" in parameter ? [parameter.name] : [])),
    );
  return names;
}
