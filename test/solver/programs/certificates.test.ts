import { expect, test } from "vitest";
import { driveSync } from "../../../src/execution/drive.js";
import { readWith } from "../../../src/input/reader.js";
import { BigComplex } from "../../../src/number/big-complex.js";
import { provenFrom } from "../../../src/solver/programs/circle.js";
import { proveClaims } from "../../../src/solver/programs/prove.js";

test("the certificate refuses points that are too few, or that share a root", () => {
  const observer = { swept: () => undefined, holds: () => undefined };
  const prove = (text: string, zeros: number, ...points: number[][]) => {
    const claim = {
      factor: { program: readWith(text, {}).program, degree: 4, zeros },
      multiplicity: 1,
      real: true,
      points: points.map(([re, im]) => BigComplex.fromDoubles(re, im)),
    };
    return driveSync(proveClaims([claim], 60, observer))?.length;
  };
  const text = "(x^2 - 2)(x^2 + 3) + 0.001";
  expect(prove(text, 0, [-1.414], [1.414], [0, 1.732])).toBe(3);
  expect(prove("x^2 (x^2 - 2)", 2, [-1.414], [1.414])).toBe(2);
  expect(prove("x (x^3 - 2x)", 1, [-1.414], [1.414], [0])).toBeUndefined();
  expect(prove(text, 0, [1.414], [0, 1.732])).toBeUndefined();
  expect(prove(text, 0, [1.4141], [1.4143], [0, 1.732])).toBeUndefined();
  expect(prove(text, 0, [1.414, 0.001], [0, 1.732])).toBeUndefined();
});

test("mapped discs are refused if they are too few, too wide, or meet", () => {
  const prove = (degree: number, ...discs: number[][]) =>
    provenFrom(
      discs.map(([re, im, radius]) => ({
        ball: { centre: BigComplex.fromDoubles(re, im), radius },
        multiplicity: 1,
      })),
      degree,
      true,
      20,
    );
  const [first, second] = prove(3, [1, 2 ** -40, -40], [2, 1, -40])!;
  expect([first.symmetry, second.symmetry, first.radius > -39, second.room < 0]).toEqual([
    "real",
    "pair",
    true,
    true,
  ]);
  expect(prove(4, [1, 0, -40], [2, 1, -40])).toBeUndefined();
  expect(prove(1, [1, 0, -19])).toBeUndefined();
  expect(prove(2, [1, 0, -40], [1 + 2 ** -30, 0, -40])).toBeUndefined();
  expect(prove(2, [1, 2 ** -35, -40])).toBeUndefined();
});
