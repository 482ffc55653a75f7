export { solveSystem } from "./solve-system.js";
export type { NamedSystemResult, SystemResult } from "./solve-system.js";
export type { SystemIteration, SystemOptions } from "./options.js";
export type { SystemFunction, SystemJacobian } from "./from-function.js";
export { solutions } from "./box/solutions.js";
export type { BoxOptions, BoxResult } from "./box/solutions.js";
export { polarDecomposition } from "./polar.js";
export type { PolarOptions, PolarResult } from "./polar.js";
