// The program with `solve` alone, which is little more than half as much to load.
import { addSolve } from "./commands/solve.js";
import { runProgram } from "./program.js";

runProgram([addSolve]);
