import { checkLimit } from "../limits.js";
import { type Exact, exact, isZero } from "../number/exact.js";
import {
  type FunctionName,
  functionSpelled,
  HIGHEST_BESSEL_ORDER,
  isReserved,
  refuseUnknownFunction,
} from "./functions.js";
import { errorAt, quoted } from "./place.js";
import {
  bareNamesIn,
  CLOSING,
  refuseAsExponent,
  strayAt,
  type Token,
  tokenizer,
} from "./tokens.js";

/** The syntax tree. Sums and products are flat, so that a long polynomial is not a deep tree. */
export type Expression = { readonly at: number } & (
  | { readonly kind: "number"; readonly value: Exact }
  | { readonly kind: "name"; readonly name: string; readonly operands?: readonly Expression[] }
  | { readonly kind: "sum"; readonly terms: readonly Expression[] }
  | { readonly kind: "product"; readonly factors: readonly Expression[] }
  | { readonly kind: "negative"; readonly operand: Expression }
  | { readonly kind: "reciprocal"; readonly operand: Expression }
  | { readonly kind: "power"; readonly base: Expression; readonly exponent: Expression }
  | {
      readonly kind: "call";
      readonly name: FunctionName;
      readonly operand: Expression;
      /** The order of a Bessel function, or the other argument of `min` or `max`. */
      readonly other?: Expression;
    }
);

/** An expression, or an equation as its left side minus its right. A `declared` name is only a name. */
export function parseExpression(text: string, declared?: ReadonlySet<string>): Expression {
  const parser = new Parser(text, 0);
  parser.declared = declared;
  return parser.equation();
}

/**
 * One statement of a polynomial's text, from `start` on. Only here can a name have operands, as
 * `p(n - 1)` and `k!` do; and `i` stays a name, since it may be an index.
 */
export function parseStatement(
  text: string,
  start: number,
  takesOperands: (name: string) => boolean,
  declared?: ReadonlySet<string>,
): ParsedFunction {
  const parser = new Parser(text, start, takesOperands);
  parser.declared = declared;
  return { body: parser.equation(), names: parser.names };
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
export function parseFunction(
  text: string,
  parse = (start: number): ParsedFunction => {
    const parser = new Parser(text, start);
    return { body: parser.equation(), names: parser.names };
  },
): ParsedFunction {
  const head = text.includes("=") ? HEAD.exec(text) : null;
  if (head && head[1] !== head[2] && head[1] !== "i") {
    const declared = head[2].normalize("NFKC");
    const { body, names } = parse(head[0].length);
    const first = [declared, head[0].lastIndexOf(head[2])] as const;
    if (!names.has(head[1])) return { body, names: new Map([first, ...names, first]), declared };
  }
  return parse(0);
}

/** 1/s(s + 1) has the bracket below the line in a textbook. */
function refuseLooseFactor(text: string, at: number, last: Expression): void {
  if (last.kind !== "reciprocal") return;
  const divisor = text.slice(last.at + 1, at).replace(/[\d.][eEdD][+-]?\d|\\[a-z]+/g, "");
  if (/(?![ijI]\b)\p{L}/u.test(divisor.replace(/\b(?:pi|sqrt)\b|π|\w+\s*!/g, "")))
    throw errorAt(
      text,
      at,
      "this factor may stand below the line or above it; put the whole divisor in brackets, or write * before this",
    );
}

class Parser {
  readonly names = new Map<string, number>();
  declared?: ReadonlySet<string>;
  /** The names that stand somewhere with no bracket after them. */
  private bareNames?: Set<string>;
  private readonly nextToken: () => Token;
  private token: Token;
  private previous: Token | undefined;
  private depth: number = 0;

  constructor(
    private readonly text: string,
    private readonly start: number,
    private readonly takesOperands?: (name: string) => boolean,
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
      else if (this.isJuxtaposed(factors[factors.length - 1])) factors.push(this.signed());
      else if (factors.length === 1) return factors[0];
      else return { kind: "product", factors, at: factors[0].at };
    }
  }

  /** Whether another factor follows with no sign. Where that may mean something else, it is refused. */
  private isJuxtaposed(last: Expression): boolean {
    const { kind, text, at, startsLine } = this.token;
    if (kind !== "name" && kind !== "fraction" && !(kind === "symbol" && CLOSING[text]))
      return false;
    const doubt = startsLine
      ? "a new line starts with no operator; write * to multiply, or give each polynomial a line of its own"
      : text === "[" && this.previous?.kind === "name"
        ? "this may be an index; write * to multiply"
        : kind === "fraction" && this.previous?.kind === "number"
          ? "this may be a mixed number; write + or * before the fraction"
          : undefined;
    if (text === "[" && this.previous?.kind === "name")
      refuseUnknownFunction(this.text, this.previous.text, this.previous.at);
    if (doubt) throw errorAt(this.text, at, doubt);
    if (!this.takesOperands) return true;
    if (this.mayBeIndexed(last))
      throw errorAt(this.text, at, "this may be an index or a factor; write * to multiply");
    refuseLooseFactor(this.text, at, last);
    return true;
  }

  /** x(1) is an element in MATLAB and Fortran, unless x also stands alone. */
  private mayBeIndexed(last: Expression): boolean {
    const { at } = this.token;
    if (last.kind !== "name" || last.name === "i") return false;
    return /^\S\(\s*\d+\s*\)/.test(this.text.slice(at - 1, at + 20)) && this.isCalled(last.name);
  }

  /** A sign applies to a whole power: -x^2 is -(x^2). */
  private signed(): Expression {
    checkLimit("nesting", ++this.depth);
    const { at } = this.token;
    let result: Expression;
    if (this.accept("+")) result = this.signed();
    else if (this.accept("-")) result = { kind: "negative", operand: this.signed(), at };
    else {
      let base = this.atom();
      if (this.takesOperands && this.accept("!"))
        base = { kind: "name", name: "factorial", operands: [base], at };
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
    if (
      this.takesOperands?.(text) &&
      (this.declared?.has(text) ? CLOSING[this.token.text] : this.isCalled(text))
    )
      return { kind: "name", name: text, operands: this.listed(), at };
    if (this.declared?.has(text)) return this.named(text, at);
    if (kind === "fraction") {
      const [top, bottom] = [this.argument("\\frac"), this.argument("\\frac")];
      return { kind: "product", factors: [top, { kind: "reciprocal", operand: bottom, at }], at };
    }
    if (text === "i" && !this.takesOperands) return { kind: "number", value: exact(0n, 1n), at };
    const name = functionSpelled(text);
    if (name && (isReserved(text) || this.isCalled(text))) return this.call(name, at);
    if (!this.names.has(text) && /^(nan|inf|infinity)$/i.test(text))
      throw errorAt(this.text, at, `${text} is not a finite number`);
    const isMathematica = text === "Pi" && /[A-Z][a-z]+[A-Z]?\[/.test(this.text);
    return this.named(isMathematica ? "pi" : text, at);
  }

  private named(name: string, at: number): Expression {
    if (!this.names.has(name)) this.names.set(name, at);
    return { kind: "name", name, at };
  }

  /** In `gamma (1 - gamma)`, gamma is the unknown. */
  private isCalled(name: string): boolean {
    if (!CLOSING[this.token.text]) return false;
    this.bareNames ??= bareNamesIn(this.text, this.start);
    return !this.bareNames.has(name);
  }

  private call(name: FunctionName, at: number): Expression {
    if (!CLOSING[this.token.text]) throw this.unexpected(`a bracket after ${name}`);
    const operands = this.listed();
    const [first, second] = operands;
    if (name === "min" || name === "max") {
      if (operands.length < 2) throw errorAt(this.text, at, `${name} takes two or more arguments`);
      checkLimit("nesting", this.depth + operands.length);
      return operands.reduce((operand, other) => ({ kind: "call", name, operand, other, at }));
    }
    if (!name.startsWith("bessel")) {
      if (operands.length === 1) return { kind: "call", name, operand: first, at };
      throw errorAt(
        this.text,
        second.at,
        `${name} takes one argument; write decimals with a point`,
      );
    }
    const order = first.kind === "negative" ? first.operand : first;
    const { re, im, denominator } = order.kind === "number" ? order.value : exact(0n, 1n);
    if (operands.length === 2 && im === 0n && re % denominator === 0n)
      if (re / denominator <= HIGHEST_BESSEL_ORDER)
        return { kind: "call", name, operand: second, other: first, at };
    const message = `${name} takes a whole order up to ${HIGHEST_BESSEL_ORDER} and an argument, as in ${name}(0, x)`;
    throw errorAt(this.text, at, message);
  }

  /** What stands between a pair of brackets, parted by commas. */
  private listed(): Expression[] {
    const { text, at } = this.token;
    const closing = CLOSING[text] ?? "";
    this.advance();
    const operands = [this.sum()];
    while (this.accept(",")) operands.push(this.sum());
    if (this.accept(closing)) return operands;
    throw this.token.kind === "end"
      ? errorAt(this.text, at, "this bracket is never closed")
      : this.unexpected(`an operator or "${closing}"`);
  }

  private argument(of: string): Expression {
    if (this.token.text === "(" || this.token.text === "{") return this.bracketed();
    throw this.unexpected(`a bracket after ${of}`);
  }

  private bracketed(): Expression {
    const { text, at } = this.token;
    const [closing, before] = [CLOSING[text] ?? "", this.previous];
    this.advance();
    const inside = this.sum();
    if (this.token.text === "," && before?.kind === "name")
      refuseUnknownFunction(this.text, before.text, before.at);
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
    if (text === ",") return strayAt(this.text, at);
    const found =
      kind !== "end"
        ? quoted(text)
        : this.previous
          ? `nothing after ${quoted(this.previous.text)}`
          : "nothing";
    return errorAt(this.text, at, `expected ${wanted}, but found ${found}`);
  }
}
