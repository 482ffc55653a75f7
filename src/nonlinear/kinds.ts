import type { TaskKind } from "../execution/task.js";

export const nonlinearKinds: readonly TaskKind[] = [];
