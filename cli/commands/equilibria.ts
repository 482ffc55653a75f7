import type { Command } from "commander";
import { numberArgument, numbersArgument, unprotected } from "../arguments.js";
import type { EquilibriaFlags } from "../equilibria/flags.js";
import { addExecutorFlags } from "../executor.js";
import { addOutputFlags } from "../output.js";

const EXAMPLES = `
Examples:
  rootsweep equilibria
  rootsweep equilibria model.xml
  rootsweep equilibria model.xml --scan kinase=10:100:50 --plot switch.svg
  rootsweep equilibria glucose-insulin --help
  rootsweep equilibria pk-hill --set K=-0.2 --all
  rootsweep equilibria pk-hill --set K=-0.2 --scan Vmax=0.1:3:200 --plot folds.svg
  rootsweep equilibria toggle-switch --scan alpha1=1:100:60:log --scan alpha2=1:100:60:log --csv
  rootsweep equilibria custom --rate "s + V*x^n/(K^n + x^n) - k*x" --set s=0.2,V=10,K=4,k=1,n=2.5`;

function repeated(word: string, earlier: readonly string[] = []): string[] {
  return [...earlier, word];
}

export function addEquilibria(program: Command): void {
  const command = program
    .command("equilibria")
    .description("find every steady state of a biomedical model, and where they fold")
    .argument(
      "[model]",
      "a model's name, custom, or a file (.xml, .sbml, .json); with none, list the models",
    )
    .option(
      "--set <name=value>",
      "give a parameter, or an initial value; may be repeated",
      repeated,
    )
    .option("--within <name=low:high>", "only the states in this range; may be repeated", repeated)
    .option("--parameters <file>", "read values from a JSON object")
    .option("--rate <expression>", "the rate of x, for the model custom", unprotected)
    .option("--digits <n>", "correct significant digits (default: 15)", numberArgument)
    .option("--all", "list the roots that were set aside too")
    .option(
      "--scan <name=from:to:steps>",
      "vary a parameter or initial value, or two; add :log for ratios",
      repeated,
    )
    .option("--timeout <seconds>", "stop then, with what is proven so far", numberArgument)
    .option("--plot <file.svg>", "draw a scan: its branches, or a map for two parameters")
    .option("--variable <name>", "the variable whose branches are drawn")
    .option("--title <text>", "of the plot (default: it names the model)", unprotected)
    .option("--size <pixels>", "the width of the plot (default: 720)", numberArgument)
    .option("--limits <xMin,xMax,yMin,yMax>", "the ranges of the plot's axes", numbersArgument);
  // The help of a model needs that model, which is loaded only by the action.
  addOutputFlags(addExecutorFlags(command))
    .helpOption(false)
    .option("-h, --help", "show this help, or a model's equations and parameters")
    .addHelpText("after", EXAMPLES)
    .action(async (model: string | undefined, flags: EquilibriaFlags) => {
      if (flags.help && model === undefined) command.outputHelp();
      else await (await import("../equilibria/run.js")).runEquilibria(model, flags);
    });
}
