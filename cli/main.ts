#!/usr/bin/env node
import { Command, CommanderError } from "commander";
import { protectNegativeInputs } from "./arguments.js";
import { EXIT, reportError } from "./exit.js";
import { addSolve } from "./solve.js";

declare const VERSION: string;

const program = new Command("rootsweep")
  .description(
    "All the roots of a polynomial at once, with proven multiplicities and error bounds.",
  )
  .version(VERSION)
  .exitOverride()
  .configureOutput({ outputError: (text, write) => write(text.replace(/^error:/, "rootsweep:")) })
  .addHelpText(
    "after",
    '\nExample:\n  rootsweep solve "x^3 - 2x + 0.5"\n\nEach command has its own --help.',
  );

// A command loads what it needs inside its action, so that a small solve starts quickly.
addSolve(program);

// A reader such as `head` may leave before the output ends.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  process.exit(error.code === "EPIPE" ? undefined : reportError(error));
});

try {
  await program.parseAsync(protectNegativeInputs(process.argv.slice(2)), { from: "user" });
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : EXIT.badInput;
  else process.exitCode = reportError(error);
}
