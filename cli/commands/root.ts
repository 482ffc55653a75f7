import type { Command } from "commander";

export function addRoot(program: Command): void {
  void program;
}
