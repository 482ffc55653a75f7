// The least ½‖H s − h‖² + ζ‖s‖₁, as a monotone system (Ahmed et al.). With s = u − v, u, v ≥ 0 and
// g = Hᵀ(H s − h), the minimum is where min(u, ζ + g) and min(v, ζ − g) vanish. The system is
// monotone only if ‖H‖₂ ≤ 1, so scale H first. The two examples beside this file use it.
import { solveSystem } from "rootsweep/nonlinear";

/** H and its transpose are functions on vectors. */
export function lasso({ H, transposeH, h, zeta, tolerance, iterations }) {
  const guess = transposeH(h);
  const n = guess.length;
  const signalOf = (x) => guess.map((_, j) => x[j] - x[n + j]);

  function F(x, out) {
    const g = transposeH(H(signalOf(x)).map((value, k) => value - h[k]));
    for (let j = 0; j < n; j++) {
      out[j] = Math.min(x[j], zeta + g[j]);
      out[n + j] = Math.min(x[n + j], zeta - g[j]);
    }
  }

  const result = solveSystem(F, {
    start: [...guess, ...guess.map((value) => -value)].map((value) => Math.max(value, 0)),
    constraint: "nonnegative",
    method: "dai-kou-clustered",
    parameters: { sigma: 1e-3, rho: 0.9, gamma: 0.25, r: 0.01 },
    tolerance,
    iterations,
  });
  return { ...result, signal: signalOf(result.x) };
}
