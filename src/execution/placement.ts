import type { Errand, Owned } from "./task.js";

/** An errand, and which item of its task it is. */
export interface Dispatch extends Errand {
  readonly index: number;
}

/** Which thread owns each sector of a set, as an executor knows it. */
export class Placement<Thread> {
  private readonly owners: (Thread | undefined)[];
  /** The version of each sector that its owner is taken to hold. */
  private readonly versions: number[];

  /** `id` names the set among all that the threads may hold. */
  constructor(
    count: number,
    readonly id: string,
  ) {
    this.owners = new Array<Thread | undefined>(count).fill(undefined);
    this.versions = new Array<number>(count).fill(-1);
  }

  /** The errands of these items, by owner. Sectors are first shared out among the threads. */
  dispatch(
    { set, errands }: Owned,
    items: readonly number[],
    threads: readonly Thread[],
  ): Map<Thread, Dispatch[]> {
    this.balance(threads);
    const dispatches = new Map<Thread, Dispatch[]>();
    for (const index of items) {
      const { sector, version } = errands[index];
      const state = this.versions[sector] === version ? undefined : set.stateOf(sector);
      this.versions[sector] = version + 1;
      const owner = this.owners[sector] as Thread;
      dispatches.set(owner, [
        ...(dispatches.get(owner) ?? []),
        { ...errands[index], index, state },
      ]);
    }
    return dispatches;
  }

  /** The owner turned out not to hold this sector. */
  forget(sector: number): void {
    this.versions[sector] = -1;
  }

  /** Moves as few sectors as will even the shares, and in runs, since neighbours share their cells. */
  private balance(threads: readonly Thread[]): void {
    const { owners } = this;
    const shareOf = (k: number): number =>
      Math.ceil(((k + 1) * owners.length) / threads.length) -
      Math.ceil((k * owners.length) / threads.length);
    const room = new Map<Thread | undefined, number>(
      threads.map((thread, k) => [thread, shareOf(k)]),
    );
    const takes = (thread: Thread | undefined): boolean => {
      const left = room.get(thread) ?? 0;
      if (left > 0) room.set(thread, left - 1);
      return left > 0;
    };
    for (const sector of [...owners.keys()].filter((sector) => !takes(owners[sector]))) {
      owners[sector] = threads.find(takes);
      this.versions[sector] = -1;
    }
  }
}
