import fc from "fast-check";
import { expect, test } from "vitest";
import { decode, encode } from "../../workers/bytes.js";

const plainData = fc.anything({
  withBigInt: true,
  withMap: true,
  withSet: true,
  withTypedArray: true,
});

test("gives back any plain data, as a structured clone would", () => {
  const survives = (value: unknown) => {
    expect(decode(encode(value))).toEqual(structuredClone(value));
  };
  fc.assert(fc.property(plainData, survives), { seed: 1, numRuns: 500 });
  survives([
    -0,
    NaN,
    -Infinity,
    5e-324,
    0n,
    -(7n ** 900n),
    undefined,
    null,
    "√2 😀",
    "x".repeat(70_000),
  ]);
  survives(new Float64Array([1, -0, NaN, 4]).subarray(1, 3));
});

test("gives equal values equal bytes, however they are held", () => {
  const point = { re: 1n };
  const holey = new Array(2).fill(point);
  expect(encode([holey, 0.5 + 0.5])).toEqual(encode([[{ re: 1n }, { re: 1n }], 1]));
});

test("takes eight bytes for each double of an array, and reads them where they lie", () => {
  const doubles = Float64Array.from({ length: 1000 }, (_, k) => k / 7);
  expect(encode(doubles).length).toBe(8008);
  const bytes = encode(["odd", doubles]);
  expect((decode(bytes) as Float64Array[])[1].buffer).toBe(bytes.buffer);
  expect(decode(Uint8Array.of(0, ...bytes).subarray(1))).toEqual(["odd", doubles]);
});

test("refuses what is not data", () => {
  expect(() => encode({ run() {} })).toThrow("a Function is not plain data");
  expect(() => encode([new Number(2)])).toThrow("a Number is not plain data");
});

test("refuses bytes that are cut short, or that claim more than there is", () => {
  const bytes = encode({ list: [1n, "two", new Uint32Array(3)] });
  for (let length = 0; length < bytes.length; length++)
    expect(() => decode(bytes.subarray(0, length))).toThrow(RangeError);
  expect(() => decode(Uint8Array.of(8, 255, 255, 255, 255, 15))).toThrow(RangeError);
});

test("keeps a key named __proto__ as a key", () => {
  const value = decode(encode(JSON.parse('{"__proto__": {"admin": true}}')));
  expect(Object.getPrototypeOf(value)).toBe(Object.prototype);
  expect(Object.keys(value as object)).toEqual(["__proto__"]);
});

test("keeps long arrays among short values in order, and in line", () => {
  const arrays = [3, 600, 5000, 40, 70_000].map((length) =>
    Float64Array.from({ length }, (_, k) => k / length),
  );
  const value = arrays.map((array, k) => ({ name: "x".repeat(9001 * k), array }));
  const bytes = encode(value);
  const read = decode(bytes) as typeof value;
  expect(read).toEqual(value);
  expect(read.slice(1).every(({ array }) => array.buffer === bytes.buffer)).toBe(true);
});

test("gives back a long list of integers on both sides of the shared range", () => {
  const integers = Array.from({ length: 70_000 }, (_, k) => BigInt(k - 35_000));
  const read = decode(encode([...integers, ...integers]));
  expect(String(read)).toBe(String([integers, integers]));
});
