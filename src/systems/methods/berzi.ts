import type { Matrix } from "../algebra/matrix.js";
import type { Vector } from "../algebra/vector.js";
import { differences, firstIncrements, secantSteps } from "../drivers/secant.js";
import type { NewtonContext, NewtonMethod } from "../method.js";

const SHARED = { driver: "newton", takesAnyShape: true, source: "Berzi (2024)" } as const;

const INCREMENTS = "D_i = -s_i^2 / (pinv(S) q)_i, where q_j = F_j(x)^2 / F_j(x + s)";

export const tSecant: NewtonMethod = {
  ...SHARED,
  id: "t-secant",
  order: 2.414,
  claimedOrder: 2.618,
  formula: `column i of S is (F(x + D_i e_i) - F(x)) / D_i\ns = -pinv(S) F(x), x' = x + s\n${INCREMENTS}`,
  note: "The order is for one unknown. A floor under the increments is added.",
  begin(context) {
    const [matrixAt, stepFrom] = [differences(context), secantSteps(context, 1 / 4)];
    let Δ = firstIncrements(context);
    return (x) => {
      const { next, increments } = stepFrom(x, matrixAt(x, Δ));
      Δ = increments();
      return next;
    };
  },
};

export const tNewton: NewtonMethod = {
  ...SHARED,
  id: "t-newton",
  order: 3,
  formula: `S = J(x), s = -pinv(S) F(x)\n${INCREMENTS}\nx' = x + s + D`,
  note: "The paper only sketches it. The order is for one unknown.",
  begin(context) {
    // The increments are part of the step here, so a floor that binds would make the order 1.
    const stepFrom = secantSteps(context, 1);
    return (x) => {
      const { next, increments } = stepFrom(x, context.J(x));
      return context.meetsTolerance(next) ? next : next.add(increments());
    };
  },
};

export const tSecantFrozen: NewtonMethod = {
  ...SHARED,
  id: "t-secant-frozen",
  order: 1,
  formula: "S is the first matrix of t-secant\nx' = x - pinv(S) F(x)",
  note: "This is the chord method.",
  begin<T>(context: NewtonContext<T>) {
    const [matrixAt, Δ] = [differences(context), firstIncrements(context)];
    let S: Matrix<T> | undefined;
    return (x: Vector<T>) => x.sub((S ??= matrixAt(x, Δ)).pseudoSolve(context.F(x)));
  },
};
