// Gauss's method: the orbit of a satellite from two positions and the time between them, with the
// data of Andreu et al. (2013). Lengths are in Earth radii. The Tundra positions are computed from
// that orbit's elements, since the paper's are incomplete.
import { solveSystem } from "rootsweep/nonlinear";

const { acos, atan2, cos, hypot, sin, sqrt, PI } = Math;

/** The Earth's gravitational constant, in radii^1.5 a minute. */
const K = 0.07436574;

const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const cross = ([a, b, c], [d, e, f]) => [b * f - c * e, c * d - a * f, a * e - b * d];
const degrees = (angle) => ((angle * 180) / PI + 360) % 360;

function elements(r1, r2, days) {
  const [R1, R2, tau] = [hypot(...r1), hypot(...r2), K * 1440 * days];
  const spread = acos(dot(r1, r2) / (R1 * R2));
  const c = 2 * sqrt(R1 * R2) * cos(spread / 2);
  const [l, m] = [(R1 + R2) / (2 * c) - 1 / 2, tau ** 2 / c ** 3];

  // y is the ratio of the sector to the triangle, and dE the change in eccentric anomaly.
  const { status, reason, x } = solveSystem(
    [`y^2 = ${m} / (${l} + sin(dE/4)^2)`, `y^2 (y - 1) = ${m} (dE - sin(dE)) / sin(dE/2)^3`],
    { method: "najc2", start: { y: sqrt(m / (l + sin(spread / 4) ** 2)), dE: spread } },
  );
  if (status !== "converged") throw new Error(reason);
  const [y, dE] = x;

  const a = (tau / (y * c * sin(dE / 2))) ** 2;
  const [f, g] = [1 - (a / R1) * (1 - cos(dE)), tau - a ** 1.5 * (dE - sin(dE))];
  const velocity = r1.map((entry, k) => (r2[k] - f * entry) / g);
  const h = cross(r1, velocity);
  const toPerigee = cross(velocity, h).map((entry, k) => entry - r1[k] / R1);
  const node = [-h[1], h[0], 0];
  return {
    a,
    e: hypot(...toPerigee),
    inclination: degrees(acos(h[2] / hypot(...h))),
    node: degrees(atan2(h[0], -h[1])),
    perigee: degrees(atan2(dot(cross(node, toPerigee), h) / hypot(...h), dot(node, toPerigee))),
  };
}

const arcs = {
  "Orbit I": [
    [2.46080928705339, 2.04052290636432, 0.14381905768815],
    [1.9880415557482, 2.50333354505224, 0.31455350605251],
    0.01044412,
  ],
  Tundra: [
    [-2.028625640345332, -0.7463889054750671, -4.322222156844465],
    [4.243719109567936, -1.68938123536833, 6.797253138197942],
    0.399753,
  ],
};

for (const [name, arc] of Object.entries(arcs)) {
  const found = Object.entries(elements(...arc)).map(
    ([key, value]) => `${key} = ${value.toFixed(8)}`,
  );
  console.log(`${name}: ${found.join(", ")}`);
}
