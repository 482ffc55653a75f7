import { table } from "../measure.js";
import { polFile, random } from "../polynomials.js";
import { timeSolve } from "../solve-command.js";

export const summary = "time and memory against degree, digits and threads [--million]";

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

  const byThreads = table("degree", "digits", "1 thread", "2 threads", "speedup");
  for (const [degree, digits] of [
    [5000, 15],
    [100_000, 15],
    [2500, 600],
  ]) {
    const file = polFile(random(degree));
    const [one, two] = [1, 2].map((threads) => timeSolve(file, { digits, threads }).seconds);
    byThreads(String(degree), String(digits), one, two, one / two);
  }
}
