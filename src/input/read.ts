import type { Product } from "../polynomial/polynomial.js";
import type { Input, ReadOptions } from "./input.js";
import { readWith } from "./reader.js";
import { splitQuoted } from "./table/csv.js";

/** The exact polynomial that an input stands for. A nonzero constant is the empty product. */
export function readInput(input: Input, options: ReadOptions = {}): Product {
  return readWith(input, options, splitQuoted).product;
}
