import type { ExecutorFlags } from "../executor.js";
import type { OutputFlags } from "../output.js";

export interface EquilibriaFlags extends ExecutorFlags, OutputFlags {
  readonly set?: readonly string[];
  readonly within?: readonly string[];
  readonly parameters?: string;
  readonly rate?: string;
  readonly digits?: number;
  readonly all?: boolean;
  readonly scan?: readonly string[];
  readonly timeout?: number;
  readonly plot?: string;
  readonly variable?: string;
  readonly help?: boolean;
}
