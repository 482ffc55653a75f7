// Weakens the proofs one edit at a time, and lists the edits that no test notices.
import { fork } from "node:child_process";
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { program } from "commander";
import { mutantsOf, withSwitches } from "./mutants.js";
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
  const rank = ({ start, change }) =>
    createHash("sha1").update(`${seed} ${start} ${change}`).digest("hex");
  const kept = new Set(matching.map(rank).sort().slice(0, sample));
  return matching.filter((mutant) => kept.has(rank(mutant)));
}

let judge;

/** The judge's next message. If it dies or takes too long, it is ended and there is none. */
function answer(milliseconds) {
  return new Promise((resolve) => {
    const timer = setTimeout(() => judge.kill("SIGKILL"), milliseconds);
    const settle = (message) => {
      clearTimeout(timer);
      judge.removeAllListeners("message").removeAllListeners("exit");
      if (message === undefined) judge = undefined;
      resolve(message);
    };
    judge.on("message", settle).on("exit", () => settle(undefined));
  });
}

function ask(name, input, milliseconds = 600_000) {
  judge.send([name, input]);
  return answer(milliseconds);
}

async function start(subject) {
  judge?.disconnect();
  judge = fork(new URL("judge.js", import.meta.url), { stdio: ["ignore", "ignore", 2, "ipc"] });
  if (!(await answer(120_000)) || !(await ask("load", subject)))
    throw new Error(`the tests of ${subject.file} could not be loaded`);
}

/**
 * The mutants that fail no test. Each meets only the tests that reach it: first those that killed lately,
 * then the quickest. One that times out counts as killed, and is listed so that this can be checked.
 */
async function* unnoticed({ file, tests }, source, mutants) {
  const subject = { file, tests, source: withSwitches(source, mutants) };
  await start(subject);
  const survey = await ask("survey");
  if (!survey) throw new Error(`the tests of ${file} fail with no mutant`);
  let queue = [...survey.keys()].sort((a, b) => survey[a].milliseconds - survey[b].milliseconds);
  for (const mutant of mutants.keys()) {
    const order = queue
      .filter((test) => survey[test].reached.includes(mutant))
      .map((test) => ({ test, limit: 1000 + 10 * survey[test].milliseconds }));
    if (!judge) await start(subject);
    const patience = order.reduce((sum, { test }) => sum + 20 * survey[test].milliseconds, 10_000);
    const { killer, isLate } =
      order.length === 0
        ? {}
        : ((await ask("run", { mutant, order }, patience)) ?? { isLate: true });
    if (isLate || killer === undefined) yield [isLate ? "timed out" : "survived", mutants[mutant]];
    else queue = [killer, ...queue.filter((test) => test !== killer)];
  }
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
  let killed = mutants.length;
  for await (const [fate, mutant] of unnoticed(target, source, mutants)) {
    console.log(`${fate} ${describe(mutant)}`);
    if (fate === "survived") killed--;
  }
  console.log(`${target.file}: ${score(killed, mutants.length)}`);
  [allKilled, all] = [allKilled + killed, all + mutants.length];
}
if (all > 0) console.log(`${score(allKilled, all)}, ${Math.floor((100 * allKilled) / all)}%`);
judge?.disconnect();
