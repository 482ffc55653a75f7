import { CLI, median, table, timeCommand } from "../measure.js";
import { polFile, random } from "../polynomials.js";
import { timeSolve } from "../solve-command.js";

export const summary = "time and memory against degree, digits and threads [--million]";

/** Two serial solves side by side, which share nothing: the most that two cores give here. */
function twoAtOnce(file, digits) {
  const solve = [process.execPath, CLI, "solve", file, "--digits", `${digits}`, "--threads", "1"];
  return timeCommand("sh", ["-c", '"$@" & "$@"; wait', "sh", ...solve, "--json"]).seconds;
}

export function run(words) {
  const byDegree = table("degree", "seconds", "MB");
  for (const degree of [
    1000,
    10_000,
    20_000,
    100_000,
    ...(words.includes("--million") ? [1_000_000] : []),
  ]) {
    const { seconds, megabytes } = timeSolve(polFile(random(degree)), {
      repeats: degree > 100_000 ? 1 : 3,
    });
    byDegree(String(degree), seconds, megabytes);
  }

  const byDigits = table("digits, at degree 1000", "seconds");
  for (const digits of [15, 100, 300, 1000])
    byDigits(String(digits), timeSolve(polFile(random(1000)), { digits }).seconds);

  const byThreads = table("degree", "digits", "1 thread", "2 threads", "speedup", "ceiling");
  for (const [degree, digits] of [
    [5000, 15],
    [100_000, 15],
    [5000, 100],
    [1000, 2500],
  ]) {
    const file = polFile(random(degree));
    const rounds = Array.from({ length: 5 }, () => [
      ...[1, 2].map((threads) => timeSolve(file, { digits, threads, repeats: 1 }).seconds),
      twoAtOnce(file, digits),
    ]);
    const [one, two, both] = [0, 1, 2].map((k) => median(rounds.map((round) => round[k])));
    byThreads(String(degree), String(digits), one, two, one / two, (2 * one) / both);
  }
}
