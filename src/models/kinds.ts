import type { TaskKind } from "../execution/task.js";

export const modelsKinds: readonly TaskKind[] = [];
