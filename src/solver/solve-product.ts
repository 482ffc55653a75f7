import { InputError } from "../errors.js";
import { Stopped, type Work } from "../execution/task.js";
import type { BigComplex } from "../number/big-complex.js";
import { ascendingOrder } from "../number/order.js";
import {
  degreeOf,
  degreeOfProduct,
  integerMultiple,
  type Product,
  withPowers,
} from "../polynomial/polynomial.js";
import { keepingRealRoots, withRealBases } from "../polynomial/real-factors.js";
import type { RootDocument, Status } from "../result/document.js";
import type { Scheme } from "../schemes/scheme.js";
import { findRoots, type Plan } from "./find-roots.js";
import {
  bitsForDigits,
  inOrder,
  printEstimate,
  printProven,
  type PrintedRoot,
  printZero,
} from "./print.js";
import { type Listener, Progress } from "./progress.js";

/** Checked options. */
export interface Request {
  readonly digits: number;
  readonly real?: boolean;
  readonly scheme?: Scheme;
  readonly start?: readonly BigComplex[];
  readonly multiplicities?: readonly number[];
  readonly listener?: Listener;
}

export interface Outcome {
  readonly status: Status;
  readonly reason?: string;
  readonly roots: readonly RootDocument[];
  readonly methods: readonly string[];
  readonly sweeps: number;
}

/** The whole solve of an exact polynomial. If it is stopped, it still ends with an outcome. */
export function* solveProduct(product: Product, request: Request): Work<Outcome> {
  const { digits, real, multiplicities } = request;
  checkBeliefs(request, degreeOfProduct(product));
  const zeros = product.reduce(
    (count, { base, multiplicity }) => count + base.powers[0] * multiplicity,
    0,
  );
  const printed: PrintedRoot[] = zeros > 0 ? [printZero(zeros)] : [];
  const nonzero = product
    .map(({ base, multiplicity }) => {
      const divided =
        base.powers[0] === 0 ? base : withPowers(base, (power) => power - base.powers[0]);
      return { base: integerMultiple(divided), multiplicity };
    })
    .filter(({ base }) => degreeOf(base) > 0);

  const progress = new Progress(request.listener);
  const ran = (): Pick<Outcome, "methods" | "sweeps"> => ({
    methods: [...progress.methods],
    sweeps: progress.sweeps,
  });
  try {
    // Multiplicities that were given are of all the roots, so all must be found to check them.
    if (real && multiplicities)
      yield* solveProduct(product, { ...request, real: false, listener: undefined });
    const factors = real ? yield* keepingRealRoots(nonzero) : withRealBases(nonzero);
    const proven = yield* findRoots(factors, planFor(request, zeros), progress);
    const wanted = proven.filter(({ symmetry }) => !real || symmetry === "real");
    const roots = inOrder([...printed, ...wanted.flatMap((root) => printProven(root, digits))]);
    if (multiplicities && !real) checkMultiplicities(multiplicities, roots);
    return { status: "certified", roots, ...ran() };
  } catch (error) {
    if (!(error instanceof Stopped)) throw error;
    const estimates = progress
      .estimates()
      .filter(({ x, error }) => !real || x.imaginaryPart().magnitude() <= error + 2);
    const roots = inOrder([
      ...printed,
      ...estimates.map((estimate) => printEstimate(estimate, digits)),
    ]);
    return { status: "partial", reason: error.message, roots, ...ran() };
  }
}

function checkBeliefs({ start, multiplicities }: Request, degree: number): void {
  const total = multiplicities?.reduce((sum, multiplicity) => sum + multiplicity, 0) ?? degree;
  if (total !== degree) {
    throw new InputError(
      `the multiplicities add up to ${total}, but the degree is ${degree}; give one for each distinct root`,
    );
  }
  if (start && multiplicities && start.length !== multiplicities.length) {
    throw new InputError(
      `there are ${start.length} starting points but ${multiplicities.length} multiplicities; give as many of each`,
    );
  }
  if (start && start.length > degree) {
    throw new InputError(
      `there are ${start.length} starting points, but the degree is only ${degree}`,
    );
  }
}

/** The root at 0 is known exactly, so the starting points meant for it are dropped. */
function planFor({ digits, scheme, start, multiplicities }: Request, zeros: number): Plan {
  const bits = bitsForDigits(digits);
  if (!start || zeros === 0) return { bits, scheme, start, multiplicities };
  const [nearest] = ascendingOrder(start.map((x) => x.magnitude()));
  const isKept = (_: unknown, i: number): boolean => i !== nearest;
  return {
    bits,
    scheme,
    start: start.filter(isKept),
    multiplicities: multiplicities?.filter(isKept),
  };
}

function checkMultiplicities(believed: readonly number[], roots: readonly RootDocument[]): void {
  const listed = (values: readonly number[]): string => [...values].sort((a, b) => b - a).join(",");
  const proven = listed(roots.map(({ multiplicity }) => multiplicity));
  if (listed(believed) === proven) return;
  const abridged = (list: string): string => (list.length > 60 ? `${list.slice(0, 60)}…` : list);
  throw new InputError(
    `the multiplicities ${abridged(believed.join(","))} are wrong: they are proven to be ${abridged(proven)}; correct them or leave them out`,
  );
}
