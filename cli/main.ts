// A command loads what it needs inside its action, so that each starts quickly.
import { addBasins } from "./commands/basins.js";
import { addCompare } from "./commands/compare.js";
import { addEquilibria } from "./commands/equilibria.js";
import { addMethods } from "./commands/methods.js";
import { addQueueCommands } from "./commands/queue.js";
import { addRoot } from "./commands/root.js";
import { addSolve } from "./commands/solve.js";
import { addSystem } from "./commands/system.js";
import { runProgram } from "./program.js";

runProgram([
  addSolve,
  addCompare,
  addQueueCommands,
  addEquilibria,
  addRoot,
  addBasins,
  addSystem,
  addMethods,
]);
