import { decode } from "fast-png";
import { expect, it } from "vitest";
import { basins } from "../../dist/nonlinear.js";
import { threads } from "../../dist/workers.js";

it("splits the plane down the middle for Newton's method on z² - 1, as Cayley showed", async () => {
  const { png, share, roots } = await basins("z^2 - 1", {
    method: "newton",
    size: 41,
    region: [-2, 2, -1, 1],
  });
  const { width, height, data } = decode(png);
  const pixel = (j, k) => [...data.subarray(3 * (k * width + j), 3 * (k * width + j + 1))];
  const colourOf = (re) => [
    ...Buffer.from(roots.find((root) => root.re === re).colour.slice(1), "hex"),
  ];
  expect([width, height, share]).toEqual([41, 21, 40 / 41]);
  expect([pixel(10, 10), pixel(30, 10), pixel(20, 3)]).toEqual([
    colourOf(-1),
    colourOf(1),
    [0, 0, 0],
  ]);
  // A start that takes longer is darker.
  pixel(21, 10).forEach((channel, c) => expect(channel).toBeLessThan(pixel(28, 10)[c]));
});

it("puts the upper half plane at the top", async () => {
  const { png, roots } = await basins("z^2 + 1", {
    method: "newton",
    size: 3,
    region: [-1, 1, -1, 1],
  });
  const top = Buffer.from(decode(png).data.subarray(3, 6)).toString("hex");
  expect(roots.find(({ colour }) => colour === `#${top}`)).toMatchObject({ re: 0, im: 1 });
});

it("gives the same picture on threads, and the share of an independent run", async () => {
  const options = {
    method: "jamali-20",
    region: "-5,5,-5,5",
    size: 100,
    iterations: 10,
    tolerance: 1e-10,
  };
  const executor = threads(2);
  const threaded = await basins("z^3 + 1", { ...options, executor }).finally(() =>
    executor.close(),
  );
  expect(threaded).toEqual(await basins("z^3 + 1", options));
  expect(threaded.roots).toHaveLength(3);
  expect(Math.abs(threaded.share - 0.9058)).toBeLessThan(0.01);
});

it("takes neither a pole nor an underflow for a root", async () => {
  expect((await basins("1/z", { method: "wum-predictor", size: 10 })).share).toBe(0);
  expect(
    (await basins("exp(z)", { method: "newton", size: 10, region: [-800, -700, 0, 1] })).share,
  ).toBe(0);
});

it("takes a JavaScript function", async () => {
  const { share, roots } = await basins((z) => z.mul(z).sub(1), { method: "halley", size: 10 });
  expect([share, roots.map(({ re }) => re).sort()]).toEqual([1, [-1, 1]]);
});

it("is partial when it is stopped, and refuses a size that it cannot hold", async () => {
  expect(await basins("z^2 - 1", { size: 9, signal: AbortSignal.abort("enough") })).toMatchObject({
    status: "partial",
    reason: "enough",
  });
  await expect(basins("z^2 - 1", { size: 1e6 })).rejects.toThrow(/2 to 4000/);
});
