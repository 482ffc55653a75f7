import { blockKind, concatenate, performInBlocks } from "../../execution/blocks.js";
import type { TaskKind, Work } from "../../execution/task.js";
import { type Ball, divideBalls } from "../../number/ball.js";
import { BigComplex, type BigComplexData } from "../../number/big-complex.js";
import type { Magnitude } from "../../number/magnitude.js";
import { compiled } from "../../programs/compiled.js";
import { ballEvaluator } from "../../programs/in-balls.js";
import { traceRays } from "../../programs/rays.js";
import type { Evaluated } from "./parts.js";
import { judging, listing } from "./slabs.js";

const tracing = blockKind(
  "rays",
  ({ program, degree, zeros }: Evaluated, { radius }: { radius: number }) => {
    const g = { f: compiled(program), zeros };
    return (from, to) => traceRays(g, degree - zeros, radius, from, to);
  },
);

const EVALUATIONS_PER_RAY = 30;

/** The rays of a block share their first hundred steps, so blocks are long. */
const BLOCK_NANOSECONDS = 20_000_000;

export function* endsOfRays(factor: Evaluated, radius: number): Work<Float64Array> {
  const nanoseconds = EVALUATIONS_PER_RAY * compiled(factor.program).nanoseconds;
  const together = 32 * Math.ceil(BLOCK_NANOSECONDS / nanoseconds / 32);
  const elements = { length: factor.degree - factor.zeros, nanoseconds, together };
  return concatenate(yield* performInBlocks(tracing, factor, { radius }, elements));
}

export interface StepRequest<Point = BigComplex> {
  readonly x: Point;
  /** How large the error of Newton's correction may be. */
  readonly error: Magnitude;
}

type SentBall = { readonly centre: BigComplexData; readonly radius: Magnitude } | undefined;

/** What rounding may cost in a program, beyond the bits that are wanted. */
const MOST_LOST_BITS = 1 << 17;

const correcting = blockKind(
  "program-corrections",
  ({ program }: Evaluated, { requests }: { requests: readonly StepRequest<BigComplexData>[] }) => {
    const valuesAt = ballEvaluator(program);
    return (from, to) => {
      let spare = 32;
      return requests.slice(from, to).map(({ x: point, error }): SentBall => {
        const x = BigComplex.revive(point);
        for (; ; spare = 2 * spare + 32) {
          const bits = 32 * Math.ceil((x.magnitude() - error + spare) / 32);
          const [value, slope] = valuesAt(x, bits);
          const step = divideBalls(value, slope, bits);
          if (step && step.radius <= error) return step;
          if (spare > MOST_LOST_BITS || (slope.centre.isZero && slope.radius === -Infinity)) {
            spare = 32;
            return undefined;
          }
        }
      });
    };
  },
);

/** A ball takes about this many times as long as doubles. */
const BALLS_PER_DOUBLE = 500;

/** Newton's correction f/f′ at each point, with a proven error. There is none where f′ may be 0. */
export function* provenSteps(
  factor: Evaluated,
  requests: readonly StepRequest[],
): Work<(Ball | undefined)[]> {
  if (requests.length === 0) return [];
  const nanoseconds = BALLS_PER_DOUBLE * compiled(factor.program).nanoseconds;
  const items = yield* performInBlocks(
    correcting,
    factor,
    { requests },
    { length: requests.length, nanoseconds, together: 16 },
  );
  return items
    .flat()
    .map((step) => step && { centre: BigComplex.revive(step.centre), radius: step.radius });
}

export const programKinds: readonly TaskKind[] = [tracing, correcting, judging, listing];
