import { binary } from "./binary.generated.js";
import type { FixedPointKernels } from "./fixed.js";
import type { MultipoleKernels } from "./multipole.js";
import type { ProgramKernels } from "./programs.js";
import type { ResidueKernels } from "./residues.js";

type Horner = (
  coefficients: number,
  low: number,
  high: number,
  shift: number,
  peak: number,
  growth: number,
  pairs: number,
  end: number,
) => void;
type Sum = (points: number, end: number, re: number, im: number, out: number) => void;

/** What `assembly/index.ts` exports. Addresses are in bytes. */
export interface Kernels
  extends FixedPointKernels, MultipoleKernels, ProgramKernels, ResidueKernels {
  readonly horner: Horner;
  readonly compensatedHorner: Horner;
  readonly combine: (
    count: number,
    out: number,
    a: number,
    u: number,
    b: number,
    v: number,
  ) => void;
  readonly dot: (count: number, u: number, v: number) => number;
  readonly change: (count: number, u: number, v: number) => number;
  readonly centreResidues: (from: number, end: number, prime: number) => void;
  readonly clearColumns: (
    reducers: number,
    end: number,
    elements: number,
    dense: number,
    denseEnd: number,
    prime: number,
  ) => void;
  readonly findPivot: (
    at: number,
    stride: number,
    count: number,
    flags: number,
    prime: number,
  ) => number;
  readonly pivotOn: (
    rows: number,
    stride: number,
    count: number,
    origin: number,
    column: number,
    scale: number,
    prime: number,
  ) => void;
  readonly reciprocalSum: Sum;
  readonly secularSums: Sum;
  readonly differenceProduct: Sum;
  readonly resample: (
    rows: number,
    count: number,
    turns: number,
    step: number,
    weights: number,
    taps: number,
    loss: number,
    odd: number,
    out: number,
  ) => void;
  readonly quadraticRemainder: (
    table: number,
    degree: number,
    p: number,
    q: number,
    unit0: number,
    growth0: number,
    unit1: number,
    growth1: number,
    work: number,
    capacity: number,
  ) => void;
}

function compile(): WebAssembly.Module {
  const text = atob(binary);
  const bytes = new Uint8Array(text.length);
  for (let k = 0; k < text.length; k++) bytes[k] = text.charCodeAt(k);
  return new WebAssembly.Module(bytes);
}

const compiled = compile();
const PAGE = 65536;
export const MOST_BYTES: number = 65536 * PAGE;

/** The kernels, on a new memory of at least this size. Pages that are never touched cost nothing. */
export function instantiate(bytes: number): { kernels: Kernels; heap: Float64Array<ArrayBuffer> } {
  const memory = new WebAssembly.Memory({ initial: Math.ceil(bytes / PAGE) });
  const { exports } = new WebAssembly.Instance(compiled, { env: { memory } });
  return { kernels: exports as unknown as Kernels, heap: new Float64Array(memory.buffer) };
}

const first = instantiate(64 * PAGE);
let { heap } = first;
let loaded: Float64Array | undefined;

/** The kernels on the workspace. A call of `workspace` may replace them. */
export let kernels: Kernels = first.kernels;

/** The kernels' memory, with the positions in it of a table and of scratch space, in doubles. */
export interface Workspace {
  readonly heap: Float64Array;
  readonly table: number;
  readonly scratch: number;
}

const TABLE = 1024;

/**
 * Puts a table in the kernels' memory, unless it is there from the last call, with room after it.
 * The result is good until the next call.
 */
export function workspace(table: Float64Array, scratchLength: number): Workspace {
  const scratch = TABLE + 8 * Math.ceil(table.length / 8);
  const bytes = 8 * (scratch + scratchLength);
  if (bytes > heap.byteLength) {
    // Growing the old memory would detach its buffer. V8 then checks for that at each access to any
    // typed array on the thread, the user's too.
    ({ kernels, heap } = instantiate(Math.max(bytes, Math.min(2 * bytes, MOST_BYTES))));
    loaded = undefined;
  }
  if (loaded !== table) heap.set((loaded = table), TABLE);
  return { heap, table: TABLE, scratch };
}

const NO_TABLE = new Float64Array(0);

/** Scratch space alone. */
export function scratchSpace(length: number): Workspace {
  return workspace(NO_TABLE, length);
}
