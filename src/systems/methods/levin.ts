// Levin and Ben-Israel (2000): Newton's method with the pseudoinverse, less its small singular
// values. The paper's last cut-off is an absolute 1e-12; by default ours is the level of rounding.
import { LOG2_10 } from "../../number/magnitude.js";
import type { NewtonMethod } from "../method.js";
import { POSITIVE } from "../parameters.js";

const SHARED = {
  driver: "newton",
  takesAnyShape: true,
  order: 2,
  claimedOrder: 2,
  source: "Levin and Ben-Israel (2000)",
  note: "The order is 1 at a singular root, and where the equations are inconsistent.",
} as const;

const STEP = "J(x) = sum s_i u_i v_i^T\nx' = x - sum over s_i > eps of v_i (u_i.F(x)) / s_i";

export const pinvNewtonFixed: NewtonMethod = {
  ...SHARED,
  id: "pinv-newton-fixed",
  formula: STEP,
  begin({ F, J, parameters }) {
    const eps = parameters.number("eps", undefined, POSITIVE);
    return (x) => x.sub(J(x).pseudoSolve(F(x), eps && Math.log2(eps)));
  },
};

/** The schedule is that of the paper's program, which its tables follow, not that of its text. */
export const pinvNewtonAdaptive: NewtonMethod = {
  ...SHARED,
  id: "pinv-newton-adaptive",
  formula: `${STEP}\neps falls tenfold from eps0 until some s_i is above it, and after each step but the first`,
  begin({ F, J, algebra, parameters }) {
    let cutoff = Math.log2(parameters.number("eps0", 100.1, POSITIVE));
    const epsMin = parameters.number("epsMin", undefined, POSITIVE);
    let steps = 0;
    return (x) => {
      const top = algebra.magnitude(J(x).singularTriples[0].s);
      if (top === -Infinity) return x;
      const least = epsMin === undefined ? J(x).noiseLevel + LOG2_10 : Math.log2(epsMin);
      if (++steps > 2 && cutoff > least) cutoff -= LOG2_10;
      while (top <= cutoff && cutoff > least) cutoff -= LOG2_10;
      return x.sub(J(x).pseudoSolve(F(x), cutoff));
    };
  },
};
