// The plane, cut by turns into annuli and into arcs until f is short in every cell. Each level has
// about 4n terms in all, and a cell is made only when a point falls in it or beside it. Which cell holds
// a point depends on f alone, so what has been made already changes no bit.
import { log2, powerOfTwo } from "../../number/double.js";
import { ROW } from "../../number/double-double.js";
import type { Magnitude } from "../../number/magnitude.js";
import { medianRadius, polygonOf, rootModuli } from "../../polynomial/newton-polygon.js";
import { perPolynomial, type Polynomial } from "../../polynomial/polynomial.js";
import { halved, MOST_REACH } from "./halve.js";
import {
  type Annulus,
  fitsDoubles,
  type Local,
  localOf,
  powersIn,
  recentred,
  trimmed,
} from "./local.js";

/** At this length, halving costs the points of a cell more than it saves them. */
export const MOST_TERMS: number = 512;

export interface Cell {
  /** The leaf for a point of this modulus and argument; none where f itself is short. */
  leafAt(radius: Magnitude, turns: number): Leaf | undefined;
}

export class Leaf implements Cell {
  constructor(
    readonly local: Local,
    readonly reach: Magnitude,
  ) {}

  leafAt(): Leaf {
    return this;
  }
}

const NO_CELL: Cell = { leafAt: () => undefined };

/** The middle half of an annulus, where a circle of roots stays whole, and a quarter to each side. */
function thirdsOf({ centre, reach }: Annulus): Annulus[] {
  return [
    { centre: centre - 0.75 * reach, reach: reach / 4 },
    { centre, reach: reach / 2 },
    { centre: centre + 0.75 * reach, reach: reach / 4 },
  ];
}

function thirdAt({ centre, reach }: Annulus, radius: Magnitude): number {
  return radius < centre - reach / 2 ? 0 : radius > centre + reach / 2 ? 2 : 1;
}

/** A whole annulus that is too wide to be scaled, so it has no terms of its own. */
class WideAnnulus implements Cell {
  private readonly parts: (Cell | undefined)[] = [];

  constructor(
    private readonly f: Polynomial,
    private readonly annulus: Annulus,
  ) {}

  leafAt(radius: Magnitude, turns: number): Leaf | undefined {
    const k = thirdAt(this.annulus, radius);
    return (this.parts[k] ??= wholeAnnulus(this.f, thirdsOf(this.annulus)[k])).leafAt(
      radius,
      turns,
    );
  }
}

function wholeAnnulus(f: Polynomial, annulus: Annulus): Cell {
  const [low, high] = powersIn(f, annulus);
  if (high - low < MOST_TERMS) return NO_CELL;
  if (annulus.reach > MOST_REACH || !fitsDoubles(f, annulus)) return new WideAnnulus(f, annulus);
  return cellOf(localOf(f, annulus), annulus, 0);
}

class Annuli implements Cell {
  constructor(
    private readonly annulus: Annulus,
    private readonly parts: readonly Cell[],
  ) {}

  leafAt(radius: Magnitude, turns: number): Leaf | undefined {
    return this.parts[thirdAt(this.annulus, radius)].leafAt(radius, turns);
  }
}

/** Arcs on which z turns by an eighth: eight round a whole annulus, and after that two to an arc. */
class Arcs implements Cell {
  private readonly parts: (Cell | undefined)[];

  constructor(
    /** Let go once every part is made. */
    private local: Local | undefined,
    private readonly spacing: number,
    private readonly annulus: Annulus,
    private readonly middle: number,
  ) {
    this.parts = new Array<undefined>(spacing === 1 ? 8 : 2).fill(undefined);
  }

  leafAt(radius: Magnitude, turns: number): Leaf | undefined {
    const half = this.parts.length / 2;
    const eighths = Math.floor(8 * this.spacing * (turns - this.middle));
    const k = half + Math.max(-half, Math.min(half - 1, eighths));
    return (this.parts[k] ?? this.make(k)).leafAt(radius, turns);
  }

  private make(k: number): Cell {
    const sixteenths = 2 * k + 1 - this.parts.length;
    const middle = this.middle + sixteenths / (16 * this.spacing);
    const part = cellOf(halved(this.local as Local, sixteenths), this.annulus, middle);
    this.parts[k] = part;
    if (!this.parts.includes(undefined)) this.local = undefined;
    return part;
  }
}

/** The cell of an annulus round the argument `middle`, in turns. */
function cellOf(local: Local, annulus: Annulus, middle: number): Cell {
  if (local.rows.length <= ROW * MOST_TERMS) return new Leaf(local, annulus.reach);
  if (local.spacing * annulus.reach > MOST_REACH) {
    const parts = thirdsOf(annulus).map((part) => cellOf(trimmed(local, part), part, middle));
    return new Annuli(annulus, parts);
  }
  const centred = local.centre === annulus.centre ? local : recentred(local, annulus.centre);
  return new Arcs(centred, local.spacing, annulus, middle);
}

/** The cells of a polynomial. They are centred on its median root, and reach beyond all the others. */
export const cellsOf: (f: Polynomial) => Cell = perPolynomial((f) => {
  const polygon = polygonOf(f);
  const centre = medianRadius(polygon);
  const [least, most] = rootModuli(polygon);
  const needed = Math.max(centre - least, most - centre);
  const reach = MOST_REACH * powerOfTwo(Math.ceil(log2(needed / MOST_REACH)));
  const whole = wholeAnnulus(f, { centre, reach });
  return {
    leafAt: (radius, turns) =>
      Math.abs(radius - centre) <= reach ? whole.leafAt(radius, turns) : undefined,
  };
});
