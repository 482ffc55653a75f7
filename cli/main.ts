import { Command, CommanderError } from "commander";
import { protectNegativeInputs } from "./arguments.js";
import { addBasins } from "./commands/basins.js";
import { addCompare } from "./commands/compare.js";
import { addEquilibria } from "./commands/equilibria.js";
import { addMethods } from "./commands/methods.js";
import { addQueueCommands } from "./commands/queue.js";
import { addRoot } from "./commands/root.js";
import { addSolve } from "./commands/solve.js";
import { addSystem } from "./commands/system.js";
import { EXIT, reportError } from "./exit.js";
import { refuseMisplacedPasswords, withoutTypedPasswords } from "./passwords.js";

declare const VERSION: string;

const words = protectNegativeInputs(process.argv.slice(2));
const program = new Command("rootsweep")
  .description(
    "All the roots of a polynomial at once, with proven multiplicities and error bounds.",
  )
  .version(VERSION)
  .exitOverride()
  .configureOutput({
    outputError: (text, write) =>
      write(withoutTypedPasswords(text, words).replace(/^error:/, "rootsweep:")),
  })
  .hook("preAction", (_, command) => refuseMisplacedPasswords(command))
  .addHelpText(
    "after",
    '\nExample:\n  rootsweep solve "x^3 - 2x + 0.5"\n\nEach command has its own --help.',
  );

// A command loads what it needs inside its action, so that a small solve starts quickly.
addSolve(program);
addCompare(program);
addQueueCommands(program);
addEquilibria(program);
addRoot(program);
addBasins(program);
addSystem(program);
addMethods(program);

// A reader such as `head` may leave before the output ends.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  process.exit(error.code === "EPIPE" ? undefined : reportError(error));
});

program.parseAsync(words, { from: "user" }).catch((error: unknown) => {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : EXIT.badInput;
  else process.exitCode = reportError(error);
});
