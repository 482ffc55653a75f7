import { InputError } from "../../errors.js";
import { drive, type Stopping } from "../../execution/drive.js";
import { type Executor, perform, Stopped, type Work } from "../../execution/task.js";
import { FORMAT_VERSION } from "../../result/document.js";
import { checkCount, checkTimeout } from "../../checks.js";
import { Area, type Bounds } from "../../formula/area.js";
import { type ComplexFunction, fromComplexFunction } from "../../formula/callback.js";
import { checkAnalytic, readFormula } from "../../formula/formula.js";
import { choiceFrom, type MethodOptions } from "../methods/choice.js";
import { methodNamed } from "../methods/list.js";
import { differenced } from "../single/from-function.js";
import { attractorsOf } from "./attractors.js";
import { colourOf, hexOf, pictureOf } from "./picture.js";
import { basinsKind, type Grid, type Row, rowsOf } from "./rows.js";

export interface BasinsOptions extends MethodOptions, Stopping {
  /** reMin, reMax, imMin, imMax; -2, 2, -2, 2 by default. */
  readonly region?: Bounds;
  /** Pixels along the longer side; 600 by default. */
  readonly size?: number;
  /** The most iterations from one start; 50 by default. */
  readonly iterations?: number;
  /** A start has converged once it is this close to a root; 1e-6 by default. */
  readonly tolerance?: number;
  readonly executor?: Executor;
  /** Told how many rows of pixels are done, and of how many. */
  readonly onRows?: (done: number, total: number) => void;
}

export interface Basins {
  readonly formatVersion: typeof FORMAT_VERSION;
  /** `partial` if it was stopped. The rows that were not reached are black, and are not counted. */
  readonly status: "converged" | "partial";
  readonly reason?: string;
  readonly method: string;
  /** reMin, reMax, imMin, imMax. */
  readonly region: readonly number[];
  readonly width: number;
  readonly height: number;
  /** The share of starts that converge, from 0 to 1. */
  readonly share: number;
  /** Over the starts that converge. */
  readonly meanIterations: number;
  /** The largest basin first. */
  readonly roots: readonly { re: number; im: number; share: number; colour: string }[];
  readonly png: Uint8Array;
}

const LARGEST_SIZE = 4000;
const ROWS_PER_TASK = 64;
const START_NANOSECONDS = 2000;

function gridFrom(options: BasinsOptions): Grid {
  const { size = 600, iterations = 50, tolerance = 1e-6 } = options;
  checkCount(size, "the size");
  if (size < 2 || size > LARGEST_SIZE)
    throw new InputError(`the size must be from 2 to ${LARGEST_SIZE} pixels`);
  checkCount(iterations, "iterations");
  if (!(tolerance > 0 && tolerance < Infinity))
    throw new InputError(`the tolerance must be a positive number, not ${tolerance}`);
  const region = new Area("region", options.region ?? [-2, 2, -2, 2]).box.map(
    (bound) => bound.toDoubles()[0],
  );
  const sides = [region[1] - region[0], region[3] - region[2]];
  if (Math.min(...sides) === 0)
    throw new InputError("the region is too small for doubles to tell its edges apart");
  const [width, height] = sides.map((side) =>
    Math.max(2, Math.round((size * side) / Math.max(...sides))),
  );
  return { region, width, height, choice: choiceFrom(options), iterations, tolerance };
}

/** Fills in the rows, and gives the reason if it was stopped. A JavaScript function cannot leave this thread. */
function* compute(
  f: string | ComplexFunction,
  grid: Grid,
  rows: Row[],
  onRows: BasinsOptions["onRows"],
): Work<string | undefined> {
  try {
    if (typeof f === "function") {
      const rowAt = rowsOf(differenced(fromComplexFunction(f)), grid);
      while (rows.push(rowAt(rows.length)) < grid.height) {
        onRows?.(rows.length, grid.height);
        yield;
      }
      return undefined;
    }
    const shared = { text: f, grid };
    while (rows.length < grid.height) {
      const count = Math.min(ROWS_PER_TASK, grid.height - rows.length);
      const nanoseconds =
        count * grid.width * methodNamed(grid.choice.id).order * START_NANOSECONDS;
      rows.push(
        ...(yield* perform({ kind: basinsKind, shared, input: rows.length, count, nanoseconds })),
      );
      onRows?.(rows.length, grid.height);
    }
    return undefined;
  } catch (error) {
    if (error instanceof Stopped) return error.message;
    throw error;
  }
}

/** Which root a method reaches from each point of a region, in complex doubles. */
export async function basins(
  f: string | ComplexFunction,
  options: BasinsOptions = {},
): Promise<Basins> {
  if (typeof f === "string") checkAnalytic(readFormula(f));
  else if (typeof f !== "function") throw new InputError("give an expression or a function");
  checkTimeout(options.timeout);
  const grid = gridFrom(options);
  const { width, height, tolerance } = grid;
  const rows: Row[] = [];
  const { result: reason } = await drive(
    compute(f, grid, rows, options.onRows),
    options.executor,
    options,
  );

  const reached = attractorsOf(rows, tolerance);
  const attractors = [...new Set(reached)]
    .filter((attractor) => attractor !== undefined)
    .sort((a, b) => b.starts - a.starts);
  const colours = new Map(attractors.map((attractor, k) => [attractor, colourOf(k)]));
  const iterations = new Int32Array(width * height);
  rows.forEach((row, k) => iterations.set(row.iterations, k * width));
  const converged = attractors.reduce((sum, { starts }) => sum + starts, 0);
  const meanIterations =
    iterations.reduce((sum, count) => sum + Math.max(0, count), 0) / (converged || 1);
  const pixels = Array.from(iterations, (_, k) => reached[k] && colours.get(reached[k]));
  const decimals = Math.min(100, Math.max(0, Math.ceil(-Math.log10(tolerance))));
  const shown = (part: number): number => Number(part.toFixed(decimals)) + 0;
  return {
    formatVersion: FORMAT_VERSION,
    status: reason === undefined ? "converged" : "partial",
    reason,
    method: grid.choice.id,
    region: grid.region,
    width,
    height,
    share: converged / (reached.length || 1),
    meanIterations,
    roots: [...colours].map(([{ re, im, starts }, colour]) => ({
      re: shown(re),
      im: shown(im),
      share: starts / reached.length,
      colour: hexOf(colour),
    })),
    png: pictureOf(width, pixels, iterations, meanIterations),
  };
}
