export type { AxisOptions } from "../scan/axis.js";
export { modelNamed, modelNames } from "./catalogue/list.js";
export type {
  Change,
  Conserved,
  Continuum,
  Equilibria,
  Equilibrium,
  HopfPoint,
  Meeting,
  Scan,
  ScanPoint,
  SetAside,
  Stability,
} from "./document.js";
export {
  equilibria,
  type EquilibriaOptions,
  type StatesProgress,
  steadyStates,
  type SteadyStatesOptions,
} from "./equilibria.js";
export type {
  Model,
  Output,
  Parameter,
  Range,
  Reaction,
  ReactionModel,
  Species,
  Variable,
} from "./model.js";
export { readSbml } from "./sbml/read.js";
export { scan, type ScanOptions } from "./scan.js";
export type { ScanProgress } from "./survey.js";
