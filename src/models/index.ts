export type { AxisOptions } from "../scan/axis.js";
export { modelNamed, modelNames } from "./catalogue/list.js";
export type {
  Change,
  Equilibria,
  Equilibrium,
  Meeting,
  Scan,
  ScanPoint,
  SetAside,
  Stability,
} from "./document.js";
export { equilibria, type EquilibriaOptions } from "./equilibria.js";
export type { Model, Output, Parameter, Range, Variable } from "./model.js";
export { scan, type ScanOptions, type ScanProgress } from "./scan.js";
