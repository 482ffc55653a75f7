// The states of a model that exact algebra cannot solve.
import { compile } from "../../formula/compile.js";
import { Graph, type Term } from "../../formula/graph.js";
import type { Work } from "../../execution/task.js";
import { type Ball, smallestIn } from "../../number/ball.js";
import { type Arithmetic, bigBalls } from "../../number/balls/arithmetic.js";
import { bigFormat } from "../../number/balls/big.js";
import type { Equilibria, Values } from "../document.js";
import { spectrumOf, stabilityOf } from "../eigenvalues.js";
import type { Instance } from "../equations.js";
import { distinctStates, type Listed, type Request, sorted } from "../listing.js";
import { onSubspace } from "../stability.js";
import { DEEPEST_BITS, numeralOf, outputTerm, termOf } from "../terms.js";
import { Enclosed, TooWide } from "./enclosed.js";
import { boxOf, clearPart, haveValues, isAdmissible, type Point, rangesOf } from "./ranges.js";
import { StateSearch } from "./search.js";

const UNDECIDED =
  "a search in boxes left some undecided, where a state may be multiple, not isolated, or out of reach; --within narrows the search";

export function* statesInBoxes(
  instance: Instance,
  { digits, within, onProgress }: Request,
): Work<Pick<Equilibria, "searched" | "reason"> & { states: Listed[] }> {
  const { model } = instance;
  const box = boxOf(model, within);
  const search = new StateSearch(instance, box, onProgress);
  yield* search.run();

  const graph = new Graph();
  const rates = model.variables.map((variable) => termOf(graph, variable, instance));
  const points = search.points.filter(
    (point) => isAdmissible(model, within, point) && haveValues(rates, point),
  );
  const shown = [
    ...model.names.map(
      (name) =>
        [
          name,
          graph.variable(model.variables.findIndex((variable) => variable.name === name)),
        ] as const,
    ),
    ...model.outputs.map((output) => [output.name, outputTerm(graph, output, instance)] as const),
  ];
  const stateAt = (point: Point, wanted: number): Values =>
    Object.fromEntries(shown.map(([name, term]) => [name, numeralOf(term, point, wanted)]));
  const printed = distinctStates(digits, (wanted) => points.map((point) => stateAt(point, wanted)));
  const states = points.map((point, k) => ({
    state: printed[k],
    ...judged(instance, graph, rates, point),
  }));

  const clear = clearPart(box, search.undecided, points);
  const isUnjudged = model.hasDynamics && states.some(({ stability }) => stability === null);
  const reason =
    search.interruption ??
    (search.undecided.length > 0
      ? UNDECIDED
      : isUnjudged
        ? "an eigenvalue cannot be told from the imaginary axis"
        : undefined);
  return {
    states: sorted(model, states),
    ...(clear && { searched: rangesOf(model, clear) }),
    ...(reason && { reason }),
  };
}

/** At a kink of `abs` or `max`, a slope must hold those of both sides, and not just their mean. */
function withBothSides(balls: Arithmetic<Ball>, bits: number): Arithmetic<Ball> {
  const format = bigFormat(bits);
  const eitherSign = format.widened(format.number(0), 0, true);
  return {
    ...balls,
    call: (name, a, order) =>
      name === "sign" && smallestIn(a) === -Infinity ? eitherSign : balls.call(name, a, order),
  };
}

/** A state that was proven in a box is simple on its face. Across the face, the Jacobian tells. */
function judged(
  { model, laws, frozen }: Instance,
  graph: Graph,
  rates: readonly Term[],
  point: Point,
): Omit<Listed, "state"> {
  const slopes = rates.flatMap((rate) =>
    rates.map((_, k) => (frozen.includes(k) ? graph.zero : graph.derivative(rate, k))),
  );
  for (let bits = 128; bits <= 2 * DEEPEST_BITS; bits *= 2) {
    const balls = bigBalls(bits);
    const values = compile(slopes, withBothSides(balls, bits))(point(bits));
    if (values.some(({ radius }) => radius === Infinity)) {
      if (bits < DEEPEST_BITS) continue;
      return { multiplicity: 1, stability: model.hasDynamics ? "degenerate" : null };
    }
    const ring = Enclosed.ring(balls);
    const entries = values
      .map((ball) => new Enclosed(balls, ball))
      .map((entry) => (entry.isZero ? undefined : entry));
    const jacobian = rates.map((_, i) => entries.slice(i * rates.length, (i + 1) * rates.length));
    try {
      const spectrum = spectrumOf(
        ring,
        onSubspace(ring, (value) => ring.one.times(value), jacobian, laws),
      );
      const stability = model.hasDynamics ? stabilityOf(spectrum) : null;
      return {
        multiplicity: spectrum.hasZero ? null : 1,
        stability,
        growing: stability && stability !== "degenerate" ? spectrum.right : undefined,
      };
    } catch (error) {
      if (!(error instanceof TooWide)) throw error;
    }
  }
  return { multiplicity: 1, stability: null };
}
