// Weakens the proofs one edit at a time, and lists the edits that no test notices.
import { fork } from "node:child_process";
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { program } from "commander";
import { mutantsOf } from "./mutants.js";
import { targets } from "./targets.js";

program
  .name("npm run mutate --")
  .argument("[parts...]", "only the files whose path holds one of these")
  .option("--match <pattern>", 'only the mutants whose "file:line: change" matches')
  .option("--sample <count>", "only so many mutants of each file", Number)
  .option("--seed <text>", "chooses the sample", "1")
  .option("--list", "print the mutants, and run nothing")
  .parse();
const { match, sample, seed, list } = program.opts();

const describe = ({ place, change }) => `${place}: ${change}`;

function chosen(mutants) {
  const matching = mutants.filter((mutant) => new RegExp(match ?? "").test(describe(mutant)));
  const rank = ({ source }) => createHash("sha1").update(seed).update(source).digest("hex");
  const kept = new Set(matching.map(rank).sort().slice(0, sample));
  return matching.filter((mutant) => kept.has(rank(mutant)));
}

let judge;

/** The judge's next message. If it dies or takes too long, it is ended and the answer is false. */
function answer(milliseconds) {
  return new Promise((resolve) => {
    const timer = setTimeout(() => judge.kill("SIGKILL"), milliseconds);
    const settle = (message) => {
      clearTimeout(timer);
      judge.removeAllListeners("message").removeAllListeners("exit");
      if (message === undefined) judge = undefined;
      resolve(message ?? false);
    };
    judge.on("message", settle).on("exit", () => settle(undefined));
  });
}

async function passes({ file, tests }, source, milliseconds) {
  if (!judge) {
    judge = fork(new URL("judge.js", import.meta.url), { stdio: ["ignore", "ignore", 2, "ipc"] });
    if (!(await answer(120_000))) throw new Error("the test runner did not start");
  }
  judge.send({ file, source, tests });
  return answer(milliseconds);
}

const score = (killed, count) => `${killed} of ${count} killed`;
const wanted = targets.filter(
  ({ file }) => program.args.length === 0 || program.args.some((part) => file.includes(part)),
);
if (wanted.length === 0) program.error("no such file is in scripts/mutate/targets.js");

let [allKilled, all] = [0, 0];
for (const target of wanted) {
  const source = readFileSync(target.file, "utf8");
  const mutants = chosen(mutantsOf(target.file, source, target.only));
  if (list) mutants.forEach((mutant) => console.log(describe(mutant)));
  if (list || mutants.length === 0) continue;
  const started = performance.now();
  if (!(await passes(target, source, 600_000)))
    throw new Error(`the tests of ${target.file} fail with no mutant`);
  // A mutant that takes this long is in an endless loop, and counts as killed.
  const patience = 5000 + 4 * (performance.now() - started);
  let killed = 0;
  for (const mutant of mutants) {
    if (await passes(target, mutant.source, patience)) console.log(`survived ${describe(mutant)}`);
    else killed++;
  }
  console.log(`${target.file}: ${score(killed, mutants.length)}`);
  [allKilled, all] = [allKilled + killed, all + mutants.length];
}
if (all > 0) console.log(`${score(allKilled, all)}, ${Math.floor((100 * allKilled) / all)}%`);
judge?.disconnect();
