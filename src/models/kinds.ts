import type { TaskKind } from "../execution/task.js";
import { pointsKind, rowsKind } from "./scan-tasks.js";

export const modelsKinds: readonly TaskKind[] = [pointsKind, rowsKind];
