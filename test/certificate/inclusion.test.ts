import { expect, test } from "vitest";
import { driveSync } from "../../src/execution/drive.js";
import { BigComplex } from "../../src/number/big-complex.js";
import { exact } from "../../src/number/exact.js";
import { expand } from "../../src/polynomial/arithmetic.js";
import type { Polynomial } from "../../src/polynomial/polynomial.js";
import {
  verdictNear,
  certify,
  enclosureRadius,
  provenRoot,
} from "../../src/certificate/inclusion.js";
import { polish } from "../../src/solver/refine/polish.js";
import { quickCorrections } from "../../src/sweeps/corrections.js";
import { InputError, roots } from "../../src/index.js";
import { newtonStep } from "../support/exact-newton.js";
import { polynomialOf } from "../support/seeded.js";

type Points = (number | [number, number])[];
const big = (points: Points) =>
  points.map((x) =>
    typeof x === "number" ? BigComplex.fromDoubles(x) : BigComplex.fromDoubles(...x),
  );

function enclosures(...claims: [Polynomial, Points][]) {
  const corrected = claims.map(([base, points]) => ({
    base,
    multiplicity: 1,
    corrections: driveSync(quickCorrections(base, big(points))),
  }));
  return certify(corrected).flatMap((verdicts) => verdicts.map(({ enclosure }) => enclosure));
}

const isProven = (...claims: [Polynomial, Points][]) => enclosures(...claims).every(Boolean);

/** (x - 1)(x - 2)(x² + 1). */
const quartic = polynomialOf([2, -3, 3, -3, 1]);

test("encloses the true roots, from points that are only near them", () => {
  const found = enclosures([quartic, [1.001, 1.998, [0.002, 1.001]]]);
  big([1, 2, [0, 1]]).forEach((root, i) => {
    expect(found[i]!.centre.sub(root).magnitude()).toBeLessThan(found[i]!.radius);
    expect(found[i]!.radius).toBeLessThan(-12);
  });
});

test.each<[string, Points]>([
  ["a point that is near no root", [1, 2.5, [0, 1]]],
  ["two points at one root", [1, 1 + 1e-12, [0, 1]]],
  ["the same point twice", [1, 1, [0, 1]]],
  ["too few points", [1, [0, 1]]],
  ["too many points", [1, 2, [0, 1], 5]],
  [
    "a real root passed off as a conjugate pair",
    [
      [1, 1e-9],
      [0, 1],
    ],
  ],
  ["a complex pair passed off as real", [1, 2, 1e-9, -1e-9]],
])("refuses %s", (_, points) => {
  expect(isProven([quartic, points])).toBe(false);
});

test("a point of a complex factor does not stand for its conjugate", () => {
  // (x - i)(x - 2).
  const f = polynomialOf([exact(0n, 2n), exact(-2n, -1n), 1]);
  expect([isProven([f, [[0, 1]]]), isProven([f, [[0, 1], 2]])]).toEqual([false, true]);
});

test("refuses a double root passed off as two simple ones", () => {
  const square = expand([{ base: polynomialOf([-1, 1]), multiplicity: 2 }]);
  for (const gap of [1e-2, 1e-8, 1e-15]) {
    expect(isProven([square, [1 - gap, 1 + gap]])).toBe(false);
    expect(isProven([square, [[1, gap]]])).toBe(false);
  }
});

test("refuses two factors that share a root", () => {
  expect(isProven([polynomialOf([-1, 1]), [1]], [polynomialOf([-1, 0, 1]), [1 + 1e-10, -1]])).toBe(
    false,
  );
  expect(isProven([polynomialOf([-3, 1]), [3]], [polynomialOf([-1, 0, 1]), [1 + 1e-10, -1]])).toBe(
    true,
  );
});

test("encloses a root when all the others pull from one side", () => {
  const truths = big([1, ...Array.from({ length: 40 }, (_, k) => 1.25 + k / 2 ** 20)]);
  // The certifier reads only the degree of the base, and that it is real.
  const base = polynomialOf(Array.from({ length: 42 }, () => 1));
  const found = Array.from({ length: 30 }, (_, k) => {
    const corrections = [...big([1 + 2 ** -k / 8]), ...truths.slice(1)].map((x) => {
      const centre = newtonStep(x, truths);
      return { x, step: { centre, radius: centre.magnitude() - 300 } };
    });
    return certify([{ base, multiplicity: 1, corrections }])[0][0].enclosure;
  }).filter((enclosure) => enclosure !== undefined);
  expect(found.length).toBeGreaterThan(15);
  for (const { centre, radius } of found) expect(centre.sub(1).magnitude()).toBeLessThan(radius);
});

test("the radius is that of Theorem 2, and there is none unless Theorem 1 applies", () => {
  for (const [step, error, n, room] of [
    [1, 0, 5, 20.01],
    [3, 0.5, 1000, 12_001],
    [1e-9, 1e-12, 7, 0.25],
  ]) {
    const radius = (within: number) =>
      2 ** enclosureRadius(Math.log2(step), Math.log2(error), n, Math.log2(within));
    const ratio = radius(room) / (error + ((4 / 3) * n * step ** 2) / room);
    expect(ratio).toBeGreaterThan(1.0001);
    expect(ratio).toBeLessThan(1.01);
    expect(radius(3.999 * n * step)).toBe(Infinity);
  }
});

test("a room reaches halfway to the nearest point or conjugate, of any factor", () => {
  const claim = (base: Polynomial, points: Points) => ({
    base,
    multiplicity: 1,
    corrections: big(points).map((x) => ({ x, step: undefined })),
  });
  const rooms = certify([
    claim(quartic, [1, 2, [0, 1]]),
    claim(polynomialOf([exact(0n, 9n), 8]), [[0, -1.125]]),
    claim(polynomialOf([257, -512, 256]), [[1, 1 / 16]]),
  ]).flatMap((verdicts) => verdicts.map(({ room }) => room));
  [-5, -1, -4, -4, -5].forEach((room, i) => {
    expect(rooms[i]).toBeLessThan(room);
    expect(rooms[i]).toBeGreaterThan(room - 0.01);
  });
});

test("a root is proven only to the bits asked for, and well inside its room", () => {
  const [onAxis, off] = big([8, [8, 1e-9]]);
  const proven = (radius: number, room: number, x = onAxis, real = true) =>
    provenRoot(
      { base: quartic, multiplicity: 1 },
      real,
      x,
      { room, enclosure: { centre: off, radius } },
      20,
    );
  expect(proven(-17.1, 0)).toMatchObject({ symmetry: "real", centre: { im: 0n }, radius: -17.1 });
  expect(proven(-17.1, 0, off)).toMatchObject({ symmetry: "pair", centre: off });
  expect(proven(-17.1, 0, onAxis, false)).toMatchObject({ symmetry: "none", centre: off });
  expect(proven(-16.9, 0)).toBeUndefined();
  expect(proven(-30, -20.1)).toBeUndefined();
  expect(proven(-30, -19.9)).toBeDefined();
  expect(proven(NaN, 0)).toBeUndefined();
});

test("polishing gives up on points that claim an accuracy that they lack", () => {
  const points = big([1, 1.25, [0, 1], [0, -1]]).map((x) => ({ x, error: -50 }));
  const observer = { swept: () => undefined, holds: () => undefined };
  expect(
    driveSync(polish([{ base: quartic, multiplicity: 1, points }], 60, observer)),
  ).toBeUndefined();
});

test.each([
  ["x^3 - 3x + 2", [1, 1, 1], "2,1"],
  ["x^3 - 3x + 2", [3], "2,1"],
  ["(x - 1)(x - 1 - 1e-50)", [2], "1,1"],
])("refuses wrong multiplicities for %s", (text, multiplicities, proven) => {
  for (const method of ["auto", "wkm"]) {
    expect(() => roots(text, { multiplicities, method })).toThrow(InputError);
    expect(() => roots(text, { multiplicities, method })).toThrow(`proven to be ${proven}`);
  }
});

test("a point that moves on keeps only the room that lies within its old one", () => {
  const f = polynomialOf([-2, 0, 1]);
  const before = { x: BigComplex.fromDoubles(1.5), room: -1 };
  const step = { centre: BigComplex.fromDoubles(2 ** -30), radius: -80 };
  const near = (re: number, im = 0) =>
    verdictNear(before, { x: BigComplex.fromDoubles(re, im), step }, f);
  expect(2 ** near(1.375).room).toBeLessThan(0.375);
  expect(2 ** near(1.375).room).toBeGreaterThan(0.374);
  expect(near(1.375).enclosure).toBeDefined();
  expect(near(2.1).enclosure).toBeUndefined();
  // Off the axis it would stand for two roots.
  expect(near(1.375, 2 ** -20).enclosure).toBeUndefined();
});
