// node --expose-gc memory-probe.js METHOD N. Prints, as JSON, the memory that a solve holds, and what
// it allocates over 500 evaluations, counting anything that the collector takes back meanwhile.
import { GCProfiler } from "node:v8";
import { solveSystem } from "rootsweep/nonlinear";
import { monotone } from "./monotone.js";

const [FIRST, LAST] = [500, 1000];
const [method, n] = [process.argv[2], Number(process.argv[3])];
const [F, value] = monotone["diffusion + cubic"];
const start = new Float64Array(n).fill(value);
const profiler = new GCProfiler();

function afterCollection() {
  // Array buffers are freed in the background, and the second collection waits for that.
  globalThis.gc();
  globalThis.gc();
  return process.memoryUsage();
}

const idle = afterCollection();
let [calls, held, before] = [0, idle, idle];

function report() {
  const after = process.memoryUsage();
  const collected = profiler.stop().statistics.map(({ beforeGC, afterGC }) => ({
    heap: beforeGC.heapStatistics.usedHeapSize - afterGC.heapStatistics.usedHeapSize,
    arrays: beforeGC.heapStatistics.externalMemory - afterGC.heapStatistics.externalMemory,
  }));
  const total = (kind) => collected.reduce((sum, freed) => sum + freed[kind], 0);
  const figures = {
    vectors: (held.external - idle.external) / start.byteLength,
    arrayBytes: after.arrayBuffers - before.arrayBuffers + total("arrays"),
    heapBytes: (after.heapUsed - before.heapUsed + total("heap")) / (LAST - FIRST),
  };
  console.log(JSON.stringify(figures));
  process.exit();
}

function watched(x, out) {
  // A forced collection discards compiled code, so it comes long before the count starts.
  if (++calls === 2) held = afterCollection();
  if (calls === FIRST) {
    before = process.memoryUsage();
    profiler.start();
  }
  if (calls === LAST) report();
  F(x, out);
}

solveSystem(watched, { start, method, tolerance: 0 });
throw new Error(`${method} ended after ${calls} evaluations`);
