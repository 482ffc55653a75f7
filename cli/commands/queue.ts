import type { Command } from "commander";

export function addQueueCommands(program: Command): void {
  void program;
}
