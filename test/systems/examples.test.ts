import { execFile } from "node:child_process";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { expect, it } from "vitest";
import references from "./fixtures/derivative-free.json";

async function outputOf(name: string, ...words: string[]) {
  const file = fileURLToPath(new URL(`../../examples/${name}.js`, import.meta.url));
  return (await promisify(execFile)(process.execPath, [file, ...words])).stdout;
}

/** Every number that follows an equals sign, on the lines that match. */
function figures(output: string, pattern: RegExp) {
  const lines = output.split("\n").filter((line) => pattern.test(line));
  return [...lines.join().matchAll(/= ([\d.]+)/g)].map((match) => Number(match[1]));
}

const countsOf = (name: string) => references.find(({ problem }) => problem === name)!.counts;

it("recovers the elements of both orbits", async () => {
  const output = await outputOf("orbit");
  expect(figures(output, /^Orbit I/)).toEqual([4, 0.2, 15, 30, 10]);
  expect(figures(output, /^Tundra/)).toEqual([6.62, 0.27, 63.43, 290.2, 270]);
});

it("solves both boundary value problems", async () => {
  const output = await outputOf("boundary-value");
  expect(output).toContain("y(0.5) = 0.389366457587457");
  expect(output).toContain("y(0.5) = 0.52119711091207202813303525423");
});

it("finds the physical solution of Chandrasekhar's equation", async () => {
  const mean = (2 / 0.999) * (1 - Math.sqrt(0.001));
  const found = figures(await outputOf("chandrasekhar"), /converged/);
  expect(found).toEqual([expect.closeTo(mean, 7), expect.closeTo(mean, 7)]);
});

it("recovers every spike of a sparse signal", async () => {
  const output = await outputOf("sparse-recovery");
  expect(figures(output, /^converged/)).toEqual(countsOf("sparse-recovery"));
  expect(output).toContain("spikes at 11 14 48 85 122 159 196 233; relative error = 0.01454");
});

it.each([
  ["0.5", 29.43, 47.85],
  ["0.75", 22.84, 36.34],
  ["1.25", 19.2, 30.44],
])("restores an image from a blur of width %s", async (width, blurred, restored) => {
  const output = await outputOf("deblur", width);
  expect(figures(output, /iterations/)).toEqual(countsOf(`deblur-${width}`));
  expect(figures(output, /^PSNR/)).toEqual([blurred, restored]);
});
