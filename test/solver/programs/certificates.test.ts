import { expect, test } from "vitest";
import { driveSync } from "../../../src/execution/drive.js";
import { readWith } from "../../../src/input/reader.js";
import { BigComplex } from "../../../src/number/big-complex.js";
import { provenFrom } from "../../../src/solver/programs/substitution.js";
import { proveClaims, roomsOf } from "../../../src/solver/programs/prove.js";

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

test("mapped discs count with their multiplicity, and have mirror images only if the series is real", () => {
  const found = [
    { ball: { centre: BigComplex.fromDoubles(1, 2 ** -41), radius: -40 }, multiplicity: 2 },
    { ball: { centre: BigComplex.fromDoubles(2, 1), radius: -40 }, multiplicity: 3 },
  ];
  expect(provenFrom(found, 8, true, 20)).toHaveLength(2);
  expect(provenFrom(found, 5, false, 20)?.map(({ centre }) => centre)).toEqual(
    found.map(({ ball }) => ball.centre),
  );
});

test("the points of a complex factor stand for themselves alone", () => {
  const factor = { program: readWith("x^2 - 2i + 0.001", {}).program, degree: 2, zeros: 0 };
  const points = [1, -1].map((sign) => BigComplex.fromDoubles(sign, sign));
  const observer = { swept: () => undefined, holds: () => undefined };
  const roots = driveSync(
    proveClaims([{ factor, multiplicity: 1, real: false, points }], 60, observer),
  );
  expect(roots?.map(({ symmetry }) => symmetry)).toEqual(["none", "none"]);
});

test("a room reaches half way to any point or conjugate, and stays within its fence", () => {
  const at = (re: number, im: number, real: boolean, fence?: object) =>
    ({ claim: { real }, x: BigComplex.fromDoubles(re, im), fence }) as never;
  const fence = { centre: BigComplex.of(305n), radius: 4 };
  const points = [at(100, 1, true), at(200, 9, true), at(200, -8, false), at(300, 0, true, fence)];
  const rooms = roomsOf([
    ...points,
    at(400, 1, false),
    at(400, 7, true),
    at(500, 0, true),
    at(502, 0, true),
  ]);
  expect(rooms.map((room, k) => 2 ** room / [1, 0.5, 0.5, 11, 3, 3, 1, 1][k])).toEqual(
    rooms.map(() => expect.closeTo(0.998, 2.4)),
  );
});
