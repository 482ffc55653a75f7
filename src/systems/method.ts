import type { MethodEntry } from "../result/method.js";
import type { Algebra } from "./algebra/algebra.js";
import type { Matrix } from "./algebra/matrix.js";
import type { Vector } from "./algebra/vector.js";
import type { Parameters } from "./parameters.js";

export type Entry = Omit<MethodEntry, "kind">;

/** What a Newton-type formula is written in. F and J remember their value at each point. */
export interface NewtonContext<T> {
  readonly algebra: Algebra<T>;
  readonly start: Vector<T>;
  readonly parameters: Parameters;
  /** Ends the run where the equations are undefined. */
  readonly F: (x: Vector<T>) => Vector<T>;
  /** F for a method that can step back from such a point. */
  readonly tryF: (x: Vector<T>) => Vector<T> | undefined;
  readonly J: (x: Vector<T>) => Matrix<T>;
  /** Newton's step, x − J(x) \ F(x). */
  readonly N: (x: Vector<T>) => Vector<T>;
  /** Whether the residual at x meets a tolerance that the caller gave. */
  readonly meetsTolerance: (x: Vector<T>) => boolean;
}

export type NewtonStep<T> = (x: Vector<T>) => Vector<T>;

/** A method that holds a matrix. Its formula serves doubles and big floats alike. */
export interface NewtonMethod extends Entry {
  readonly driver: "newton";
  /** Whether it takes more equations than unknowns, or fewer. */
  readonly takesAnyShape?: boolean;
  /** Reads the parameters, and evaluates nothing. */
  readonly begin: <T>(context: NewtonContext<T>) => NewtonStep<T>;
}

/** Moves a point, in place, to the nearest point of a closed convex set. */
export type Projection = (x: Float64Array) => void;

export interface MatrixFreeContext {
  readonly parameters: Parameters;
  readonly F: (x: Float64Array, out: Float64Array) => void;
  /** Allocates a vector of the system's size. Only `begin` may call it. */
  readonly vector: () => Float64Array;
  readonly tolerance: number;
  readonly project?: Projection;
}

/** The current point. A step may write into these vectors, or swap them for its own. */
export interface Iterate {
  x: Float64Array;
  Fx: Float64Array;
  /** ‖Fx‖. */
  residual: number;
}

/** A method in doubles for square systems, whose memory is a few vectors. */
export interface MatrixFreeMethod extends Entry {
  readonly driver: "matrix-free";
  readonly takesConstraint?: boolean;
  readonly begin: (context: MatrixFreeContext) => (iterate: Iterate) => void;
}

export type SystemMethod = NewtonMethod | MatrixFreeMethod;
