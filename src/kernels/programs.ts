type Interpreter = (code: number, end: number, registers: number, block: number) => void;

/** What `assembly/programs.ts` exports. */
export interface ProgramKernels {
  readonly runProgram: Interpreter;
  readonly encloseProgram: Interpreter;
}
