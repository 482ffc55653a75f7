import type { Command } from "commander";

export function addSystem(program: Command): void {
  void program;
}
