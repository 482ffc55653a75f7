import { checkLimit } from "../limits.js";
import { type Exact, exact, parseDecimal } from "../number/exact.js";
import { errorAt, quoted } from "./place.js";
import { type Token, tokenizer } from "./tokens.js";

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
  return new Parser(text).equation();
}

class Parser {
  private readonly nextToken: () => Token;
  private token: Token;
  private previous: Token | undefined;
  private depth: number = 0;

  constructor(private readonly text: string) {
    this.nextToken = tokenizer(text);
    this.token = this.nextToken();
  }

  equation(): Expression {
    const left = this.sum();
    const { at } = this.token;
    const right = this.accept("=") ? this.sum() : undefined;
    if (this.token.kind !== "end") throw this.unexpected("an operator");
    if (
      right === undefined ||
      (right.kind === "number" && right.value.re === 0n && right.value.im === 0n)
    )
      return left;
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
      else if (this.token.kind === "name" || this.token.text === "(") factors.push(this.signed());
      else
        return factors.length === 1 ? factors[0] : { kind: "product", factors, at: factors[0].at };
    }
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
      result = this.accept("^") ? { kind: "power", base, exponent: this.signed(), at } : base;
    }
    this.depth--;
    return result;
  }

  private atom(): Expression {
    const { kind, text, at } = this.token;
    if (text === "(") return this.bracketed();
    if (kind !== "number" && kind !== "name")
      throw this.unexpected("a number, a name or a bracket");
    this.advance();
    const value = kind === "number" ? parseDecimal(text) : text === "i" ? exact(0n, 1n) : undefined;
    if (value) return { kind: "number", value, at };
    if (/^(nan|inf|infinity)$/i.test(text))
      throw errorAt(this.text, at, `${text} is not a finite number`);
    if (!isFunction(text)) return { kind: "name", name: text, at };
    if (this.token.text !== "(") throw this.unexpected(`a bracket after ${text}`);
    return { kind: "call", name: text, operand: this.bracketed(), at };
  }

  private bracketed(): Expression {
    const { at } = this.token;
    this.advance();
    const inside = this.sum();
    if (this.accept(")")) return inside;
    throw this.token.kind === "end"
      ? errorAt(this.text, at, "this bracket is never closed")
      : this.unexpected('an operator or ")"');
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
