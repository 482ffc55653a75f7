import { build } from "esbuild";
import { pathToFileURL } from "node:url";
import asc from "assemblyscript/asc";
import { table } from "../measure.js";
import { temporaryFile } from "../polynomials.js";

export const summary = "the inner loops beside the most that WebAssembly SIMD can do on this CPU";

/** Independent multiplications and additions in registers, in equal numbers. */
const chains = Array.from({ length: 12 }, (_, k) => `c${k}`);
const PEAK = `export function spin(turns: i32, seed: f64): f64 {
  const one = f64x2.splat(seed);
  ${chains.map((c, k) => `let ${c} = f64x2.splat(seed + ${k});`).join("")}
  for (let turn = 0; turn < turns; turn++) { ${chains.map((c, k) => `${c} = f64x2.${k % 2 ? "add" : "mul"}(${c}, one);`).join("")} }
  return f64x2.extract_lane(${chains.reduce((sum, c) => `f64x2.add(${sum}, ${c})`)}, 0);
}`;

const SOURCES = `
export { sampleDense } from "./src/evaluation/dense.ts";
export { repulsion } from "./src/sweeps/repulsion.ts";
export { fromNumerators } from "./src/polynomial/polynomial.ts";`;

function gigaflops(operations, work) {
  const times = Array.from({ length: 30 }, () => {
    const started = performance.now();
    work();
    return performance.now() - started;
  });
  return operations / Math.min(...times) / 1e6;
}

export async function run() {
  const { binary } = await asc.compileString(PEAK, {
    enable: ["simd"],
    runtime: "stub",
    optimizeLevel: 3,
  });
  const { spin } = new WebAssembly.Instance(new WebAssembly.Module(binary)).exports;
  const peak = gigaflops(24 * 5e6, () => spin(5e6, 1));

  const bundle = await build({
    stdin: { contents: SOURCES, resolveDir: "." },
    bundle: true,
    format: "esm",
    write: false,
  });
  const { sampleDense, repulsion, fromNumerators } = await import(
    pathToFileURL(temporaryFile("kernels.mjs", bundle.outputFiles[0].text))
  );
  const [n, count] = [4000, 512];
  const powers = Array.from({ length: n }, (_, k) => k);
  const f = fromNumerators(
    powers,
    powers.map((k) => BigInt(k + 1)),
    powers.map(() => 1n),
  );
  const points = Float64Array.from(powers.flatMap((k) => [Math.cos(k), Math.sin(k), 0]));
  const sample = (rigour) => () => {
    for (let from = 0; from < count; from += 64)
      sampleDense(f, points.subarray(3 * from, 3 * from + 192), rigour);
  };
  const targets = Uint32Array.from(powers.slice(0, count));
  const sums = repulsion.prepare(undefined, { points, targets, length: count, block: count });

  const row = table("loop", "operations a step", "GFLOP/s", "share of the peak");
  row("peak: two lanes, no fused operations", "-", peak, "100%");
  for (const [name, operations, work] of [
    ["Horner, with f′ and the error bound", 18, sample("rough")],
    ["compensated Horner", 92, sample("proven")],
    ["Aberth's sum", 11, () => sums(0)],
  ]) {
    const rate = gigaflops(operations * n * count, work);
    row(name, String(operations), rate, `${Math.round((100 * rate) / peak)}%`);
  }
}
