import { InputError } from "../errors.js";
import type { BigComplex } from "../number/big-complex.js";
import type { RootDocument } from "../result/document.js";

/** What the user expects of all the roots. It is checked, never trusted. */
export interface Hints {
  readonly start?: readonly BigComplex[];
  readonly multiplicities?: readonly number[];
}

/** What can be checked before solving. */
export function checkHints({ start, multiplicities }: Hints, degree: number): void {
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

export function checkMultiplicities(
  expected: readonly number[],
  roots: readonly RootDocument[],
): void {
  const listed = (values: readonly number[]): string => [...values].sort((a, b) => b - a).join(",");
  const proven = listed(roots.map(({ multiplicity }) => multiplicity));
  if (listed(expected) === proven) return;
  const abridged = (list: string): string => (list.length > 60 ? `${list.slice(0, 60)}…` : list);
  throw new InputError(
    `the multiplicities ${abridged(expected.join(","))} are wrong: they are proven to be ${abridged(proven)}; correct them or leave them out`,
  );
}
