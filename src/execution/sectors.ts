// Work whose data is divided. A sector's state stays with its owner from step to step. But an owner is
// only a cache: the solver can always rebuild a state from what the steps have reported.
import {
  type Errand,
  perform,
  type SectorKind,
  type SectorStep,
  type TaskKind,
  type Work,
} from "./task.js";

/** The sectors that one thread holds, of one set. */
export class Owner {
  private readonly held = new Map<number, { version: number; state: unknown }>();

  /** The report of a step; undefined if the errand lacks the state, and this owner does too. */
  run(step: SectorStep, { sector, version, order, state: given }: Errand): unknown {
    const own = this.held.get(sector);
    const before = own?.version === version ? own.state : given;
    if (before === undefined) return undefined;
    const { state, report } = step(before, order, sector);
    this.held.set(sector, { version: version + 1, state });
    return report;
  }
}

/** A set of sectors, as the solver directs it. */
export class Sectors<Shared, State> {
  private readonly versions: number[];
  private readonly here = new Owner();

  /** `stateOf` gives the state that the steps which have ended left a sector in. */
  constructor(
    private readonly shared: Shared,
    readonly count: number,
    readonly stateOf: (sector: number) => State,
  ) {
    this.versions = new Array<number>(count).fill(0);
  }

  /** One barrier: the sectors that have an order take a step. No report may be undefined. */
  *step<Input, Order, Report>(
    kind: SectorKind<Shared, Input, State, Order, Report>,
    input: Input,
    orders: ReadonlyMap<number, Order>,
    nanoseconds: number,
  ): Work<Map<number, Report>> {
    const errands = [...orders].map(([sector, order]) => ({
      sector,
      version: this.versions[sector],
      order,
    }));
    const inPlace: TaskKind<Shared, unknown, Report> = {
      name: kind.name,
      prepare: () => {
        const step = kind.steps(this.shared, input);
        return (index) => this.runHere(step, errands[index]) as Report;
      },
    };
    const reports = yield* perform({
      kind: inPlace,
      shared: this.shared,
      input: { input, errands },
      count: errands.length,
      nanoseconds,
      owned: { set: this, input, errands },
    });
    for (const { sector } of errands) this.versions[sector]++;
    return new Map(errands.map(({ sector }, index) => [sector, reports[index]]));
  }

  private runHere(step: SectorStep, errand: Errand): unknown {
    return (
      this.here.run(step, errand) ??
      this.here.run(step, { ...errand, state: this.stateOf(errand.sector) })
    );
  }
}
