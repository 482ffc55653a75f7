import { CLI, median, table, timeCommand } from "../measure.js";
import { polFile, random, temporaryFile } from "../polynomials.js";

export const summary =
  "series, recurrences and --stability, against a random polynomial [NAME] [--million]";

/** Whole commands on one thread, taken in turn so that both see the same machine. */
function sideBySide(repeats, ...commands) {
  const rounds = Array.from({ length: repeats }, () =>
    commands.map((words) => {
      const solve = [CLI, "solve", ...words, "--threads", "1", "--json"];
      const { seconds, stdout, stderr } = timeCommand(process.execPath, solve);
      if (!stdout.includes('"status": "certified"')) throw new Error(`not certified: ${stderr}`);
      return seconds;
    }),
  );
  return commands.map((_, k) => median(rounds.map((round) => round[k])));
}

const mandelbrot = (n) => `p(0) = 1; p(n) = x*p(n-1)^2 + 1; p(${n})`;
const periodic = (c) => `p(0) = x; p(n) = p(n-1)^2 + ${c}; p(16) - x`;

export function run(words) {
  const row = table("input", "degree", "seconds", "random", "ratio");
  const series = temporaryFile("series.txt", random(20_000, 2).join("\n"));
  const cases = [
    ["--stability discrete", 50_000, [polFile(random(50_000)), "--stability", "discrete"], 5],
    ["Chebyshev series", 20_000, [series, "--basis", "chebyshev"], 3],
    ["legendreP", 5000, ["legendreP(5000, x)"], 1],
    ["Mandelbrot", 65_535, [mandelbrot(16)], 1],
    ["period 16 of x^2 - 1", 65_536, [periodic("-1")], 1],
    ["period 16 of x^2 + i", 65_536, [periodic("i")], 1],
    ["period 16 of x^2 + 1", 65_536, [periodic("1")], 1],
  ];
  if (words.includes("--million")) cases.push(["million", 1_048_575, [mandelbrot(20)], 1]);
  const isChosen = ([name]) =>
    words.length === 0 || words.some((word) => name.includes(word.replace("--", "")));
  for (const [name, degree, command, repeats] of cases.filter(isChosen)) {
    const [own, yardstick] = sideBySide(repeats, command, [polFile(random(degree))]);
    row(name, String(degree), own, yardstick, own / yardstick);
  }
}
