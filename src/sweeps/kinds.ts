import type { TaskKind } from "../execution/task.js";
import { correcting } from "./corrections.js";
import { nodeValues } from "./node-values.js";
import { products } from "./products.js";
import { repulsion } from "./repulsion.js";
import { sampling } from "./sampling.js";
import { schemeStage } from "./scheme-sweep.js";
import { secularSampling } from "./secular.js";
import { zooming } from "./zoom.js";

/** Every kind of task that the polynomial solver yields. */
export const sweepKinds: readonly TaskKind[] = [
  sampling,
  repulsion,
  secularSampling,
  products,
  nodeValues,
  zooming,
  correcting,
  schemeStage,
];
