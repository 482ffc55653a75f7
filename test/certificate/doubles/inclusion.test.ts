import { expect, test } from "vitest";
import { certifyInDoubles, isProven } from "../../../src/certificate/doubles/inclusion.js";
import { BigComplex } from "../../../src/number/big-complex.js";
import { toWideArray, wideToBig } from "../../../src/number/wide.js";
import { newtonStep } from "../../support/exact-newton.js";

type Points = (number | [number, number])[];

/**
 * The verdicts on these points, for the polynomial with these roots; undefined if one has no radius.
 * Each correction is off by the share `blur` of itself, and says so.
 */
function verdicts(roots: Points, near: Points, { real = true, scale = 0, blur = 2 ** -45 } = {}) {
  const complex = (list: Points) =>
    list.map((x) =>
      typeof x === "number"
        ? BigComplex.fromDoubles(x, 0, scale)
        : BigComplex.fromDoubles(x[0], x[1], scale),
    );
  const [truths, points] = [complex(roots), toWideArray(complex(near))];
  const claimed = near.map((_, i) => {
    const [x, band] = [wideToBig(points, i), points[3 * i + 2]];
    const [re, im] = newtonStep(x, truths).timesPowerOfTwo(-band).toDoubles();
    const step = [re * (1 - blur), im * (1 - blur), 1.01 * blur * Math.hypot(re, im)];
    return { x, step, centre: x.sub(BigComplex.fromDoubles(step[0], step[1], band)) };
  });
  const steps = Float64Array.from(claimed.flatMap(({ step }) => step));
  const found = certifyInDoubles({ degree: roots.length, real, points, steps });
  if (!found?.radii.every((radius) => radius < Infinity)) return undefined;
  return claimed.map(({ x, centre }, i) => ({
    room: found.rooms[i],
    radius: found.radii[i],
    /** To the nearest root, and from the point to the second nearest. */
    miss: Math.min(...truths.map((root) => root.sub(centre).magnitude())),
    next: truths.map((root) => root.sub(x).magnitude()).sort((a, b) => a - b)[1],
  }));
}

/** Those of (x - 1)(x - 2)(x² + 1). */
const quartic: Points = [1, 2, [0, 1], [0, -1]];

test.each([0, 64, -700])("encloses the true roots at the scale 2^%i", (scale) => {
  for (const blur of [2 ** -45, 0.25]) {
    const found = [
      ...verdicts(quartic, [1.001, 1.998, [0.002, 1.001]], { scale, blur })!,
      ...verdicts(quartic, [1.001, 1.998, [0.002, 1], [0, -0.999]], { scale, blur, real: false })!,
    ];
    for (const { miss, radius, room, next } of found) {
      expect(miss).toBeLessThanOrEqual(radius);
      expect(radius).toBeLessThan(scale - 9);
      expect(room).toBeLessThan(next - 0.99);
    }
  }
});

test.each<[string, Points]>([
  ["a point that is near no root", [1, 2.5, [0, 1]]],
  ["two points at one root", [1, 1 + 1e-12, [0, 1]]],
  ["the same point twice", [1, 1, [0, 1]]],
  ["too few points", [1, [0, 1]]],
  ["too few points, all real", [1, 2]],
  ["a pair beside its own conjugate", [1, 2, [0, 1], [0, -1]]],
  [
    "a real root passed off as a conjugate pair",
    [
      [1, 1e-9],
      [0, 1],
    ],
  ],
  ["a complex pair passed off as real", [1, 2, 1e-9, -1e-9]],
])("refuses %s", (_, points) => {
  for (const scale of [0, 300]) expect(verdicts(quartic, points, { scale })).toBeUndefined();
});

test("a point of a complex polynomial does not stand for its conjugate", () => {
  expect(verdicts(quartic, [1, 2, [0, 1]], { real: false })).toBeUndefined();
});

test("refuses a double root passed off as two simple ones", () => {
  for (const gap of [1e-2, 1e-8, 1e-15]) {
    expect(verdicts([1, 1], [1 - gap, 1 + gap])).toBeUndefined();
    expect(verdicts([1, 1], [[1, gap]])).toBeUndefined();
  }
});

test("the room of a pair misses the real axis", () => {
  const pair: Points = [
    [1, 1e-6],
    [1, -1e-6],
  ];
  expect(verdicts(pair, pair.slice(0, 1))![0].room).toBeLessThan(Math.log2(1e-6));
});

test("encloses a root when all the others pull from one side", () => {
  const others = Array.from({ length: 40 }, (_, k) => 1.25 + k / 2 ** 20);
  const found = Array.from({ length: 30 }, (_, k) =>
    verdicts([1, ...others], [1 + 2 ** -k / 8, ...others]),
  ).filter((verdict) => verdict !== undefined);
  expect(found.length).toBeGreaterThan(15);
  for (const [{ miss, radius }] of found) expect(miss).toBeLessThanOrEqual(radius);
});

test("a correction that seems to be zero proves nothing if its error is large", () => {
  const points = toWideArray([BigComplex.ONE]);
  const radius = (error: number) =>
    certifyInDoubles({ degree: 1, real: true, points, steps: Float64Array.of(0, 0, error) })!
      .radii[0];
  expect([radius(0.06) < 0, radius(0.07)]).toEqual([true, Infinity]);
});

test("a root is proven only with its bits, and with ten more inside its room", () => {
  const points = toWideArray([BigComplex.of(8n)]);
  const claim = { degree: 1, real: true, points, steps: new Float64Array(3) };
  const has50Bits = (radius: number, room: number) =>
    isProven(claim, { radii: Float64Array.of(radius), rooms: Float64Array.of(room) }, 0, 50);
  expect([has50Bits(-47.01, 0), has50Bits(-47, 0)]).toEqual([true, false]);
  expect([has50Bits(-60, -50), has50Bits(-60, -50.01)]).toEqual([true, false]);
});
