// The hyperplane projection driver (Solodov and Svaiter 1999). If F is monotone and F(z)·(x − z) > 0,
// the plane through z with normal F(z) parts x from every root, so moving onto it nears them all.
import { areEqual, combine, dot, norm, scale } from "../algebra/in-place.js";
import type { Entry, MatrixFreeMethod } from "../method.js";
import { between, type Parameters, POSITIVE } from "../parameters.js";
import { Halt } from "../stops.js";

/** What one iteration leaves: it searched along d from x to z = x + α d, then moved to x⁺. */
export interface Searched {
  readonly Fx: Float64Array;
  readonly Fz: Float64Array;
  /** F(x⁺). */
  readonly Fnext: Float64Array;
  readonly d: Float64Array;
  /** Free for the rule to use. */
  readonly y: Float64Array;
  α: number;
}

export interface ProjectionRule {
  /** The defaults for the line search's constant and ratio, and for the relaxation of the step. */
  readonly sigma: number;
  readonly rho: number;
  readonly phi: number;
  /** The line search asks for −F(z)·d ≥ σ α times this; ‖d‖² if it is left out. */
  readonly demand?: (dd: number, normFz: number, descent: number) => number;
  /** Gives the function that overwrites d with the next direction. */
  readonly direction: (parameters: Parameters) => (searched: Searched) => void;
}

const SHORTEST_STEP = 1e-18;

export function projectionMethod(entry: Entry, rule: ProjectionRule): MatrixFreeMethod {
  return {
    ...entry,
    driver: "matrix-free",
    takesConstraint: true,
    begin({ F, vector, tolerance, project, parameters }) {
      const σ = parameters.number("sigma", rule.sigma, POSITIVE);
      const ρ = parameters.number("rho", rule.rho, between(0, 1));
      const φ = parameters.number("phi", rule.phi, between(0, 2));
      const { demand = (dd) => dd } = rule;
      const turn = rule.direction(parameters);
      const [z, Fz, Fnext, d, y] = [vector(), vector(), vector(), vector(), vector()];
      let searched: Searched | undefined;

      function isFeasible(point: Float64Array): boolean {
        y.set(point);
        project?.(y);
        return areEqual(y, point);
      }

      /** Leaves the trial point in z, and returns the step length. */
      function search(x: Float64Array, Fx: Float64Array): number {
        let descent = -dot(Fx, d);
        // This covers the first direction, and one that a vanishing denominator has spoilt.
        if (!(descent > 0 && descent < Infinity)) {
          scale(d, -1, Fx);
          descent = dot(d, d);
        }
        const dd = dot(d, d);
        for (let α = 1; α >= SHORTEST_STEP; α *= ρ) {
          combine(z, 1, x, α, d);
          F(z, Fz);
          const normFz = norm(Fz);
          if (normFz < Infinity && -dot(Fz, d) >= σ * α * demand(dd, normFz, descent))
            if (normFz > 0 || isFeasible(z)) return α;
        }
        throw new Halt("line-search", "the line search found no step; F may not be monotone");
      }

      return (iterate) => {
        const { x, Fx } = iterate;
        const α = search(x, Fx);
        const normFz = norm(Fz);
        if (normFz <= tolerance && isFeasible(z)) {
          x.set(z);
          iterate.residual = normFz;
          return;
        }
        combine(x, 1, x, (φ * α * dot(Fz, d)) / (normFz * normFz), Fz);
        project?.(x);
        F(x, Fnext);
        searched ??= { Fx, Fz, Fnext, d, y, α };
        searched.α = α;
        turn(searched);
        Fx.set(Fnext);
        iterate.residual = norm(Fx);
      };
    },
  };
}
