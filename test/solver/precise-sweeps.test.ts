import { expect, test } from "vitest";
import { gapsOf } from "../../src/certificate/neighbours.js";
import { driveSync } from "../../src/execution/drive.js";
import { wideToBig } from "../../src/number/wide.js";
import { multiply } from "../../src/polynomial/arithmetic.js";
import { locate } from "../../src/solver/isolate.js";
import { sweepPrecisely, unsettledLeaders } from "../../src/solver/separate/precise-sweeps.js";
import { polynomialOf } from "../support/seeded.js";

test("precise sweeps settle the roots that are lost in the noise of doubles", () => {
  // The roots of unity of order 401, but for 1, and 12 more that hide those near -1.
  const others = Array.from({ length: 12 }, (_, k) => polynomialOf([110 + 3 * k, 100]));
  const f = others.reduce(multiply, polynomialOf(new Array(401).fill(1)));
  const observer = { swept: () => undefined, holds: () => undefined };
  const { iterates, gaps } = driveSync(locate(f, observer, { variant: 0 }));
  const active = unsettledLeaders(iterates, gaps);
  expect(active.length).toBeGreaterThan(10);
  driveSync(sweepPrecisely(f, iterates, active, observer));
  expect(unsettledLeaders(iterates, gapsOf(iterates.points))).toEqual([]);
  const points = Array.from(gaps, (_, i) => wideToBig(iterates.points, i));
  const ofUnity = points.filter((x) => x.at(80).pow(401).sub(1).magnitude() < -24);
  expect(new Set(ofUnity.map((x) => Math.round(401 * x.turns()))).size).toBe(400);
});
