import type { MethodEntry, MethodFamily } from "../result/method.js";
import { schemes } from "../schemes/list.js";

/** The methods that follow one point. They load only when asked for. */
export const families: Record<"scalar" | "system", () => Promise<MethodFamily>> = {
  scalar: async () => (await import("../nonlinear/family.js")).scalarFamily,
  system: async () => (await import("../systems/family.js")).systemFamily,
};

/** Every method of every kind. */
export async function catalogue(): Promise<MethodEntry[]> {
  const others = await Promise.all(Object.values(families).map((load) => load()));
  return [
    ...schemes.map((scheme) => ({ ...scheme, kind: "simultaneous" as const })),
    ...others.flatMap(({ methods }) => methods),
  ].map(({ id, kind, order, claimedOrder, formula, source, note }) => ({
    id,
    kind,
    order,
    claimedOrder,
    formula,
    source,
    note,
  }));
}

/** The estimators of one root's multiplicity. They do not iterate, so they have no order. */
export async function estimatorCatalogue(): Promise<Omit<MethodEntry, "kind" | "order">[]> {
  const { estimators } = await import("../nonlinear/methods/estimators.js");
  return estimators.map(({ id, formula, source, note }) => ({ id, formula, source, note }));
}
