import { Graph, type Term } from "../../formula/graph.js";
import { type Listing, listingOf, termsFrom } from "../../formula/listing.js";
import { type Ball, hasBits } from "../../number/ball.js";
import type { BigEnd } from "../../number/balls/ends.js";
import { SLACK } from "../../number/magnitude.js";
import { Krawczyk, type Entry, partialsOf } from "./krawczyk.js";
import {
  type AnyBox,
  bigOf,
  boxIn,
  pointIn,
  type Precision,
  precisionOf,
  widthOf,
  withKinks,
} from "./precision.js";
import { type Contractor, gainOf, propagation } from "./propagation.js";
import { type Relaxation, relaxation } from "./relaxation.js";

/** Exactly one solution lies in `room`, and it is in `box`. */
export interface Isolated {
  readonly room: AnyBox;
  readonly box: AnyBox;
  /** The precision that proved it. */
  readonly bits: number;
}

export interface Tools extends Precision<BigEnd> {
  readonly krawczyk: Krawczyk<BigEnd>;
  readonly propagate: Contractor<BigEnd>;
}

/**
 * What a caller knows of a reaction network's equations. Their boxes are narrowed by linear programs
 * too, and a solution may lie at a kink.
 */
export interface Network {
  /** More equations that every solution meets, in forms that suit propagation. */
  readonly implied: readonly Term[];
}

/** A system as flat data. The terms after the first `count` are a network's implied equations. */
export interface SystemListing extends Listing {
  readonly count: number;
  readonly isNetwork: boolean;
}

/** An unknown that cannot be told from 0 is followed this many bits further, and then left so. */
const SPARE_BITS = 1024;

/** As many equations as unknowns, ready for ranges of any precision. */
export class BoxSystem {
  readonly partials: readonly Entry[];
  readonly relaxation: Relaxation | undefined;
  readonly #tools: Map<number, Tools> = new Map();

  constructor(
    graph: Graph,
    readonly equations: readonly Term[],
    private readonly network?: Network,
  ) {
    this.relaxation = network && equations.length > 1 ? relaxation(graph, equations) : undefined;
    this.partials = partialsOf(graph, equations);
  }

  static from(listing: SystemListing): BoxSystem {
    const graph = new Graph();
    const terms = termsFrom(listing, graph);
    const implied = terms.splice(listing.count);
    return new BoxSystem(graph, terms, listing.isNetwork ? { implied } : undefined);
  }

  get listing(): SystemListing {
    return {
      ...listingOf(this.allEquations),
      count: this.equations.length,
      isNetwork: this.network !== undefined,
    };
  }

  get allEquations(): Term[] {
    return [...this.equations, ...(this.network?.implied ?? [])];
  }

  at(bits: number): Tools {
    if (!this.#tools.has(bits)) {
      const precision = precisionOf(bits);
      let contractor: Contractor<BigEnd> | undefined;
      this.#tools.set(bits, {
        ...precision,
        krawczyk: new Krawczyk(
          this.network ? withKinks(precision) : precision,
          this.equations,
          this.partials,
        ),
        propagate: (box) => (contractor ??= propagation(precision, this.allEquations))(box),
      });
    }
    return this.#tools.get(bits) as Tools;
  }

  /** A ball for each unknown of a solution, with so many correct bits unless it holds 0. */
  refined(solution: Isolated, wanted: number): Ball[] {
    let given = solution.box;
    for (
      let bits = solution.bits;
      ;
      bits = 64 * Math.ceil(Math.max(2 * bits, Math.min(4 * bits, wanted + 32)) / 64)
    ) {
      const tools = this.at(bits);
      const { krawczyk } = tools;
      let box = boxIn(tools, given);
      for (let gain = Infinity, k = 0; gain > 1 / 16 && k < 64; k++) {
        const linearised = krawczyk.linearised(box);
        const next = (linearised && krawczyk.step(linearised)?.rest) ?? box;
        // An unknown that is exactly 0 would gain for ever.
        const isSpent = next.every(
          (side) =>
            widthOf(tools, side) < Math.max(-4 * bits, tools.ends.magnitude(side.high) + 8 - bits),
        );
        [gain, box] = [isSpent ? 0 : gainOf(tools, box, next), next];
      }
      const balls = box.map((side) => ({
        centre: bigOf(pointIn(tools, side)),
        radius: widthOf(tools, side) + SLACK,
        isReal: true,
      }));
      if (balls.every((ball) => hasBits(ball, wanted)) || bits > wanted + SPARE_BITS) return balls;
      given = box;
    }
  }
}
