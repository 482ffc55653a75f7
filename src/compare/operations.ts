// Counts the operations of a scheme by running its formulas on numbers that keep a tally.
import type { Work } from "../execution/task.js";
import type { BigComplex } from "../number/big-complex.js";
import { degreeOfProduct } from "../polynomial/polynomial.js";
import type { Scalar, Scheme, Sweep, Values } from "../schemes/scheme.js";
import { valuesOf } from "../schemes/values.js";
import type { SchemeState } from "../sweeps/scheme-sweep.js";
import type { Operations } from "./comparison.js";
import type { Course } from "./iterate.js";

type Tally = { -readonly [Kind in keyof Operations]: number };

class Counted implements Scalar<Counted> {
  constructor(
    readonly plain: BigComplex,
    private readonly tally: Tally,
  ) {}

  /** The result of `count` operations of one kind. */
  after(kind: keyof Tally, count: number, result: BigComplex): Counted {
    this.tally[kind] += count;
    return new Counted(result, this.tally);
  }

  add(operand: Counted | number): Counted {
    return this.after("additions", 1, this.plain.add(plainOf(operand)));
  }

  sub(operand: Counted | number): Counted {
    return this.after("additions", 1, this.plain.sub(plainOf(operand)));
  }

  /** A multiplicity of 1 leaves a factor of 1 or 0 in a formula, which nobody would compute. */
  mul(operand: Counted | number): Counted {
    const count = operand === 1 || operand === 0 ? 0 : 1;
    return this.after("multiplications", count, this.plain.mul(plainOf(operand)));
  }

  div(operand: Counted | number): Counted {
    return this.after("divisions", operand === 1 ? 0 : 1, this.plain.div(plainOf(operand)));
  }

  neg(): Counted {
    return new Counted(this.plain.neg(), this.tally);
  }

  inverse(): Counted {
    return this.after("divisions", 1, this.plain.inverse());
  }

  /** A squaring for each binary digit after the first, and a multiplication for each 1 among them. */
  pow(k: number): Counted {
    const digits = k.toString(2).slice(1);
    const count = digits.length + digits.replaceAll("0", "").length;
    return this.after("multiplications", count, this.plain.pow(k));
  }

  root(m: number, near: Counted): Counted {
    return this.after("radicals", 1, this.plain.root(m, near.plain));
  }
}

function plainOf(operand: Counted | number): BigComplex | number {
  return typeof operand === "number" ? operand : operand.plain;
}

/** Each number is charged once: f and its derivatives as by Horner's rule on the expanded polynomial. */
function countedValues(values: Values<BigComplex>, degree: number, tally: Tally): Values<Counted> {
  const known: Partial<Record<keyof Values<Counted>, Counted>> = {};
  const horner = (name: "value" | "first" | "second", order: number): Counted => {
    if (known[name]) return known[name];
    tally.additions += Math.max(0, degree - order);
    tally.multiplications += Math.max(0, degree - order);
    return (known[name] = new Counted(values[name], tally));
  };
  return {
    get value() {
      return horner("value", 0);
    },
    get first() {
      return horner("first", 1);
    },
    get second() {
      return horner("second", 2);
    },
    get newton() {
      return (known.newton ??= values.value.isZero ? this.value : this.value.div(this.first));
    },
    get newtonSlope() {
      return (known.newtonSlope ??= values.value.isZero
        ? new Counted(values.newtonSlope, tally)
        : this.newton.mul(this.second).div(this.first).neg().add(1));
    },
    get isRoot() {
      return values.isRoot;
    },
  };
}

function* countSweep(
  { product, bits }: Course,
  scheme: Scheme,
  [before, after]: readonly SchemeState[],
  tally: Tally,
): Work<void> {
  const [plainValues, degree] = [valuesOf(product, bits), degreeOfProduct(product)];
  const known = new Map<Counted, Values<Counted>>();
  const earlier: Counted[][] = [];
  const sweep: Sweep<Counted> = {
    f: (x) => {
      const values = known.get(x) ?? countedValues(plainValues(x.plain), degree, tally);
      known.set(x, values);
      return values;
    },
    x: before.x.map((point) => new Counted(point.at(bits), tally)),
    m: after.m,
    earlier,
  };
  for (const i of sweep.x.keys()) scheme.estimate?.(sweep, i);
  for (const stage of scheme.stages) {
    const results: Counted[] = [];
    for (const i of sweep.x.keys()) {
      results.push(stage(sweep, i));
      yield;
    }
    earlier.push(results);
  }
}

/**
 * The operations of a whole run, and the efficiency index of Shams and Carpentieri (2025), eq. 66
 * and 67, for its first sweep. They give a radical no weight; here it weighs as a division.
 */
export function* countOperations(
  course: Course,
  scheme: Scheme,
  states: readonly SchemeState[],
): Work<{ operations: Operations; efficiencyIndex: number }> {
  const tally: Tally = { additions: 0, multiplications: 0, divisions: 0, radicals: 0 };
  yield* countSweep(course, scheme, states.slice(0, 2), tally);
  const cost =
    tally.additions + 1.5 * tally.multiplications + 5 * (tally.divisions + tally.radicals);
  for (let k = 2; k < states.length; k++)
    yield* countSweep(course, scheme, states.slice(k - 1, k + 1), tally);
  return { operations: tally, efficiencyIndex: Math.log(scheme.order) / cost };
}
