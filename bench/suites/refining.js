import { roots } from "../../dist/index.js";
import { median, table } from "../measure.js";
import { multiple, random } from "../polynomials.js";

export const summary = "what `auto` refines with, beside `wum` forced on the same polynomials";

function milliseconds(coefficients, options) {
  const times = Array.from(
    { length: 5 },
    () => 1000 * roots(coefficients, { ...options, ascending: true }).stats.seconds,
  );
  return median(times);
}

export function run() {
  const row = table("polynomial", "degree", "digits", "auto, ms", "wum, ms", "ratio");
  for (const [make, degree, digits] of [
    [random, 20, 100],
    [random, 200, 100],
    [multiple, 50, 15],
    [multiple, 200, 100],
  ]) {
    const [auto, wum] = ["auto", "wum"].map((method) =>
      milliseconds(make(degree), { digits, method }),
    );
    row(make.name, String(degree), String(digits), auto, wum, wum / auto);
  }
}
