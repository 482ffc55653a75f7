import { checkLimit } from "../limits.js";
import { type Exact, exact, isZero } from "../number/exact.js";
import { errorAt, quoted } from "./place.js";
import { refuseAsExponent, type Token, tokenizer } from "./tokens.js";

/** The syntax tree. Sums and products are flat, so that a long polynomial is not a deep tree. */
export type Expression = { readonly at: number } & (
  | { readonly kind: "number"; readonly value: Exact }
  | { readonly kind: "name"; readonly name: string }
  | { readonly kind: "sum"; readonly terms: readonly Expression[] }
  | { readonly kind: "product"; readonly factors: readonly Expression[] }
  | { readonly kind: "negative"; readonly operand: Expression }
  | { readonly kind: "reciprocal"; readonly operand: Expression }
  | { readonly kind: "power"; readonly base: Expression; readonly exponent: Expression }
  | { readonly kind: "call"; readonly name: FunctionName; readonly operand: Expression }
);

const FUNCTIONS = [
  ...["exp", "log", "ln", "sqrt", "sin", "cos", "tan", "sinh", "cosh", "tanh"],
  ...["asin", "acos", "atan", "asinh", "acosh", "atanh"],
  ...["cot", "sec", "csc", "coth", "sech", "csch", "log10", "log2", "abs"],
] as const;

export type FunctionName = (typeof FUNCTIONS)[number];

function isFunction(name: string): name is FunctionName {
  return (FUNCTIONS as readonly string[]).includes(name);
}

/** An expression, or an equation as its left side minus its right. */
export function parseExpression(text: string): Expression {
  return new Parser(text, 0).equation();
}

/** An expression that stands for a function of one unknown. */
export interface ParsedFunction {
  readonly body: Expression;
  /** Where each name first appears. The z of an opening `p(z) =` comes first. */
  readonly names: ReadonlyMap<string, number>;
  /** That z. */
  readonly declared?: string;
}

const HEAD =
  /^[\s$]*(?:\\[[(]\s*)?(\p{L})(?:_?\d+|_\w|_\{\w+\})?\s*(?:\\left)?\(\s*\\?([\p{L}_][\p{L}\w]{0,99})\s*(?:\\right)?\)\s*[:&]?=/u;

/** As `parseExpression`, but `p(z) = …` gives what follows. `x(x) = 4` is still an equation. */
export function parseFunction(text: string): ParsedFunction {
  const head = text.includes("=") ? HEAD.exec(text) : null;
  if (head && head[1] !== head[2] && head[1] !== "i") {
    const declared = head[2].normalize("NFKC");
    const parser = new Parser(text, head[0].length);
    parser.names.set(declared, head[0].lastIndexOf(head[2]));
    const body = parser.equation();
    if (!parser.names.has(head[1])) return { body, names: parser.names, declared };
  }
  const parser = new Parser(text, 0);
  return { body: parser.equation(), names: parser.names };
}

const CLOSING: Record<string, string | undefined> = { "(": ")", "[": "]", "{": "}" };

class Parser {
  readonly names = new Map<string, number>();
  private readonly nextToken: () => Token;
  private token: Token;
  private previous: Token | undefined;
  private depth: number = 0;

  constructor(
    private readonly text: string,
    start: number,
  ) {
    this.nextToken = tokenizer(text, start);
    this.token = this.nextToken();
  }

  equation(): Expression {
    const left = this.sum();
    const { at } = this.token;
    const right = this.accept("=") ? this.sum() : undefined;
    if (this.token.kind !== "end") throw this.unexpected("an operator");
    for (const name of ["d", "D"]) if (this.names.has(name)) refuseAsExponent(this.text, name);
    if (right === undefined || (right.kind === "number" && isZero(right.value))) return left;
    return { kind: "sum", terms: [left, { kind: "negative", operand: right, at }], at };
  }

  private sum(): Expression {
    const terms = [this.product()];
    for (let { at } = this.token; ; { at } = this.token) {
      if (this.accept("+")) terms.push(this.product());
      else if (this.accept("-")) terms.push({ kind: "negative", operand: this.product(), at });
      else return terms.length === 1 ? terms[0] : { kind: "sum", terms, at: terms[0].at };
    }
  }

  /** Juxtaposition binds as `*` does, from the left: 1/2x is (1/2) x. */
  private product(): Expression {
    const factors = [this.signed()];
    for (let { at } = this.token; ; { at } = this.token) {
      if (this.accept("*")) factors.push(this.signed());
      else if (this.accept("/")) factors.push({ kind: "reciprocal", operand: this.signed(), at });
      else if (this.isJuxtaposed()) factors.push(this.signed());
      else if (factors.length === 1) return factors[0];
      else return { kind: "product", factors, at: factors[0].at };
    }
  }

  /** Whether another factor follows with no sign. Where that may mean something else, it is refused. */
  private isJuxtaposed(): boolean {
    const { kind, text, at, startsLine } = this.token;
    if (kind !== "name" && kind !== "fraction" && !(kind === "symbol" && CLOSING[text]))
      return false;
    const doubt = startsLine
      ? "a new line starts with no operator; write * to multiply, or give several polynomials as JSON Lines"
      : text === "[" && this.previous?.kind === "name"
        ? "this may be an index; write * to multiply"
        : kind === "fraction" && this.previous?.kind === "number"
          ? "this may be a mixed number; write + or * before the fraction"
          : undefined;
    if (doubt) throw errorAt(this.text, at, doubt);
    return true;
  }

  /** A sign applies to a whole power: -x^2 is -(x^2). */
  private signed(): Expression {
    checkLimit("nesting", ++this.depth);
    const { at } = this.token;
    let result: Expression;
    if (this.accept("+")) result = this.signed();
    else if (this.accept("-")) result = { kind: "negative", operand: this.signed(), at };
    else {
      const base = this.atom();
      const exponent = this.accept("^") ? this.signed() : this.superscript();
      result = exponent ? { kind: "power", base, exponent, at } : base;
    }
    this.depth--;
    return result;
  }

  private superscript(): Expression | undefined {
    const { token } = this;
    if (token.kind !== "superscript") return undefined;
    this.advance();
    return { kind: "number", value: token.value, at: token.at };
  }

  private atom(): Expression {
    const { token } = this;
    const { kind, text, at } = token;
    if (kind === "symbol" && CLOSING[text]) return this.bracketed();
    if (kind !== "number" && kind !== "name" && kind !== "fraction")
      throw this.unexpected("a number, a name or a bracket");
    this.advance();
    if (token.kind === "number") return { kind: "number", value: token.value, at };
    if (kind === "fraction") {
      const [top, bottom] = [this.argument("\\frac"), this.argument("\\frac")];
      return { kind: "product", factors: [top, { kind: "reciprocal", operand: bottom, at }], at };
    }
    if (text === "i") return { kind: "number", value: exact(0n, 1n), at };
    if (isFunction(text)) return { kind: "call", name: text, operand: this.argument(text), at };
    if (!this.names.has(text)) {
      if (/^(nan|inf|infinity)$/i.test(text))
        throw errorAt(this.text, at, `${text} is not a finite number`);
      this.names.set(text, at);
    }
    return { kind: "name", name: text, at };
  }

  private argument(of: string): Expression {
    if (this.token.text === "(" || this.token.text === "{") return this.bracketed();
    throw this.unexpected(`a bracket after ${of}`);
  }

  private bracketed(): Expression {
    const { text, at } = this.token;
    const closing = CLOSING[text] ?? "";
    this.advance();
    const inside = this.sum();
    if (this.accept(closing)) return inside;
    throw this.token.kind === "end"
      ? errorAt(this.text, at, "this bracket is never closed")
      : this.unexpected(`an operator or "${closing}"`);
  }

  private advance(): void {
    this.previous = this.token;
    this.token = this.nextToken();
  }

  private accept(symbol: string): boolean {
    if (this.token.kind !== "symbol" || this.token.text !== symbol) return false;
    this.advance();
    return true;
  }

  private unexpected(wanted: string): Error {
    const { kind, text, at } = this.token;
    const found =
      kind !== "end"
        ? quoted(text)
        : this.previous
          ? `nothing after ${quoted(this.previous.text)}`
          : "nothing";
    return errorAt(this.text, at, `expected ${wanted}, but found ${found}`);
  }
}
