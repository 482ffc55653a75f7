import type { TaskKind } from "../execution/task.js";
import { gcdLifting } from "../modular/coprime.js";
import { squareFreeLifting } from "../modular/square-free.js";
import { correcting } from "./corrections.js";
import { gridCorrecting } from "./grid-corrections.js";
import { multipoleRepulsion } from "./multipole/whole.js";
import { repulsion } from "./repulsion.js";
import { cellSampling, sampling } from "./sampling.js";
import { schemeStage } from "./scheme-sweep.js";
import { secularSampling } from "./secular.js";
import { weighing } from "./weights.js";
import { zooming } from "./zoom.js";

/** Every kind of task that the polynomial solver yields. */
export const sweepKinds: readonly TaskKind[] = [
  sampling,
  cellSampling,
  repulsion,
  multipoleRepulsion,
  secularSampling,
  weighing,
  zooming,
  correcting,
  gridCorrecting,
  schemeStage,
  ...squareFreeLifting.kinds,
  ...gcdLifting.kinds,
];
