// Gao, Li, Cao, Yang and Bai (2022): conjugate gradient directions d⁺ = −a F⁺ + β d − θ y, each of
// which has F⁺·d⁺ ≤ −(1 − γ) ‖F⁺‖².
import { combine, dot } from "../algebra/in-place.js";
import { projectionMethod, type ProjectionRule, type Searched } from "../drivers/projection.js";
import type { MatrixFreeMethod } from "../method.js";
import { between, NOT_NEGATIVE } from "../parameters.js";

/** Overwrites d, given y = F⁺ − F(x). */
type Direction = (searched: Searched, β: number, D: number, γ: number) => void;

function gao(
  id: string,
  [formula, direction]: readonly [string, Direction],
  [test, demand]: readonly [string, ProjectionRule["demand"]],
  note?: string,
): MatrixFreeMethod {
  const entry = {
    id,
    order: 1,
    source: "Gao, Li, Cao, Yang and Bai (2022)",
    formula:
      `hyperplane projection, searching until -F(z).d >= sigma alpha ${test}\n` +
      `y = F(x') - F(x), D = |d|^2 + t |d.y|, beta = F(x').y / D\n${formula}`,
    note: note ?? "For monotone systems.",
  };
  return projectionMethod(entry, {
    sigma: 0.3,
    rho: 0.7,
    phi: 1,
    demand,
    direction(parameters) {
      const t = parameters.number("t", 1, NOT_NEGATIVE);
      const γ = parameters.number("gamma", 0.25, between(0, 1));
      return (searched) => {
        const { Fx, Fnext, d, y } = searched;
        combine(y, 1, Fnext, -1, Fx);
        const D = dot(d, d) + t * Math.abs(dot(d, y));
        direction(searched, dot(Fnext, y) / D, D, γ);
      };
    },
  });
}

const FIRST: readonly [string, Direction] = [
  "d' = -(1 + beta^2 |d|^2 / (4 gamma |F(x')|^2)) F(x') + beta d",
  ({ Fnext, d }, β, _, γ) =>
    combine(d, -(1 + (β * β * dot(d, d)) / (4 * γ * dot(Fnext, Fnext))), Fnext, β, d),
];

const SECOND: readonly [string, Direction] = [
  "d' = -(1 + (F(x').d)^2 |y|^2 / (4 gamma D^2 |F(x')|^2)) F(x') + beta d",
  ({ Fnext, d, y }, β, D, γ) => {
    const excess = (dot(Fnext, d) ** 2 * dot(y, y)) / (4 * γ * D * D * dot(Fnext, Fnext));
    combine(d, -(1 + excess), Fnext, β, d);
  },
];

const THIRD: readonly [string, Direction] = [
  "d' = -F(x') + beta d - theta y, where theta = (F(x').y) |d|^2 / (4 gamma D^2)",
  ({ Fnext, d, y }, β, D, γ) => {
    const θ = (β * dot(d, d)) / (4 * γ * D);
    combine(d, -1, Fnext, β, d);
    combine(d, 1, d, -θ, y);
  },
];

const PLAIN_SEARCH = ["|F(z)| |d|^2", (dd: number, normFz: number) => normFz * dd] as const;

export const gaoNa1 = gao("gao-na1", FIRST, PLAIN_SEARCH);
export const gaoNa2 = gao("gao-na2", SECOND, PLAIN_SEARCH);
export const gaoNa3 = gao(
  "gao-na3",
  THIRD,
  PLAIN_SEARCH,
  "For monotone systems. The paper squares F(x').y in theta, which loses descent.",
);
export const gaoMna1 = gao("gao-mna1", FIRST, [
  "min(|d|^2, |F(z)| |d|^2, -F(x).d)",
  (dd, normFz, descent) => Math.min(dd, normFz * dd, descent),
]);
