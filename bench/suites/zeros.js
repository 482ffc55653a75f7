import { devNull } from "node:os";
import { Decimal } from "decimal.js";
import { root } from "../../dist/nonlinear.js";
import { CLI, median, table, timeCommand } from "../measure.js";

export const summary =
  "zeros of analytic functions, systems in a box, basins, and big floats against decimal.js";

const ACTUATOR = "exp(-(x-1.1)^2)*sin(x-1.1)^2*tanh(x-2.5)^2";
const CIRCUIT = "(exp((x-0.6)/0.02585)-1)^2*tanh(x-1.5)^2*(log(1+x)-log(9))^3";

/** Problem 31 of Moré, Garbow and Hillstrom (1981), on [-1, 1]^n. */
function broyden(n) {
  const indices = Array.from({ length: n }, (_, k) => k + 1);
  const equations = indices.map((i) => {
    const band = indices.filter((j) => j !== i && j >= i - 5 && j <= i + 1);
    return `x${i}*(2 + 5x${i}^2) + 1${band.map((j) => ` - x${j}*(1 + x${j})`).join("")}`;
  });
  return [...equations, "--box", indices.map((i) => `x${i}=-1:1`).join()];
}

function seconds(words) {
  const once = () => timeCommand(process.execPath, [CLI, ...words]).seconds;
  return median([once(), once(), once()]);
}

function milliseconds(work) {
  const once = () => {
    const started = performance.now();
    work();
    return performance.now() - started;
  };
  return median(Array.from({ length: 5 }, once));
}

/** Newton's method in decimal.js, with nothing to guard or confirm it. */
function newtonInDecimals(digits) {
  const Big = Decimal.clone({ precision: digits + 5 });
  for (let x = new Big(1); ;) {
    const step = x.exp().add(x.sin()).sub(3).div(x.exp().add(x.cos()));
    x = x.sub(step);
    if (step.abs().lt(`1e-${digits / 2}`)) return x;
  }
}

export function run() {
  const problem = table("whole command", "15 digits, s", "64 digits, s");
  for (const [name, f, region] of [
    ["actuator", ACTUATOR, "-3,5,-1,4"],
    ["bias circuit", CIRCUIT, "0,9,-0.1,0.2"],
  ])
    problem(
      name,
      ...["15", "64"].map((n) =>
        seconds(["solve", f, "--region", region, "--digits", n, "--certify"]),
      ),
    );

  const boxes = table("system --box, one thread", "unknowns", "whole command, s");
  for (const n of [10, 20])
    boxes("Broyden's banded system", n, seconds(["system", ...broyden(n), "--threads", "1"]));

  const threaded = table("whole command", "1 thread, s", "2 threads, s", "ratio");
  for (const words of [
    ["solve", "sin(x) - 2", "--region", "-5000,5000,-2,2"],
    ["basins", "z^5 - 1", "--method", "halley", "--output", devNull],
  ]) {
    const [one, two] = ["1", "2"].map((n) => seconds([...words, "--threads", n]));
    threaded(words.slice(0, 2).join(" "), one, two, one / two);
  }

  const precise = table(
    "Newton on exp(x) + sin(x) = 3, digits",
    "rootsweep, ms",
    "decimal.js, ms",
    "ratio",
  );
  for (const digits of [64, 400]) {
    const ours = milliseconds(() =>
      root("exp(x) + sin(x) - 3", { start: 1, method: "newton", digits }),
    );
    const theirs = milliseconds(() => newtonInDecimals(digits));
    precise(digits, ours, theirs, theirs / ours);
  }
}
