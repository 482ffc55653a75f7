import type { Command } from "commander";

export function addEquilibria(program: Command): void {
  void program;
}
