import { Decimal } from "decimal.js";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { InputError, roots, type SweepEvent } from "../../src/index.js";
import { schemes } from "../../src/schemes/list.js";
import {
  coefficientsWith,
  decimalRoot,
  expectGuarantee,
  type KnownRoot,
  rootSets,
} from "../support/known-roots.js";

const seed = Number(process.env.ROOTSWEEP_SEED ?? 2025);
const effort = Number(process.env.ROOTSWEEP_EFFORT ?? 1);

// The polynomials of Shams and Carpentieri (2025), by their equation numbers.
const EQUATION_83 = [
  decimalRoot(0n, 0n),
  decimalRoot(1121241057n, 38778493320n, -10, 3),
  decimalRoot(-2242482115n, 0n, -10, 4),
  decimalRoot(1121241057n, -38778493320n, -10, 5),
];
const EQUATION_85 = [
  [-700, 4],
  [900, 3],
  [-1700, 2],
  [1400, 2],
  [765, 3],
  [1000, 4],
].map(([im, multiplicity]) => decimalRoot(0n, BigInt(im), -3, multiplicity));

const Precise = Decimal.clone({ precision: 150 });
const isMultiple = (known: KnownRoot[]) => known.some(({ multiplicity }) => multiplicity > 1);

describe.each(["auto", ...schemes.map(({ id }) => id)])("%s", (method) => {
  /** A forced scheme must have the last word: no other method may finish its work. */
  function solved(input: Parameters<typeof roots>[0], digits: number) {
    const ran: string[] = [];
    const solution = roots(input, { method, digits, onSweep: (event) => ran.push(event.method) });
    expect(solution.reason ?? solution.status).toBe("certified");
    if (method !== "auto" && ran.length > 0) expect(ran.at(-1)).toBe(method);
    return solution;
  }

  function certifies(known: KnownRoot[], digits: number) {
    const run = () => solved(coefficientsWith(known), digits);
    if (method === "zhm" && isMultiple(known) && known.some(({ re, im }) => re || im))
      expect(run).toThrow(/zhm applies to simple roots only/);
    else expectGuarantee(run(), known, digits);
  }

  test("certifies (74), expanded, to 64 digits", () => {
    const run = () => solved("x^24 - 3x^16 + 3x^8 - 1", 64);
    if (method === "zhm") return expect(run).toThrow(InputError);
    const [h, one, zero] = [Precise.sqrt(0.5), new Precise(1), new Precise(0)];
    const [g, minusOne] = [h.neg(), one.neg()];
    const re = [minusOne, g, g, zero, zero, h, h, one];
    const im = [zero, g, h, minusOne, one, g, h, zero];
    const found = run().roots;
    expect(found.map(({ multiplicity }) => multiplicity)).toEqual(Array(8).fill(3));
    for (const [k, { decimal }] of found.entries()) {
      expect(Precise.hypot(re[k].sub(decimal.re), im[k].sub(decimal.im)).lte(decimal.radius)).toBe(
        true,
      );
      expect(decimal.radius.lte("1e-64")).toBe(true);
    }
  });

  test("certifies (76) to 64 digits", () => {
    const found = solved("x^18 - 81x^2 + 18x - 1", 64).roots;
    expect(new Set(found.map((root) => `${root.re} ${root.im}`)).size).toBe(18);
    for (const { decimal } of found) {
      // Every root solves x^9 = ±(9x - 1), where the slope is below 200.
      let [re, im] = [new Precise(1), new Precise(0)];
      for (let k = 0; k < 9; k++)
        [re, im] = [
          re.mul(decimal.re).sub(im.mul(decimal.im)),
          re.mul(decimal.im).add(im.mul(decimal.re)),
        ];
      const [a, b] = [Precise.mul(decimal.re, 9).sub(1), Precise.mul(decimal.im, 9)];
      const residual = Precise.min(
        Precise.hypot(re.sub(a), im.sub(b)),
        Precise.hypot(re.add(a), im.add(b)),
      );
      expect(residual.lte(decimal.radius.mul(200))).toBe(true);
      expect(decimal.radius.lte("1e-65")).toBe(true);
    }
  });

  test("certifies (83), expanded, to 64 digits", () => certifies(EQUATION_83, 64));
  test("certifies (85), expanded, to 64 digits", () => certifies(EQUATION_85, 64));

  test("copes with clusters, multiplicity 20 and scales of 1e400", () => {
    const multiplicity = method === "zhm" ? 1 : 20;
    const shapes = fc.oneof(
      rootSets({ gap: 60, neighbours: 3, groups: 2 }),
      rootSets({ scale: 400, groups: 4, neighbours: 1 }),
      rootSets({ multiplicity, groups: 2, neighbours: 1 }),
      rootSets({
        multiplicity: Math.min(multiplicity, 4),
        gap: 60,
        scale: 400,
        groups: 2,
        neighbours: 1,
      }),
    );
    fc.assert(fc.property(shapes, fc.integer({ min: 1, max: 120 }), certifies), {
      seed,
      numRuns: 8 * effort,
      endOnFailure: true,
    });
  });
});

describe("multiplicity tracking", () => {
  function traceOf(input: Parameters<typeof roots>[0], options: Parameters<typeof roots>[1]) {
    const lines: SweepEvent[] = [];
    const solution = roots(input, { ...options, onSweep: (event) => lines.push({ ...event }) });
    expect(solution.status).toBe("certified");
    return lines;
  }

  test("wum ends on the multiplicities 6, 3, 3, 2 and 1 of an expanded polynomial", () => {
    const known = [
      decimalRoot(11n, 0n, -1, 6),
      decimalRoot(-1n, 2n, 0, 3),
      decimalRoot(-1n, -2n, 0, 3),
      decimalRoot(-3n, 0n, 0, 2),
      decimalRoot(4n, 0n),
    ];
    const last = traceOf(coefficientsWith(known), { method: "wum", digits: 64 }).at(-1)!;
    expect(last.method).toBe("wum");
    expect(last.multiplicities.toSorted()).toEqual([1, 2, 3, 3, 6]);
    last.estimates!.forEach((estimate, i) =>
      expect(estimate).toBeCloseTo(last.multiplicities[i], 6),
    );
  });

  test("gives the sweep at which each estimate settled", () => {
    // At 0.3, 1/N' of (x - 1)^6 (x + 2) is (6/0.7 - 1/2.3)^2 / (6/0.7^2 + 1/2.3^2) = 5.3245...
    const lines = traceOf("(x-1)^6 (x+2)", { method: "wum", start: "0.3, -2.01", digits: 100 });
    expect(lines[0].estimates![0]).toBeCloseTo((6 / 0.7 - 1 / 2.3) ** 2 / (6 / 0.49 + 1 / 5.29), 9);
    expect(lines[0].multiplicities).toEqual([5, 1]);
    const settled = [6, 1].map(
      (m, i) => lines.findLast(({ multiplicities }) => multiplicities[i] !== m)?.sweep ?? 0,
    );
    expect(lines.at(-1)!.multiplicities).toEqual([6, 1]);
    expect(lines.at(-1)!.settled).toEqual(settled.map((lastWrong) => lastWrong + 1));
  });

  test("knows the multiplicity of a start that is exactly a root", () => {
    const lines = traceOf("x^4 - 5x^3 + 9x^2 - 7x + 2", { method: "wum", start: "1, 2.01" });
    expect(lines[0]).toMatchObject({ method: "wum", multiplicities: [3, 1] });
  });

  test("counts a root at 0 in every line", () => {
    for (const { multiplicities } of traceOf("x^3 (x^4 - 4x^2 + 4)", { method: "wum" })) {
      expect(multiplicities.reduce((sum, m) => sum + m)).toBe(7);
      expect(multiplicities.at(-1)).toBe(3);
    }
  });

  test("keeps a root at 0 in its place among the starting points", () => {
    const options = { method: "wkm", start: "1.1, 0.1, -2.1", multiplicities: [2, 3, 1] };
    for (const line of traceOf("x^3 (x^3 - 3x + 2)", options))
      expect(line).toMatchObject({ method: "wkm", multiplicities: [2, 3, 1] });
  });
});

test("recovers from starting points that lead a scheme astray", () => {
  const known = [decimalRoot(1n, 0n, 0, 3), decimalRoot(-2n, 0n, 0, 2), decimalRoot(5n, 0n)];
  for (const start of ["1, 1, 1", "0, 1e300, -1e-300", "100, 200, 300", "-2, 1, 5"]) {
    for (const method of ["wkm", "wum", "mpm"])
      expectGuarantee(
        roots(coefficientsWith(known), { method, start, multiplicities: [3, 2, 1] }),
        known,
      );
  }
});
