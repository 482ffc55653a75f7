/**
 * The arithmetic that a formula may use. A solve passes big floats themselves, and `compare` passes
 * ones that count their operations.
 */
export interface Scalar<T> {
  add(operand: T | number): T;
  sub(operand: T | number): T;
  mul(operand: T | number): T;
  div(operand: T | number): T;
  neg(): T;
  inverse(): T;
  pow(k: number): T;
  /** The m-th root nearest to `near`. */
  root(m: number, near: T): T;
}

/** The monic polynomial at one point. Each number is computed when it is first read. */
export interface Values<T> {
  readonly value: T;
  readonly first: T;
  readonly second: T;
  /** N = f/f'. */
  readonly newton: T;
  /** N' = 1 - f f''/f'². It tends to 1/m at an m-fold root, where N has a simple one. */
  readonly newtonSlope: T;
  /** The point is a root to working precision, so a further step would divide 0 by 0. */
  readonly isRoot: boolean;
}

/** What a stage may read. All of it was complete at the last barrier. */
export interface Sweep<T> {
  readonly f: (x: T) => Values<T>;
  /** One point for each distinct root. */
  readonly x: readonly T[];
  readonly m: readonly number[];
  /** The results of the stages before this one. */
  readonly earlier: readonly (readonly T[])[];
}

/** Computes one number for root i. */
export type Stage = <T extends Scalar<T>>(sweep: Sweep<T>, i: number) => T;

/** A simultaneous method, and its line in the catalogue. The last stage gives the new points. */
export interface Scheme {
  readonly id: string;
  /** The order of convergence, as measured. */
  readonly order: number;
  /** The order that Shams and Carpentieri (2025) give it. */
  readonly claimedOrder?: number;
  readonly formula: string;
  readonly source: string;
  readonly note?: string;
  readonly simpleRootsOnly?: boolean;
  /** Runs beside the first stage. Its real part, rounded, is the multiplicity in the later ones. */
  readonly estimate?: Stage;
  readonly stages: readonly Stage[];
}

/** Why a scheme cannot run on roots of these multiplicities, if it cannot. */
export function objectionTo(scheme: Scheme, multiplicities: readonly number[]): string | undefined {
  const multiple = scheme.simpleRootsOnly ? multiplicities.find((m) => m > 1) : undefined;
  if (multiple === undefined) return undefined;
  return `${scheme.id} applies to simple roots only, and a root has multiplicity ${multiple}`;
}
