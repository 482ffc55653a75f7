// What both ways of finding states are asked, and how they list them.
import { compareNumerals } from "../number/decimal-text.js";
import type { Exact } from "../number/exact.js";
import type { Demands } from "../algebra/system.js";
import type { Equilibrium, ScanPoint, Values } from "./document.js";
import type { ParsedModel } from "./parse-model.js";

/** A closed range of one variable. An end that is left out is infinite. */
export interface Bounds {
  readonly low?: Exact;
  readonly high?: Exact;
}

export interface Request {
  readonly digits: number;
  readonly within: readonly (readonly [variable: string, bounds: Bounds])[];
  readonly isThorough?: boolean;
  readonly onProgress?: Demands["onProgress"];
}

export interface Listed extends Equilibrium {
  /** How many eigenvalues have a positive real part, if none lies on the axis. */
  readonly growing?: number;
}

/** What a scan finds at one point. */
export interface Outcome extends Omit<ScanPoint, "parameters"> {
  readonly equilibria: readonly Listed[];
}

export function withoutCount({ state, multiplicity, stability }: Listed): Equilibrium {
  return { state, multiplicity, stability };
}

/** States to `digits`, or to as many more as tell them apart. */
export function distinctStates(digits: number, print: (digits: number) => Values[]): Values[] {
  const printed = print(digits);
  const distinct = new Set(printed.map((state) => Object.values(state).join()));
  return distinct.size === printed.length ? printed : distinctStates(2 * digits, print);
}

export function sorted(
  { variables, principal, names }: ParsedModel,
  states: readonly Listed[],
): Listed[] {
  const keys = [variables[principal].name, ...names];
  return states.toSorted((a, b) =>
    keys.reduce((order, name) => order || compareNumerals(a.state[name], b.state[name]), 0),
  );
}
