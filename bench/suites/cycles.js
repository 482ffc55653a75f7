import { parseArgs } from "node:util";
import { solve } from "../../dist/index.js";
import { threads } from "../../dist/workers.js";
import { random } from "../polynomials.js";

export const summary = "open a pool, solve, abort and close it, again and again [--count 2000]";

/** Node can abort if a thread is ended as it starts, so the moments are spread over a thread's start. */
export async function run(words) {
  const options = { count: { type: "string", default: "2000" } };
  const count = Number(parseArgs({ args: words, options }).values.count);
  const input = random(1500);
  for (let cycle = 0; cycle < count; cycle++) {
    const executor = threads(2);
    const signal = AbortSignal.timeout(Math.floor(400 * ((cycle * 0.618034) % 1) ** 3));
    const { status } = await solve(input, { digits: 2000, executor, signal });
    await executor.close();
    if (status !== "partial") throw new Error(`cycle ${cycle} ended as ${status}`);
    if (cycle % 250 === 249) console.log(`${cycle + 1} cycles`);
  }
  console.log(
    `${count} cycles ended cleanly, at a peak of ${process.resourceUsage().maxRSS >> 10} MB.`,
  );
}
