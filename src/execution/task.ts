/**
 * A kind of work. It is a pure function: item `index` depends on the shared value, the input and
 * that index alone, so any thread or machine computes the same bits for it. All three kinds of value
 * are plain data that survive a structured clone.
 */
export interface TaskKind<Shared = unknown, Input = unknown, Item = unknown> {
  /** How another thread finds this kind. */
  readonly name: string;
  /** Does what all the items have in common. It is called once for each thread that takes part. */
  prepare(shared: Shared, input: Input): (index: number) => Item;
}

/** One parallel step. It ends at a barrier, when every item is in. */
export interface Task<Shared = unknown, Input = unknown, Item = unknown> {
  readonly kind: TaskKind<Shared, Input, Item>;
  /** What many tasks have in common, such as the polynomial. An object travels only once. */
  readonly shared: Shared;
  readonly input: Input;
  readonly count: number;
  /** The rough time for all items on one core. It decides where they run, never what they give. */
  readonly nanoseconds: number;
  /**
   * Present if each item is a step of a sector, which has state. An executor that keeps sectors on
   * other threads sends them this. Any other runs the task as it stands, in the caller's process.
   */
  readonly owned?: Owned;
}

/** A step that takes a sector from one state to the next. It is pure, and changes neither. */
export interface SectorKind<
  Shared = unknown,
  Input = unknown,
  State = unknown,
  Order = unknown,
  Report = unknown,
> {
  readonly name: string;
  /** Does what all the sectors have in common. */
  steps(shared: Shared, input: Input): SectorStep<State, Order, Report>;
}

export type SectorStep<State = unknown, Order = unknown, Report = unknown> = {
  step(state: State, order: Order, sector: number): { state: State; report: Report };
}["step"];

/** What one sector is to do. It comes with the state if the owner is not known to have that. */
export interface Errand {
  readonly sector: number;
  /** How many steps the sector has taken. */
  readonly version: number;
  readonly order: unknown;
  readonly state?: unknown;
}

export interface Owned {
  /** The same object in every step of one set of sectors. */
  readonly set: { readonly count: number; stateOf(sector: number): unknown };
  readonly input: unknown;
  /** One for each item. The name of the task's kind is that of a `SectorKind`. */
  readonly errands: readonly Errand[];
}

/** Runs tasks: in place, on threads, or on other machines. */
export interface Executor {
  /** As reported in `stats`. */
  readonly name: string;
  readonly workers: number;
  /** Every item, in order. Rejects promptly once the signal is aborted. */
  run<Item>(task: Task<unknown, unknown, Item>, signal?: AbortSignal): Promise<Item[]>;
  /** Whether a task is better run by the caller. No task is, if this is left out. */
  declines?(task: Task): boolean;
  /** Hears that tasks of about this length in all are coming, and may get ready for them. */
  expect?(nanoseconds: number): Promise<void>;
}

/**
 * A computation that describes its parallel steps and leaves the running of them to a driver. It
 * yields a task to get its items, or nothing, to offer a moment at which to stop.
 */
export type Work<Result> = Generator<Task | undefined, Result, unknown>;

export function* perform<Shared, Input, Item>(task: Task<Shared, Input, Item>): Work<Item[]> {
  return (yield task) as Item[];
}

/** Thrown into a computation to end it early. The message is the reason. */
export class Stopped extends Error {}
