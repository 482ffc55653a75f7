// The flags that say how to read an input, and what to ask about its roots.
import { type Command, Option } from "commander";
import type { ReadOptions } from "../src/input/input.js";
import type { QuestionOptions } from "../src/solver/questions/questions.js";
import { assignmentsIn } from "./parameters.js";

export type QuestionFlags = QuestionOptions & Pick<ReadOptions, "basis" | "domain" | "set">;

export function addQuestionFlags(command: Command): Command {
  return command
    .option(
      "--basis <name>",
      "the list is a chebyshev, legendre, hermite, laguerre or bernstein series, from index 0",
    )
    .option("--domain <a,b>", "the interval that the basis is mapped to")
    .option(
      "--set <name=value>",
      "a value for another name in the input",
      (word: string, earlier?: object) => ({
        ...earlier,
        ...Object.fromEntries(assignmentsIn(word)),
      }),
    )
    .addOption(
      new Option(
        "--stability <time>",
        "prove whether the poles, or else the roots, are stable",
      ).choices(["continuous", "discrete"]),
    )
    .option("--disc <re,im,radius>", "only the roots in this closed disc")
    .option("--polar", "give each root's modulus, and its angle in radians")
    .option(
      "--scan <name=from:to:steps>",
      "the root locus; with --stability, also where the verdict changes",
    );
}
