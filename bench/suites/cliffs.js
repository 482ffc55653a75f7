import { families } from "../families.js";
import { table } from "../measure.js";
import { temporaryFile } from "../polynomials.js";
import { timeSolve } from "../solve-command.js";

export const summary =
  "many digits, multiple roots and wide ranges, beside the easy case [--once] [--growth]";

const ROWS = [
  ["integers", 20_000, 30],
  ["integers", 20_000, 100],
  ["one double pair", 50_000, 15],
  ["f² g", 50_000, 15],
  ["lowpass", 50_000, 15],
  ["Weyl", 50_000, 15],
  ["elliptic", 50_000, 15],
  ["integers", 3000, 1000, "--real"],
];

function measure([family, degree, digits, ...flags], repeats) {
  const text = `Degree=${degree};\nReal;\n${families[family](degree).join("\n")}\n`;
  return timeSolve(temporaryFile("family.pol", text), { digits, flags, repeats, threads: 1 });
}

export function run(words) {
  const growth = words.includes("--growth");
  const repeats = growth || words.includes("--once") ? 1 : 3;
  const more = growth ? ["ten times the degree: time", "memory"] : [];
  const row = table(
    "family",
    "degree",
    "digits",
    "CPU seconds",
    "times the easy case",
    "MB",
    ...more,
  );
  const easy = new Map();
  for (const given of ROWS) {
    const [family, degree, digits, ...flags] = given;
    if (!easy.has(degree)) easy.set(degree, measure(["integers", degree, 15], repeats).cpuSeconds);
    const { cpuSeconds, megabytes } = measure(given, repeats);
    const larger = growth && flags.length === 0 && measure([family, 10 * degree, digits], 1);
    const ratios = larger
      ? [larger.cpuSeconds / cpuSeconds, larger.megabytes / megabytes]
      : more.map(() => "-");
    const name = [family, ...flags].join(" ");
    row(
      name,
      String(degree),
      String(digits),
      cpuSeconds,
      cpuSeconds / easy.get(degree),
      megabytes,
      ...ratios,
    );
  }
}
