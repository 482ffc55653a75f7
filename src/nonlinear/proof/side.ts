// A real function on one side of an exact point at which it is not smooth.
import { unlessUndefined } from "../../formula/arithmetic.js";
import { compile } from "../../formula/compile.js";
import { rangeOfConstant } from "../../formula/constant.js";
import type { Graph, Term } from "../../formula/graph.js";
import { exactValueAt } from "../../formula/symbolic.js";
import { pointBall } from "../../number/ball.js";
import type { Callable } from "../../number/balls/arithmetic.js";
import { bigEnds } from "../../number/balls/ends.js";
import { rangeArithmetic } from "../../number/balls/ranges.js";
import { BigComplex } from "../../number/big-complex.js";
import { type Approach, type Side, sideByGerms } from "./germ.js";

const HIGHEST_ORDER = 8;

/**
 * On one side of a kink, |u| is u or -u. If that leaves the function smooth, Taylor's theorem gives its
 * sign from the first coefficient that is not exactly zero, even where leading terms cancel.
 */
function sideBySeries(graph: Graph, f: Term, { point, direction, width, bits }: Approach): Side {
  const R = rangeArithmetic(bigEnds(bits));
  const start = rangeOfConstant(R, point, bits) ?? R.empty;
  const stretch = R.hull(
    start,
    R.add(start, R.spanning(pointBall(BigComplex.of(BigInt(direction), 0n, width)))),
  );

  function leadingTerm(term: Term): { order: number; sign: number } {
    for (let order = 0; order <= HIGHEST_ORDER; order++) {
      const coefficient = graph.taylor(term, order)[order];
      const [value, range] = compile([term, coefficient], R)([stretch]);
      if (!value.isSmooth) break;
      if (exactValueAt(graph, coefficient, [point]) === graph.zero) continue;
      if (R.signOf(range) === 0) break;
      return { order, sign: R.signOf(range) * direction ** order };
    }
    throw new RangeError("no known sign");
  }

  const signOf = (term: Term): Term => graph.whole(leadingTerm(term).sign);
  const call = (name: Callable, u: Term, order?: number): Term => {
    if (u.isConstant || (name !== "abs" && name !== "sign")) return graph.call(name, u, order);
    return name === "sign" ? signOf(u) : graph.mul(signOf(u), u);
  };
  const max = (a: Term, b: Term): Term => (signOf(graph.sub(a, b)) === graph.one ? a : b);
  const { order } = leadingTerm(compile([f], { ...graph, call, max })([graph.variable(0)])[0]);
  return { isZeroFree: true, order: order > 0 ? order : undefined };
}

export function sideOf(graph: Graph, f: Term, approach: Approach): Side {
  const side = unlessUndefined(() => sideByGerms(graph, f, approach));
  if (side?.isZeroFree) return side;
  return unlessUndefined(() => sideBySeries(graph, f, approach)) ?? { isZeroFree: false };
}
