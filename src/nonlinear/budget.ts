// No search hangs. Its work is counted and not timed, so its result is the same on any machine.

/** In about microseconds of one core. */
const USUAL = 5e6;
/** Each zero that is found, or parted from others, earns more, so a search that gets somewhere goes on. */
const FOR_EACH_ZERO = 2e4;
const MOST_ZEROS = 400_000;

export const OUT_OF_BUDGET =
  "the search has used up its budget, which a timeout replaces; zeros may be missing in";

export class Budget {
  #left: number;
  #zeros: number = 0;

  /** A share of the usual budget. With Infinity, only the caller's timeout ends the search. */
  constructor(readonly share: number = 1) {
    this.#left = share * USUAL;
  }

  get isLifted(): boolean {
    return this.share === Infinity;
  }

  get left(): number {
    return this.#left;
  }

  get isSpent(): boolean {
    return this.#left <= 0 || this.#zeros > MOST_ZEROS;
  }

  charge(microseconds: number, zeros: number = 0): void {
    this.#zeros += zeros;
    this.#left = Math.min(
      this.share * USUAL,
      this.#left - microseconds + zeros * (FOR_EACH_ZERO + 2 * microseconds),
    );
  }
}
