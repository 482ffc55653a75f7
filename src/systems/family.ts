import { driveSync } from "../execution/drive.js";
import type { MethodEntry, MethodFamily, Trial } from "../result/method.js";
import { systemOfExpressions } from "./from-expressions.js";
import { methodNamed, systemMethods } from "./list.js";
import type { Entry } from "./method.js";
import { polarMethods } from "./polar.js";
import { numeralOf, residualText, solving } from "./solve-system.js";

function entryOf({ id, order, claimedOrder, formula, source, note }: Entry): MethodEntry {
  return { id, kind: "system", order, claimedOrder, formula, source, note };
}

/** The methods for systems, for `methods` and `compare`. */
export const systemFamily: MethodFamily = {
  methods: [...systemMethods, ...polarMethods].map(entryOf),
  trial({ method, equations, start, digits, mostIterations }) {
    const isInDoubles = methodNamed(method).driver === "matrix-free";
    const options = {
      method,
      digits: isInDoubles ? undefined : digits,
      iterations: mostIterations,
    };
    const iterates: Trial["iterates"][number][] = [];
    const work = solving(systemOfExpressions(equations, start), options, (x, residual) => {
      const point = Array.from(x, (entry) => ({ re: numeralOf(entry, digits), im: "0" }));
      iterates.push({ point, residual: residualText(residual) });
    });
    const { status, reason, order, evaluations, jacobians } = driveSync(work);
    return {
      status: status === "partial" ? status : "converged",
      reason,
      order: order ?? undefined,
      evaluations: evaluations + jacobians,
      iterates,
    };
  },
};
