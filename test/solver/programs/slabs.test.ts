import { expect, test } from "vitest";
import { driveSync } from "../../../src/execution/drive.js";
import { readWith } from "../../../src/input/reader.js";
import { BigComplex } from "../../../src/number/big-complex.js";
import { rootsIn } from "../../../src/result/listing.js";
import { cutsOf, fenceOf, proveMostInDoubles } from "../../../src/solver/programs/in-doubles.js";
import { gapsInSlab, judging } from "../../../src/solver/programs/slabs.js";

const wide = (points: number[][]) =>
  Float64Array.from(points.flatMap(([re, im = 0]) => [re, im, 0]));
const factorOf = (text: string, degree: number) => ({
  program: readWith(text, {}).program,
  degree,
  zeros: 0,
});

test("a slab's gaps allow for conjugates, and for the points that it does not see", () => {
  const points = wide([[100], [100.5, 50], [101], [110, 0.25], [120], [122, 50], [124]]);
  const gaps = (real: boolean, from: number, to: number, halo: number) =>
    [...gapsInSlab({ real, points }, from, to, halo)].map((gap) => 2 ** gap);
  const expectJustUnder = (found: number[], expected: number[]) =>
    expect(found.map((gap, k) => gap / expected[k])).toEqual(
      expected.map(() => expect.closeTo(0.998, 2.4)),
    );
  expectJustUnder(gaps(true, 2, 5, 1), [1, 0.5, 4]);
  expectJustUnder(gaps(false, 2, 5, 1), [1, 9, 4]);
  expectJustUnder(gaps(false, 2, 5, 0), [0.5, 9, 2]);
  expectJustUnder(gaps(false, 0, 1, 9), [1]);
  expectJustUnder(gaps(false, 6, 7, 9), [4]);
});

test("doubles leave a point that is rough, crowded, or perhaps an exact root", () => {
  const isDone = (text: string, points: number[][], bits: number = 55) => {
    const sorted = { factor: factorOf(text, 2), real: true, points: wide(points) };
    return judging.prepare(sorted, { bits, length: 2, block: 1 })(1).radii[0] < Infinity;
  };
  const [root, text] = [1000 * Math.SQRT2, "x^2 - 2e6"];
  expect(isDone(text, [[-root], [root]])).toBe(true);
  expect(isDone(text, [[-root], [root]], 110)).toBe(false);
  expect(isDone(text, [[-root], [root * (1 + 2 ** -41)]])).toBe(true);
  expect(isDone(text, [[-root], [root * (1 + 2 ** -39)]])).toBe(false);
  expect(isDone(text, [[root * (1 - 2 ** -34)], [root]])).toBe(true);
  expect(isDone(text, [[root * (1 - 2 ** -36)], [root]])).toBe(false);
  expect(isDone("x^2 - 9", [[-3], [3]])).toBe(false);
});

test("a fence is half the room, or a quarter of the least room that doubles prove", () =>
  expect([-10, -90].map((room) => fenceOf(BigComplex.of(8n), room))).toEqual([-11, -35]));

test("the list is cut only between real parts that are far apart", () => {
  const parts = [0, 0, 0, 1, 1, 1 + 2 ** -29, 2, 2 + 2 ** -27, 2.5, 3];
  expect(cutsOf(wide(parts.map((re, i) => [re, i === 4 ? 1024 : i])), 2)).toEqual([0, 3, 6, 8, 10]);
});

function listed(text: string, real: boolean, apart: number[][], close: BigComplex[] = []) {
  const claim = { factor: factorOf(text, 4), multiplicity: 1, real, points: close };
  const work = proveMostInDoubles(claim, wide(apart), { digits: 17, known: [] }, () => undefined);
  return driveSync(work)?.flatMap((part) => rootsIn(new TextDecoder().decode(part)));
}

test("the roots that doubles and big floats prove must add up to the degree", () => {
  const text = "(x^2 - 2)(x^2 + 3) + 1e-40";
  const [a, b] = [Math.SQRT2, Math.sqrt(3)];
  const all = [[-a], [a + 1e-9, 1e-12], [0, b], [0, -b]];
  expect(listed(text, true, all)?.map(({ real }) => real)).toEqual([true, false, false, true]);
  expect(listed(text, false, all)?.map(({ real }) => real)).toEqual([false, false, false, false]);
  expect(listed(text, true, all.slice(1))).toBeUndefined();
  expect(listed(text, false, all.slice(0, 3))).toBeUndefined();
  // Newton's method takes the second point to the root of the first, which is beyond its fence.
  expect(listed(text, true, [[a], [a + 1e-3], [0, b]])).toBeUndefined();
});

test("roots that round to one double are listed among the others", () => {
  const close = [-1n, 1n].map((sign) => BigComplex.of(2n ** 100n + sign, 0n, -100));
  const text = "(x^2 - 3)((x - 1)^2 - 1/2^200) + 1e-99";
  const found = listed(text, true, [[Math.sqrt(3)], [-Math.sqrt(3)]], close);
  expect(found?.map(({ re }) => re.slice(0, 6))).toEqual(["-1.732", "0.9999", "1.0000", "1.7320"]);
});
