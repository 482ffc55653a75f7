import type { TaskKind } from "../execution/task.js";
import { basinsKind } from "./basins/rows.js";
import { boxesKind } from "./region/search.js";

export const nonlinearKinds: readonly TaskKind[] = [boxesKind, basinsKind];
