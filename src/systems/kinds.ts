import type { TaskKind } from "../execution/task.js";
import { pruningKind } from "./box/search.js";

export const systemsKinds: readonly TaskKind[] = [pruningKind];
