import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import { CLI, median, table, timeCommand } from "../measure.js";

export const summary =
  "reading small and large inputs, and refusing huge ones [small] [limits] [large [FILE]]";

/** Reading has no public entry of its own, so it is bundled here from the source. */
async function loadReader(folder) {
  const outfile = join(folder, "read.mjs");
  const entry = new URL("../../src/input/read.ts", import.meta.url).pathname;
  await build({ entryPoints: [entry], outfile, bundle: true, format: "esm" });
  return (await import(pathToFileURL(outfile).href)).readInput;
}

function seconds(action, repeats = 1) {
  const started = performance.now();
  for (let k = 0; k < repeats; k++) action();
  return (performance.now() - started) / 1000 / repeats;
}

const numeral = (k, digits) => `${1 + ((k * 7919) % 99991)}`.padEnd(digits, "3141592653");

/** Each gives the text of a file from its coefficients. */
const FORMATS = {
  "p.pol": (list) => `Degree=${list.length - 1};\nReal;\n${list.join("\n")}`,
  "p.json": (list) => `[${list.join(", ")}]`,
  "numpy.txt": (list) => `[${list.join(" ")}]`,
  "p.csv": (list) => `power,coefficient\n${list.map((a, k) => `${k},${a}`).join("\n")}`,
  "quoted.csv": (list) => `coefficient\n${list.map((a) => `"${a}"`).join("\n")}`,
  "expression.txt": (list) => list.map((a, k) => `${a}x^${k}`).join(" - "),
};

function fileOf(name, terms, digits) {
  const list = Array.from({ length: terms }, (_, k) => numeral(k, digits));
  // As one flat string, which is how a file arrives.
  return { name, text: Buffer.from(FORMATS[name](list)).toString() };
}

function small(readInput) {
  const row = table("input", "microseconds");
  const time = (input, repeats) =>
    1e6 * median([1, 2, 3, 4, 5].map(() => seconds(() => readInput(input), repeats)));
  row("6 integers", time([1, -15, 85, -225, 274, -120], 20_000));
  row("6 doubles", time([1, 2, 3, 4, 5, 6].map(Math.sin), 20_000));
  row("x^18 - 81x^2 + 18x - 1", time("x^18 - 81x^2 + 18x - 1", 2000));
  row(".pol of degree 100,000", time(fileOf("p.pol", 100_001, 6), 1));
}

function large(readInput, _, flags) {
  const wanted = (name) => flags.includes(name) || !flags.some((flag) => flag in FORMATS);
  const row = table("file", "10 MB, s", "100 MB, s", "ratio");
  for (const name of Object.keys(FORMATS)) {
    if (!wanted(name)) continue;
    readInput(fileOf(name, 10_000, 95));
    const [short, long] = [1e5, 1e6].map((terms) => {
      const file = fileOf(name, terms, 95);
      return (seconds(() => readInput(file)) * terms * 100) / file.text.length;
    });
    row(name, short, long, long / short);
  }
}

function limits(_, folder) {
  const pol = join(folder, "huge.pol");
  writeFileSync(pol, "Degree=999999999;\nReal;\n1 2 3");
  const row = table("refused input", "seconds", "message");
  for (const words of [
    ["x^99999999999-1"],
    ["(x+1)^900000+1/x"],
    ["x-10^10^10"],
    [`${"(".repeat(50_000)}x${")".repeat(50_000)}`],
    ["x^2-2", "--digits", "1e12"],
    [pol],
  ]) {
    let message = "";
    const command = ["--max-old-space-size=512", CLI, "solve", ...words];
    const time = seconds(() => (message = timeCommand(process.execPath, command).stderr));
    row(words.join(" ").replace(folder, "").slice(0, 24), time, message.split(": ").at(-1).trim());
  }
}

export async function run(flags) {
  const folder = mkdtempSync(join(tmpdir(), "rootsweep-"));
  try {
    const readInput = await loadReader(folder);
    for (const part of [small, limits, large])
      if (flags.length === 0 || flags.includes(part.name)) part(readInput, folder, flags);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
