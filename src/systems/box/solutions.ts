import { bitsForDigits } from "../../certificate/print.js";
import { checkTimeout, DEFAULT_DIGITS } from "../../checks.js";
import { InputError } from "../../errors.js";
import { drive, type Stopping } from "../../execution/drive.js";
import type { Executor } from "../../execution/task.js";
import { Area, type Bounds } from "../../formula/area.js";
import { refuseProof } from "../../formula/callback.js";
import { refuseComplexConstants } from "../../formula/constant.js";
import { vanishes } from "../../formula/evaluator.js";
import { Graph } from "../../formula/graph.js";
import { checkDigits } from "../../formula/precision.js";
import { quoted, within } from "../../input/place.js";
import { type Ball, smallestIn } from "../../number/ball.js";
import { bigFormat } from "../../number/balls/big.js";
import { compareNumerals } from "../../number/decimal-text.js";
import { FORMAT_VERSION, secondsSince, type Stats } from "../../result/document.js";
import { readEquations, readNamed, type SystemText } from "../read.js";
import { BoxSystem, type Isolated } from "./box-system.js";
import { gathered, printedBox, printedSolution } from "./print.js";
import { searchBox } from "./search.js";

export interface BoxOptions extends Stopping {
  /** The least and greatest value of each unknown: `{ x: [-3, 3] }`, or the text "x=-3:3". */
  readonly box: string | Readonly<Record<string, Bounds>>;
  /** Significant digits of each unknown; 15 by default. */
  readonly digits?: number;
  readonly executor?: Executor;
}

export interface BoxResult {
  readonly formatVersion: typeof FORMAT_VERSION;
  readonly status: "certified" | "partial";
  /** Why the list of a `partial` search may be incomplete. What it does list is proven. */
  readonly reason?: string;
  readonly digits: number;
  /** A solution lies within `radius` of each, and no two of them are the same. */
  readonly solutions: readonly {
    readonly solution: Readonly<Record<string, string>>;
    readonly radius: string;
  }[];
  /** Any other solution lies in one of these boxes. */
  readonly undecided: readonly Readonly<Record<string, readonly [low: string, high: string]>>[];
  readonly stats: Stats;
}

/** A solution that is this close to an edge is listed: the 500 digits that also define a cluster. */
const EDGE_BITS = 1664;

const UNDECIDED =
  "some boxes could not be decided; a solution there may be singular, not isolated, or at a kink or an end of the domain";

function sidesOf(box: BoxOptions["box"]): Map<string, Area> {
  const given = [...readNamed<Bounds>(box, "box")];
  return new Map(
    given.map(([name, bounds]) => {
      const ends = typeof bounds === "string" ? bounds.split(":") : bounds;
      if (!Array.isArray(ends) || ends.length !== 2)
        throw new InputError(`in the box, give ${quoted(name)} two ends, as in ${name}=-3:3`);
      return [
        name,
        within(
          () => `in the box, ${quoted(name)}`,
          () => new Area("interval", ends),
        ),
      ];
    }),
  );
}

/** Nothing, if the solution is proven to lie outside. */
function ballsWithin(
  system: BoxSystem,
  solution: Isolated,
  sides: readonly Area[],
  bits: number,
): Ball[] | undefined {
  for (let wanted = bits; ; wanted *= 4) {
    const balls = system.refined(solution, wanted);
    const places = balls.map((ball, j) => sides[j].locate(ball));
    if (places.includes("outside")) return undefined;
    // An unknown that cannot be told from 0 has no digits, so places after the point count instead.
    const isSettled = (ball: Ball, j: number): boolean =>
      places[j] === "inside" || (vanishes(ball) && ball.radius < -EDGE_BITS);
    if (balls.every(isSettled) || wanted > EDGE_BITS) return balls;
  }
}

/** The digits at which a solution differs from each of its neighbours in the list. */
function digitsApart(
  balls: readonly Ball[],
  others: readonly (readonly Ball[] | undefined)[],
): number {
  const { sub } = bigFormat(64);
  const shared = (other: readonly Ball[]): number =>
    Math.min(
      ...balls
        .map((x, j) => x.centre.magnitude() - smallestIn(sub(x, other[j])))
        .filter((bits) => !Number.isNaN(bits)),
      EDGE_BITS,
    );
  return (
    Math.ceil(Math.max(0, ...others.map((other) => (other ? shared(other) : 0))) * Math.log10(2)) +
    2
  );
}

/** Every real solution in a box, of as many equations as unknowns. */
export async function solutions(equations: SystemText, options: BoxOptions): Promise<BoxResult> {
  if (typeof equations === "function") refuseProof();
  const started = performance.now();
  const { box, digits = DEFAULT_DIGITS, timeout } = options ?? {};
  checkDigits(digits);
  checkTimeout(timeout);
  const areas = sidesOf(box);
  const [graph, names, sides] = [new Graph(), [...areas.keys()], [...areas.values()]];
  const terms = readEquations(equations, names, graph, "box");
  if (terms.length !== names.length)
    throw new InputError(
      `a box needs as many equations as unknowns, not ${terms.length} for ${names.length}`,
    );
  refuseComplexConstants(terms);

  const system = new BoxSystem(graph, terms);
  const whole = sides.map(({ box: [low, high] }) => ({ low, high, isSmooth: true }));
  const search = searchBox(system, whole, timeout === undefined ? undefined : Infinity);
  const { result: found, executor } = await drive(search, options.executor, options);
  const proven = found.solutions.flatMap((solution) => {
    const balls = ballsWithin(
      system,
      solution,
      sides,
      Math.max(bitsForDigits(digits), solution.bits) + 8,
    );
    return balls ? [{ balls, isClose: solution.bits > 64 }] : [];
  });
  const listed = proven.map(({ balls, isClose }) => {
    const others = isClose
      ? proven.map((other) => (other.balls === balls ? undefined : other.balls))
      : [];
    return printedSolution(balls, Math.max(digits, digitsApart(balls, others)));
  });
  listed.sort((a, b) =>
    a.values.reduce((order, x, j) => order || compareNumerals(x, b.values[j]), 0),
  );
  const named = <T>(values: readonly T[]): Record<string, T> =>
    Object.fromEntries(names.map((name, j) => [name, values[j]]));
  const isComplete = found.undecided.length === 0;
  return {
    formatVersion: FORMAT_VERSION,
    ...(isComplete
      ? { status: "certified" }
      : { status: "partial", reason: found.interruption ?? UNDECIDED }),
    digits,
    solutions: listed.map(({ values, radius }) => ({ solution: named(values), radius })),
    undecided: gathered(found.undecided).map((part) => named(printedBox(part))),
    stats: {
      methods: ["branch-and-prune"],
      sweeps: found.rounds,
      executor: executor.name,
      workers: executor.workers,
      seconds: secondsSince(started),
    },
  };
}
