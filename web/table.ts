import type { RootDocument, SolutionDocument } from "../src/result/document.js";

/** A page of rows is laid out at once, so it is kept short. */
const ROWS = 100;

interface Parts {
  readonly rows: HTMLTableSectionElement;
  readonly shown: HTMLElement;
  readonly earlier: HTMLButtonElement;
  readonly later: HTMLButtonElement;
}

/** The roots and then the poles, a page at a time. */
export class RootTable {
  private entries: readonly [kind: string, root: RootDocument][] = [];
  private first: number = 0;

  constructor(private readonly parts: Parts) {
    parts.earlier.onclick = () => this.turnTo(this.first - ROWS);
    parts.later.onclick = () => this.turnTo(this.first + ROWS);
  }

  show({ roots, poles = [] }: SolutionDocument): void {
    const named = (list: readonly RootDocument[], kind: string): [string, RootDocument][] =>
      list.map((root) => [root.cluster ? "cluster" : root.real ? `real ${kind}` : kind, root]);
    this.entries = named(roots, poles.length > 0 ? "zero" : "root").concat(named(poles, "pole"));
    this.turnTo(0);
  }

  private turnTo(first: number): void {
    const { rows, shown, earlier, later } = this.parts;
    const page = this.entries.slice((this.first = first), first + ROWS);
    rows.replaceChildren();
    for (const [kind, { re, im, multiplicity, radius }] of page) {
      const row = rows.insertRow();
      const bound = radius === "0" ? "exact" : radius === "Infinity" ? "none" : radius;
      for (const text of [kind, re, im, String(multiplicity), bound])
        row.insertCell().textContent = text;
    }
    shown.textContent = `${Math.min(first + 1, this.entries.length)} to ${first + page.length} of ${this.entries.length}`;
    earlier.disabled = first === 0;
    later.disabled = first + ROWS >= this.entries.length;
  }
}
