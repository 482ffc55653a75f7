import { type Command, InvalidArgumentError } from "commander";
import type { MethodOptions } from "../src/nonlinear/methods/choice.js";
import { numberArgument } from "./arguments.js";
import { tell } from "./exit.js";

/** The flags that choose a single-root method. */
export interface MethodFlags {
  readonly method?: string;
  readonly multiplicity?: number;
  readonly set?: Record<string, string>;
}

export function setting(
  word: string,
  earlier: Record<string, string> = {},
): Record<string, string> {
  const [name, value, ...rest] = word.split("=").map((part) => part.trim());
  if (!name || !value || rest.length > 0)
    throw new InvalidArgumentError("It must be name=value, such as beta=1/2.");
  return { ...earlier, [name]: value };
}

export function addMethodFlags(command: Command): Command {
  return command
    .option("--method <id>", 'one that "rootsweep methods" lists as scalar (default: auto)')
    .option("--multiplicity <m>", "of the root, for the methods that use it", numberArgument)
    .option("--set <name=value>", "a parameter of the method; may be repeated", setting);
}

export async function methodOptions({
  method,
  multiplicity,
  set,
}: MethodFlags): Promise<MethodOptions> {
  const { methodNamed } = await import("../src/nonlinear/methods/list.js");
  if (method !== undefined && (multiplicity ?? 1) > 1 && !methodNamed(method).usesMultiplicity)
    tell(`${method} does not use the multiplicity`);
  return { method, multiplicity, parameters: set };
}
