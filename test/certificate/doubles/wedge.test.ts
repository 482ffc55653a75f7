// The divided proof, handed points that are right and points that are wrong.
import { expect, test } from "vitest";
import {
  borderOf,
  bystandersOf,
  certifyInWedge,
  neighboursOf,
  wedgesOf,
} from "../../../src/certificate/doubles/wedge.js";
import { pickWide } from "../../../src/number/wide.js";
import { seededRandom } from "../../support/seeded.js";

const COUNT = 8;
const at = (turns: number, radius = 1) => [
  radius * Math.cos(2 * Math.PI * turns),
  radius * Math.sin(2 * Math.PI * turns),
  0,
];

function claimsOf(list: number[][], real: boolean, degree = (real ? 2 : 1) * list.length) {
  const all = Float64Array.from(list.flat());
  const wedges = wedgesOf(COUNT, all);
  return Array.from({ length: COUNT }, (_, index) => {
    const points = pickWide(
      all,
      [...list.keys()].filter((i) => wedges[i] === index),
    );
    return { degree, real, points, steps: new Float64Array(points.length).fill(2 ** -60) };
  });
}

function verdictsOf(claims: ReturnType<typeof claimsOf>) {
  const borders = claims.map((claim, index) => borderOf(claim, { index, count: COUNT })!);
  return neighboursOf(borders, claims[0].degree)?.map((neighbours, index) =>
    certifyInWedge(claims[index], { index, count: COUNT }, neighbours),
  );
}

test.each([true, false])("no room reaches half way to another point; real: %s", (real) => {
  const random = seededRandom(9);
  // Most points crowd one wedge, so that the halos are thin, and the rest lie about their limits.
  const crowd = Array.from({ length: 1000 }, () => at(0.2 + 0.04 * random(), 1 + random()));
  const halo = 16 / ((real ? 2 : 1) * 1027);
  const sparse = [0, 1, 2, 5, 6, 7, 8].flatMap((edge) =>
    [1e-9, -1e-7, 1.02 * halo, -0.98 * halo].map((aside, k) =>
      at(edge / 16 + aside, 1 + (k % 2) * 1e-7),
    ),
  );
  const list = [...crowd, ...sparse, at(5 / 16 - 1e-9, 3), at(5 / 16 + 1.001 * halo, 3)].filter(
    ([, im]) => !real || im > 0,
  );
  const claims = claimsOf(list, real);
  const everyPoint = real
    ? list.flatMap(([re, im]) => [
        [re, im],
        [re, -im],
      ])
    : list;
  verdictsOf(claims)!.forEach(({ rooms }, index) =>
    rooms.forEach((room, i) => {
      const [re, im] = claims[index].points.subarray(3 * i);
      const distances = everyPoint.map(([x, y]) => Math.hypot(x - re, y - im) || Infinity);
      const half = Math.min(...distances) / 2;
      expect(2 ** room).toBeLessThan(half);
      expect(2 ** room).toBeGreaterThan(0.98 * Math.min(half, 1.9 * halo));
    }),
  );
});

const circle = Array.from({ length: 600 }, (_, k) => at((k + 0.5) / 600));
const isProven = (list: number[][], degree?: number) =>
  verdictsOf(claimsOf(list, false, degree))?.every(({ radii }) =>
    radii.every((radius) => radius < -50),
  );

test("two wedges cannot both claim a root on their common edge", () => {
  expect(isProven([...circle, at(1 / 8 + 1e-5), at(1 / 8 - 1e-5)])).toBe(true);
  expect(isProven([...circle, at(1 / 8 + 1e-16), at(1 / 8 - 1e-16)])).toBe(false);
});

test("the points must number the degree", () => {
  expect([599, 600, 601].map((degree) => isProven(circle, degree))).toEqual([
    undefined,
    true,
    undefined,
  ]);
});

test("a claim has no border if a point has strayed, or a real one has a point below the axis", () => {
  const borderWith = (point: number[], real = false) =>
    borderOf(
      { degree: 1024, real, points: Float64Array.from(point), steps: new Float64Array(3) },
      { index: 2, count: COUNT },
    );
  const tolerance = 16 / 1024 / 8;
  for (const [edge, out] of [
    [2 / 16, -1],
    [3 / 16, 1],
  ]) {
    expect(borderWith(at(edge + 0.99 * out * tolerance))?.roots).toBe(1);
    expect(borderWith(at(edge + 1.01 * out * tolerance))).toBeUndefined();
  }
  expect(borderWith(at(0.15), true)?.roots).toBe(2);
  expect(borderWith(at(-0.15), true)).toBeUndefined();
});

test("a real point is one root, and the cap on a room shrinks with the modulus", () => {
  const wedge = { index: 0, count: COUNT };
  const points = Float64Array.from([2 ** -20, 0, 0]);
  const claim = { degree: 1024, real: true, points, steps: new Float64Array(3) };
  expect(borderOf(claim, wedge)?.roots).toBe(1);
  // A halo is 1/64 of a turn, so unseen points are further off than a sixteenth of the modulus.
  expect(certifyInWedge(claim, wedge, new Float64Array(0)).rooms[0]).toBeCloseTo(-25, 2);
});

test("another factor's root is shown to the wedges beside it, and its disc sets the least room", () => {
  const root = (re: string, im: string, radius: string) => ({
    re,
    im,
    radius,
    multiplicity: 1,
    real: false,
  });
  const { centres, leastRoom } = bystandersOf([root("0.25", "-2", "1e-9")], true, COUNT);
  expect(centres.map((centre) => [...centre].join())).toEqual(
    Array.from({ length: COUNT }, (_, k) => (k >= 2 && k <= 4 ? "0.25,2,0" : "")),
  );
  expect(bystandersOf([root("0.25", "-2", "0")], false, COUNT).centres[3][1]).toBe(-2);
  expect(2 ** leastRoom).toBeGreaterThan(50e-9 + 2.25 * 2 ** -51);
  expect(2 ** leastRoom).toBeLessThan(50 * 1.001e-9);

  const leastOf = (re: string) => bystandersOf([root(re, "0", "0")], true, COUNT).leastRoom;
  expect(leastOf("8")).toBeGreaterThan(-48);
  expect(2 ** leastOf("1e-250")).toBeGreaterThan(1.9e-250);
  expect(["1e400", "0"].map(leastOf)).toEqual([Infinity, -Infinity]);
});
