import { checkLimit } from "../../limits.js";
import type { Role } from "./labels.js";

export interface Row {
  /** As a spreadsheet numbers it. */
  readonly number: number;
  readonly cells: readonly string[];
}

/** A polynomial as one record for each term, and the cell of a record that holds each part of it. */
export interface Layout {
  readonly records: readonly Row[];
  readonly columns: Partial<Record<Role, number>>;
  /** The power of each record, where labels give it. */
  readonly powers?: readonly number[];
  /** What the number of a record counts, in messages. */
  readonly unit: "row" | "column" | "coefficient";
  /** The row that it fills, and what that calls it. */
  readonly row?: { readonly number: number; readonly name?: string };
}

export const isFilled = (cell: string): boolean => cell !== "";

export function isEmpty({ cells }: Row): boolean {
  return !cells.some(isFilled);
}

export function trimmed(rows: readonly Row[]): Row[] {
  const isUsed = (row: Row): boolean => !isEmpty(row);
  return rows.slice(Math.max(0, rows.findIndex(isUsed)), rows.findLastIndex(isUsed) + 1);
}

export function transposed(rows: readonly Row[]): Row[] {
  const width = rows.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  checkLimit("tokens", width * rows.length);
  return Array.from({ length: width }, (_, k) => ({
    number: k + 1,
    cells: rows.map(({ cells }) => cells.at(k) ?? ""),
  }));
}

export function columnOf(records: readonly Row[], column: number): string[] {
  return records.map(({ cells }) => cells.at(column) ?? "");
}

/** A whole number of at least 0, perhaps as a spreadsheet writes it: 3.0 or 3,00. NaN for any other cell. */
export function wholeIn(cell: string): number {
  const value = /^[\d.+e]+$/i.test(cell)
    ? Number(cell)
    : /^\d+,0{1,2}$/.test(cell)
      ? parseInt(cell)
      : NaN;
  return Number.isInteger(value) ? value : NaN;
}

/** Whether the cells count up from 0 or 1, as row numbers do. */
export function counts(cells: readonly string[]): boolean {
  const first = wholeIn(cells[0] ?? "");
  return first <= 1 && cells.every((cell, t) => wholeIn(cell) === first + t);
}

export function areDistinctPowers(cells: readonly string[]): boolean {
  const powers = cells.map(wholeIn);
  return !powers.includes(NaN) && new Set(powers).size === powers.length;
}
