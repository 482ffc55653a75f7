/** Why a run ended without a root, by name and in words. */
const REASONS = {
  singular: "the Jacobian is singular; try another start",
  diverged: "the iteration diverged; there may be no root this way, so try another start",
  undefined: "the equations are not finite real numbers (NaN) at a point that the method needs",
  minimum:
    "the residual has a least-squares minimum here that is not a root; there may be no solution, or another start may find one",
  stalled: "the iteration stalled at a point that is not a root",
  "line-search": "the line search found no acceptable step",
  precision: "the digits did not settle as the precision rose; the root may be multiple",
  unconfirmed:
    "the residual is small here, but no solution could be confirmed near this point; the equations may only come close to 0",
  limit: "the limit on iterations was reached",
  interrupted: "the solve was stopped",
} as const;

export type Failure = keyof typeof REASONS;

/** Thrown by a step that cannot be taken. The driver ends the run with its best point. */
export class Halt extends Error {
  constructor(
    readonly stop: Failure,
    reason: string = REASONS[stop],
  ) {
    super(reason);
  }
}

export function undefinedAtStart(): Halt {
  return new Halt("undefined", "the equations are not finite real numbers (NaN) at the start");
}
