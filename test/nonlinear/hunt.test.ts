import { expect, it } from "vitest";
import { zeros } from "../../src/nonlinear/index.js";
import { seededRandom } from "../support/seeded.js";
import { faultIn, plantedProblem } from "./planted.js";

/** `HUNT=1500 npx vitest run hunt` tries that many. */
const count = Number(process.env.HUNT ?? 24);

it(
  "gives no wrong answer for formulas with planted zeros",
  { timeout: 10_000 * count },
  async () => {
    const random = seededRandom(Number(process.env.SEED ?? 2025));
    const [faults, partial]: string[][] = [[], []];
    for (let k = 0; k < count; k++) {
      const problem = plantedProblem(random);
      const { text, bounds } = problem;
      const result = await zeros(text, {
        [bounds.length === 2 ? "interval" : "region"]: bounds,
        certify: true,
      });
      const fault = faultIn(result, problem);
      if (fault) faults.push(`${text} @ ${bounds}: ${fault}`);
      if (result.status === "partial") partial.push(`${text} @ ${bounds}: ${result.reason}`);
    }
    if (process.env.HUNT)
      console.log(`${partial.length} of ${count} are partial:\n${partial.join("\n")}`);
    expect(faults).toEqual([]);
    expect(partial.length).toBeLessThan(count / 5);
  },
);
