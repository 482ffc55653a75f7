// Works out the values of definitions, each once, however far a recurrence reaches back.
import { checkLimit } from "../limits.js";
import { exact } from "../number/exact.js";
import { degreeOf, monomial, termOf } from "../polynomial/polynomial.js";
import type { Expression } from "./expression.js";
import { errorAt } from "./place.js";
import type { Clause, Statements } from "./statements.js";
import { isKnown, isNumber, type Steps, type Value } from "./steps.js";

export interface Scope {
  readonly values: ReadonlyMap<string, Value>;
  readonly isInRecurrence: boolean;
}

/** One use of a defined name. */
interface Use {
  readonly name: string;
  readonly operands: readonly Value[];
  readonly key: string;
  readonly at: number;
}

/** Thrown to unwind the stack, so that a use deep inside others is worked out first. */
class TooDeep extends Error {
  constructor(readonly use: Use) {
    super();
  }
}

const MOST_DEPTH = 40;

export function whole(n: number | bigint): Value {
  return monomial(exact(BigInt(n)));
}

export function wholeNumberIn(value: Value): number | undefined {
  if (!isNumber(value)) return undefined;
  if (degreeOf(value) < 0) return 0;
  const { re, im, denominator } = termOf(value, 0);
  return im === 0n && re % denominator === 0n ? Number(re / denominator) : undefined;
}

export class Recurrences {
  private readonly known = new Map<string, Value>();
  /** The uses under way: those on the stack, and those that wait for a deeper one. */
  private readonly open = new Set<string>();
  private depth: number = 0;

  constructor(
    private readonly text: string,
    private readonly definitions: Statements["definitions"],
    private readonly steps: Steps,
    private readonly valueOf: (node: Expression, scope: Scope) => Value,
  ) {}

  use(name: string, operands: readonly Value[], at: number): Value {
    const parts = operands.map((value) => wholeNumberIn(value) ?? `#${this.steps.indexOf(value)}`);
    const use = { name, operands, at, key: `${name}(${parts.join()})` };
    const known = this.known.get(use.key);
    if (known !== undefined) return known;
    if (this.open.has(use.key))
      throw errorAt(this.text, at, `the definition of ${name} is circular: it needs its own value`);
    if (this.depth >= MOST_DEPTH) throw new TooDeep(use);
    return this.depth > 0 ? this.workOut(use) : this.outermost(use);
  }

  private outermost(first: Use): Value {
    for (const waiting = [first]; ;) {
      const use = waiting[waiting.length - 1];
      try {
        const value = this.workOut(use);
        waiting.pop();
        if (waiting.length === 0) return value;
      } catch (error) {
        if (!(error instanceof TooDeep)) throw error;
        this.open.add(use.key);
        checkLimit("steps", MOST_DEPTH * waiting.push(error.use));
      }
    }
  }

  private workOut(use: Use): Value {
    checkLimit("steps", this.known.size);
    const clauses = this.definitions.get(use.name) ?? [];
    const { parameters, body } = this.clauseFor(use, clauses);
    const values = new Map<string, Value>();
    parameters.forEach((parameter, k) => {
      if (!("name" in parameter)) return;
      const [operand, { name, offset }] = [use.operands[k], parameter];
      values.set(name, offset === 0 ? operand : this.steps.sum([operand, whole(-offset)]));
    });
    this.open.add(use.key);
    this.depth++;
    try {
      const found = this.valueOf(body, { values, isInRecurrence: clauses.length > 1 });
      // As a step, it is not multiplied out into the next value.
      const value = isKnown(found) && found.powers.length > 2 ? this.steps.indexOf(found) : found;
      this.known.set(use.key, value);
      return value;
    } finally {
      this.depth--;
      this.open.delete(use.key);
    }
  }

  /** A base case if one fits, and otherwise the general case. */
  private clauseFor({ name, operands, at }: Use, clauses: readonly Clause[]): Clause {
    const indices = operands.map(wholeNumberIn);
    const alike = clauses.filter(({ parameters }) => parameters.length === operands.length);
    if (alike.length === 0) {
      const count = clauses[0].parameters.length;
      throw errorAt(this.text, at, `${name} takes ${count} operand${count === 1 ? "" : "s"}`);
    }
    const bases = alike.filter(({ parameters }) => parameters.some((p) => "index" in p));
    const base = bases.find(({ parameters }) =>
      parameters.every((p, k) => !("index" in p) || p.index === indices[k]),
    );
    if (base) return base;
    const general = alike.find((clause) => !bases.includes(clause));
    const isLost = indices.some((index, k) => {
      const ends = bases.flatMap(({ parameters }) =>
        "index" in parameters[k] ? [parameters[k].index] : [],
      );
      if (ends.length === 0) return false;
      if (index !== undefined) checkLimit("steps", Math.abs(index));
      return index === undefined || index < Math.min(...ends);
    });
    const isEndless = this.depth === MOST_DEPTH - 1 && this.recursWithoutBase();
    if (general && !isLost && !isEndless) return general;
    const shown = isEndless ? name : `${name}(${indices.map((index) => index ?? "…").join(", ")})`;
    throw errorAt(this.text, at, `${shown} has no base case; give one, such as ${name}(0) = 1`);
  }

  /** Whether the latest uses repeat a name, and no name among them has a base case. */
  private recursWithoutBase(): boolean {
    if (this.open.size > 2 * MOST_DEPTH) return false;
    const names = [...this.open].map((key) => key.slice(0, key.indexOf("(")));
    const distinct = [...new Set(names)];
    const hasOneClause = (name: string): boolean => this.definitions.get(name)?.length === 1;
    return distinct.length < names.length / 2 && distinct.every(hasOneClause);
  }
}
