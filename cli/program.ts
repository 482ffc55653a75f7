import { Command, CommanderError } from "commander";
import { protectNegativeInputs } from "./arguments.js";
import { EXIT, reportError } from "./exit.js";
import { refuseMisplacedPasswords, withoutTypedPasswords } from "./passwords.js";
import { print } from "./stdout.js";

declare const VERSION: string;

export function runProgram(commands: readonly ((program: Command) => void)[]): void {
  const words = protectNegativeInputs(process.argv.slice(2));
  const program = new Command("rootsweep")
    .description(
      "All the roots of a polynomial at once, with proven multiplicities and error bounds.",
    )
    .version(VERSION)
    .exitOverride()
    .configureOutput({
      writeOut: print,
      outputError: (text, write) =>
        write(withoutTypedPasswords(text, words).replace(/^error:/, "rootsweep:")),
    })
    .hook("preAction", (_, command) => refuseMisplacedPasswords(command))
    .addHelpText(
      "after",
      '\nExample:\n  rootsweep solve "x^3 - 2x + 0.5"\n\nEach command has its own --help.',
    );
  for (const add of commands) add(program);

  program.parseAsync(words, { from: "user" }).catch((error: unknown) => {
    if (error instanceof CommanderError)
      process.exitCode = error.exitCode === 0 ? 0 : EXIT.badInput;
    else process.exitCode = reportError(error);
  });
}
