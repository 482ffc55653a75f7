// npm run bench [-- SUITE [flags]]. Each file in suites/ exports a `summary` and a `run(flags)`.
import { readdirSync } from "node:fs";
import { availableParallelism, cpus } from "node:os";

const words = process.argv.slice(2);
const name = words.length === 0 || words[0].startsWith("-") ? "peers" : words.shift();
const names = readdirSync(new URL("suites", import.meta.url)).map((file) =>
  file.replace(/\.js$/, ""),
);

if (names.includes(name) && !words.includes("--help")) {
  console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.version}\n`);
  await (await import(`./suites/${name}.js`)).run(words);
} else {
  console.log("Usage: npm run bench -- SUITE [flags]\n");
  for (const known of names)
    console.log(`${known.padEnd(12)}${(await import(`./suites/${known}.js`)).summary}`);
  process.exitCode = words.includes("--help") ? 0 : 2;
}
