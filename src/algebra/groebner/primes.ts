// The task of one more prime: replay the trace, and find the representation.
import type { TaskKind } from "../../execution/task.js";
import { primeAt } from "../residues.js";
import { type Layout, representationModulo } from "./representation.js";
import { replayer, type Trace } from "./trace.js";

export interface Plan extends Trace {
  /** Left out if there is no solution. */
  readonly layout?: Layout;
}

/** The coefficients of each step's elements, and last those of the representation. */
export type Residues = readonly Int32Array[];

function joined(images: readonly Float64Array[]): Int32Array {
  const all = new Int32Array(images.reduce((length, image) => length + image.length, 0));
  images.reduce((at, image) => (all.set(image, at), at + image.length), 0);
  return all;
}

/** An item is null for a prime that does not follow the plan. The steps before `from` are left empty. */
export const primesKind: TaskKind<Plan, { first: number; from: number }, Residues | null> = {
  name: "groebner",
  prepare(plan, { first, from }) {
    const replay = replayer(plan);
    return (index) => {
      const prime = primeAt(first + index);
      const elements = replay(prime);
      const last =
        elements && (plan.layout ? representationModulo(plan.layout, elements, prime) : []);
      if (!elements || !last) return null;
      let at = plan.equations.length;
      const steps = plan.steps.map(({ rows }) => elements.slice(at, (at += rows.length)));
      return [...steps, last].map((images, s) => joined(s < from ? [] : images));
    };
  },
};
