import { expect, test } from "vitest";
import { driveSync } from "../../src/execution/drive.js";
import { repulsionByMultipoles } from "../../src/sweeps/multipole/whole.js";
import { seededRandom } from "../support/seeded.js";

const random = seededRandom(3);
const onCircle = (radius: number, angle: number) => [
  radius * Math.cos(angle),
  radius * Math.sin(angle),
  0,
];

test.each([
  ["near a circle", () => onCircle(1 + 0.001 / (random() - 0.5), 7 * random())],
  ["on a line", () => [0, random(), 0]],
  ["over many decades", () => onCircle(10 ** (12 * random() - 6), 7 * random())],
])("matches the plain sums for points %s", (_, point) => {
  const points = Float64Array.from(Array.from({ length: 3000 }, point).flat());
  const targets = Uint32Array.from({ length: 100 }, (_, k) => 2999 - 29 * k);
  const sums = driveSync(repulsionByMultipoles(points, targets));
  targets.forEach((i, k) => {
    let [re, im, size] = [0, 0, 0];
    for (let j = 0; j < 3000; j++) {
      if (j === i) continue;
      const [x, y] = [points[3 * i] - points[3 * j], points[3 * i + 1] - points[3 * j + 1]];
      [re, im, size] = [
        re + x / (x * x + y * y),
        im - y / (x * x + y * y),
        size + 1 / Math.hypot(x, y),
      ];
    }
    expect(Math.hypot(sums[3 * k] - re, sums[3 * k + 1] - im)).toBeLessThan(3e-4 * size);
  });
});
