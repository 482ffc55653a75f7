// The two ways in which the items of a task reach workers, and are sent again when they are late.
import type { Dispatch, Placement } from "../../src/execution/placement.js";
import type { Owned } from "../../src/execution/task.js";
import type { Link } from "../redis/link.js";
import { BUILD } from "../redis/build.js";
import type { Barrier } from "./barrier.js";
import type { Slice } from "./session.js";

export interface Delivery {
  /** What to queue now, given the inbox of every thread. It is asked again after each wait for replies. */
  due(inboxes: readonly string[], isQuiet: boolean): Slice[] | Promise<Slice[]>;
}

/** Slices are queued again once they are this late, and each time after twice as long. */
const LATENESS = 1.25;
/** Until a slice is in, only an estimate says what is late, so this much is added. */
const UNMEASURED_MILLISECONDS = 1000;
const MOST_BACKOFF = 8;

/** Items with no state go in one list, and whoever is idle takes the next. */
export class ToAnyone implements Delivery {
  private posted: number | undefined;
  private itemsEach: number = 0;
  private backoff: number = 1 / 2;

  constructor(
    private readonly barrier: Barrier<unknown>,
    private readonly link: Link,
    /** Only the given threads may take them, so they are dealt out to their inboxes instead. */
    private readonly isLimited: boolean,
  ) {}

  async due(inboxes: readonly string[], isQuiet: boolean): Promise<Slice[]> {
    const { barrier, link } = this;
    const list = link.keys.slices(BUILD);
    if (this.posted !== undefined) {
      const doubt = barrier.measured.items > 0 ? 0 : UNMEASURED_MILLISECONDS;
      const expected = this.itemsEach * barrier.itemMilliseconds + doubt;
      const isLate = performance.now() - this.posted > this.backoff * LATENESS * expected;
      // While slices of any solve wait in the list, no thread is idle.
      if (!isQuiet || !isLate || (await link.redis.llen(list)) > 0) return [];
    }
    this.posted = performance.now();
    this.itemsEach = Math.ceil(barrier.missing / inboxes.length);
    this.backoff = Math.min(2 * this.backoff, MOST_BACKOFF);
    return barrier
      .slices(inboxes.length)
      .map((range, k) => ({ ...range, list: this.isLimited ? inboxes[k % inboxes.length] : list }));
  }
}

/** Replies to this many sectors travel together, so a reply's size does not grow with the degree. */
const SECTORS_A_SLICE = 8;
/**
 * An owner may be silent for this long, besides a few times what a slice takes. Its first slice makes
 * long tables, and one that is dead or frozen drops off the roster sooner.
 */
const SILENT_MILLISECONDS = 15_000;
/** One that was silent for longer is given no sectors for this long. */
const SHUNNED_MILLISECONDS = 60_000;

/** Steps of sectors go to their owners. The sectors of one that is gone or silent get new ones. */
export class ToOwners implements Delivery {
  /** The items that each owner has yet to answer, and when it last answered any. */
  private readonly awaited = new Map<string, { items: number[]; heard: number }>();
  private unsent: number[];
  private backoff: number = 1;

  /** `shunned` holds the time at which each silent owner is tried again. */
  constructor(
    private readonly barrier: Barrier<unknown>,
    private readonly owned: Owned,
    private readonly placement: Placement<string>,
    private readonly shunned: Map<string, number>,
  ) {
    this.unsent = [...owned.errands.keys()];
  }

  due(inboxes: readonly string[]): Slice[] {
    const { barrier, owned, placement, shunned } = this;
    const now = performance.now();
    const again = [...barrier.lost.splice(0), ...this.overdue(inboxes, now)];
    for (const index of again) placement.forget(owned.errands[index].sector);
    const items = [...new Set([...this.unsent, ...again])].filter((index) => barrier.lacks(index));
    this.unsent = [];
    if (items.length === 0) return [];

    for (const [inbox, until] of shunned) if (until < now) shunned.delete(inbox);
    const trusted = inboxes.filter((inbox) => !shunned.has(inbox));
    const shares = placement.dispatch(
      owned,
      items.sort((a, b) => a - b),
      trusted.length > 0 ? trusted : inboxes,
    );
    return [...shares].flatMap(([list, dispatches]) => {
      const before = this.awaited.get(list)?.items ?? [];
      this.awaited.set(list, {
        items: [...before, ...dispatches.map(({ index }) => index)],
        heard: now,
      });
      return runsOf(dispatches).map((run) => ({
        list,
        from: run[0].index,
        to: run[0].index + run.length,
        errands: { set: placement.id, dispatches: run },
      }));
    });
  }

  private overdue(inboxes: readonly string[], now: number): number[] {
    const { barrier } = this;
    const patience =
      this.backoff * (SILENT_MILLISECONDS + 4 * SECTORS_A_SLICE * barrier.itemMilliseconds);
    const overdue: number[] = [];
    for (const [inbox, { items, heard }] of this.awaited) {
      const left = items.filter((index) => barrier.lacks(index));
      if (left.length < items.length) this.awaited.set(inbox, { items: left, heard: now });
      else if (left.length > 0 && (now - heard > patience || !inboxes.includes(inbox))) {
        overdue.push(...left);
        this.awaited.delete(inbox);
        if (inboxes.includes(inbox)) this.shunned.set(inbox, now + SHUNNED_MILLISECONDS);
      }
    }
    if (overdue.length > 0) this.backoff = Math.min(2 * this.backoff, MOST_BACKOFF);
    return overdue;
  }
}

/** Short runs of consecutive items. */
function runsOf(dispatches: readonly Dispatch[]): Dispatch[][] {
  const runs: Dispatch[][] = [];
  for (const dispatch of dispatches) {
    const run = runs.at(-1);
    if (run && run.length < SECTORS_A_SLICE && run[0].index + run.length === dispatch.index)
      run.push(dispatch);
    else runs.push([dispatch]);
  }
  return runs;
}
