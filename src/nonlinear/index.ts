export { root } from "./single/root.js";
export type { RootOptions, RootResult } from "./single/root.js";
