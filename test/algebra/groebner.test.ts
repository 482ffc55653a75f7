import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { steadyStates } from "../../dist/models.js";
import { threads } from "../../dist/workers.js";
import { hasForm, remainderBits, satisfies, sizesOf } from "../../src/algebra/groebner/proof.js";
import { Allowance } from "../../src/algebra/groebner/basis.js";
import { constant, minus, powerOf } from "../../src/algebra/multivariate.js";
import { primeAt } from "../../src/algebra/residues.js";
import { driveSync } from "../../src/execution/drive.js";
import { equilibria } from "../../src/models/index.js";
import { bitLength, gcd } from "../../src/number/integer.js";
import { brief, modelOf } from "../models/brief.js";

const whole = (min: number, max: number) => fc.integer({ min, max });
const REAL = { x: { range: "real" }, y: { range: "real" }, z: { range: "real" } };

/** Three rates that vanish just where f, g and h do, none of them linear in any variable. */
const mixed = (f: string, g: string, h: string) =>
  modelOf(
    { x: `${f} + 2(${g}) + ${h}`, y: `${f} + ${g} + 3(${h})`, z: `2(${f}) + ${g} + ${h}` },
    REAL,
  );
const points = (result) =>
  brief(result)
    .map((line) => line.split(" ")[0])
    .sort();

test("finds the eight planted solutions of three quadrics", () => {
  const pair = fc.uniqueArray(whole(-9, 9), { minLength: 2, maxLength: 2 });
  const property = fc.property(pair, pair, pair, (us, vs, ws) => {
    const [f, g, h] = [
      ["x + y", us],
      ["y + z", vs],
      ["x + z", ws],
    ].map(([form, [a, b]]) => `(${form} - (${a}))(${form} - (${b}))`);
    const planted = us.flatMap((u) =>
      vs.flatMap((v) => ws.map((w) => `${[u - v + w, u + v - w, v + w - u].map((n) => n / 2)}`)),
    );
    const found = equilibria(mixed(f, g, h));
    expect([found.degree, points(found)]).toEqual([8, planted.sort()]);
  });
  fc.assert(property, { seed: 19, numRuns: 8 });
});

test("keeps the multiplicity of a double solution", () => {
  const found = equilibria(mixed("(x + y - 1)^2", "(y + z)^2 - 4", "(x + z)^2 - 9"));
  expect(found.equilibria.map(({ multiplicity }) => multiplicity)).toEqual([2, 2, 2, 2]);
});

test.each([0, 1])(
  "keeps the solutions that go to infinity modulo the prime of index %i",
  (index) => {
    const p = primeAt(index);
    const found = equilibria(
      mixed(`(${p}(x + y) - 1)(x + y - 2)`, "(y + z)^2 - 4", "(x + z)^2 - 9"),
    );
    expect([found.degree, found.equilibria.length]).toEqual([8, 8]);
  },
);

test("gives the same result with its primes on threads", async () => {
  const model = mixed("(x + y)^3 - z - 1", "(y + z)^2 - 4x - 5", "(x + z)^2 - 9 + y");
  const pool = threads(2);
  onTestFinished(() => pool.close());
  const kinds = new Set();
  const run = (task, signal) => (kinds.add(task.kind.name), pool.run(task, signal));
  expect(await steadyStates(model, { executor: { name: pool.name, workers: 2, run } })).toEqual(
    equilibria(model),
  );
  expect(kinds).toContain("groebner");
});

test("bounds the numerators of a remainder, as exact division finds them", () => {
  const WIDTH = 7;
  const coefficient = fc.bigInt({ min: -(2n ** 40n), max: 2n ** 40n });
  const element = fc.tuple(
    fc.bigInt({ min: 1n, max: 2n ** 30n }),
    fc.array(coefficient, { minLength: WIDTH, maxLength: WIDTH }),
  );
  const property = fc.property(
    fc.array(element, { minLength: 3, maxLength: 3 }),
    fc.array(whole(0, 1), { minLength: 4, maxLength: 4 }),
    (drawn, choices) => {
      const elements = drawn.map(([lead, tail]) => [lead, ...tail]);
      const rowOf = (k: number, lead: number) => ({
        element: k,
        columns: Int32Array.from({ length: WIDTH - lead }, (_, t) => lead + t),
      });
      const [reducers, row, fresh] = [choices.map(rowOf), rowOf(0, 0), rowOf(2, 4)];
      let [rest, denominator] = [elements[0].slice(0, WIDTH), elements[0][0]];
      for (const {
        element: k,
        columns: [lead],
      } of [...reducers, fresh]) {
        const [divisor, factor] = [elements[k], rest[lead]];
        rest = rest.map((c, j) => c * divisor[0] - factor * (divisor[j - lead] ?? 0n));
        denominator *= divisor[0];
      }
      const bound = remainderBits(
        { width: WIDTH, reducers, rows: [row], supports: [fresh.columns], degrees: [0] },
        elements.map((all) => sizesOf(all, all[0])),
      );
      for (const c of rest) expect(bitLength(c / gcd(c, denominator))).toBeLessThanOrEqual(bound);
    },
  );
  fc.assert(property, { seed: 19, numRuns: 200 });
});

test("accepts a representation only if it is exactly right", () => {
  // The roots of t^2 - 2, with x = 4 / 2t.
  const right = { chi: [-2n, 0n, 1n], numerators: [[4n, 0n]], denominator: [0n, 2n] };
  const solves = (found, n: bigint) =>
    driveSync(satisfies(minus(powerOf(0, 6), constant(n)), [0], found, new Allowance(Infinity)));
  const wrong = { ...right, numerators: [[4n, 1n]] };
  expect([solves(right, 8n), solves(right, 8n + 2n ** 70n), solves(wrong, 8n)]).toEqual([
    true,
    false,
    false,
  ]);
  expect([hasForm(right, [1]), hasForm(right, [2]), hasForm(wrong, [1])]).toEqual([
    true,
    false,
    false,
  ]);
});
