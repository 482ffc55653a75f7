import type { TaskKind } from "../execution/task.js";
import { primesKind } from "../algebra/groebner/primes.js";
import { bracketsKind, pointsKind, rowsKind } from "./scan-tasks.js";

export const modelsKinds: readonly TaskKind[] = [pointsKind, rowsKind, bracketsKind, primesKind];
