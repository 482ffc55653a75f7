import { InputError } from "../errors.js";
import type { MethodEntry, MethodFamily } from "../result/method.js";
import { methods } from "./methods/list.js";
import type { Method } from "./methods/method.js";
import { root } from "./single/root.js";

function entryOf({
  id,
  order,
  claimedOrder,
  formula,
  source,
  note,
  parameters = {},
}: Method): MethodEntry {
  const defaults = Object.entries(parameters).map(([name, value]) => `${name} = ${value}`);
  const notes = [defaults.length > 0 && `By default ${defaults.join(" and ")}.`, note];
  return {
    id,
    kind: "scalar",
    order,
    claimedOrder,
    formula,
    source,
    note: notes.filter(Boolean).join(" ") || undefined,
  };
}

/** The single-root methods, for `methods` and `compare`. */
export const scalarFamily: MethodFamily = {
  methods: methods.map(entryOf),
  trial: ({ method, equations, start, digits, mostIterations, multiplicity }) => {
    if (equations.length !== 1) throw new InputError(`${method} solves one equation, not a system`);
    const options = { method, start, digits, multiplicity, iterations: mostIterations };
    const { status, reason, order, evaluations, iterates } = root(equations[0], options);
    return {
      status: status === "partial" ? status : "converged",
      reason,
      order: order ?? undefined,
      evaluations,
      iterates: iterates.map(({ re, im, residual }) => ({ point: [{ re, im }], residual })),
    };
  },
};
