import type { Command } from "commander";

export function addBasins(program: Command): void {
  void program;
}
