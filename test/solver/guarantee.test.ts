import fc from "fast-check";
import { test } from "vitest";
import { roots } from "../../src/index.js";
import {
  coefficientsWith,
  expectGuarantee,
  type KnownRoot,
  rootSets,
} from "../support/known-roots.js";

// ROOTSWEEP_SEED and ROOTSWEEP_EFFORT turn these quick properties into a long hunt.
const seed = Number(process.env.ROOTSWEEP_SEED ?? 2025);
const effort = Number(process.env.ROOTSWEEP_EFFORT ?? 1);
const runs = (count: number) => ({ seed, numRuns: count * effort, endOnFailure: true });

function holdsFor(shape: Parameters<typeof rootSets>[0], count: number, mostDigits = 30) {
  const digits = fc.integer({ min: 1, max: mostDigits });
  fc.assert(
    fc.property(rootSets(shape), digits, (known, digits) =>
      expectGuarantee(roots(coefficientsWith(known), { digits }), known, digits),
    ),
    runs(count),
  );
}

test("holds for simple roots", () => holdsFor({ groups: 10 }, 60));
test("holds to 300 digits", () => holdsFor({ multiplicity: 2, gap: 10 }, 20, 300));
test("holds for multiplicities up to 20", () =>
  holdsFor({ multiplicity: 20, groups: 3, neighbours: 1 }, 25));
test("holds for gaps down to 1e-60", () => holdsFor({ gap: 60, neighbours: 5, groups: 3 }, 30));
test("holds for scales from 1e-400 to 1e400", () =>
  holdsFor({ scale: 400, groups: 5, neighbours: 1 }, 25));
test("holds for all three at once", () =>
  holdsFor({ multiplicity: 20, gap: 60, scale: 400, groups: 2, neighbours: 1 }, 6));

test("holds for a product whose factors repeat", () => {
  const written = ({ re, im, over }: KnownRoot, power: number) =>
    `(${over}x - (${re}) - (${im})i)^${power}`;
  fc.assert(
    fc.property(rootSets({ multiplicity: 20, gap: 60, scale: 30 }), (known) => {
      const factors = [
        ...known.map((root) => written(root, 1)),
        ...known.map((root) => written(root, root.multiplicity - 1)),
      ];
      expectGuarantee(roots(factors.join(" ")), known);
    }),
    runs(25),
  );
});
