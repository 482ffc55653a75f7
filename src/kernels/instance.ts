import { binary } from "./binary.generated.js";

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
interface Kernels {
  readonly memory: WebAssembly.Memory;
  readonly horner: Horner;
  readonly compensatedHorner: Horner;
  readonly reciprocalSum: Sum;
  readonly secularSums: Sum;
  readonly transform: (
    precise: boolean,
    block: number,
    length: number,
    order: number,
    twiddles: number,
    values: number,
    from: number,
    to: number,
  ) => void;
  readonly hornerStep: (
    precise: boolean,
    count: number,
    sums: number,
    factors: number,
    places: number,
    values: number,
  ) => void;
  readonly addOrder: (
    precise: boolean,
    count: number,
    totals: number,
    weights: number,
    sums: number,
    offsets: number,
    factor: number,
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

function instantiate(): Kernels {
  const text = atob(binary);
  const bytes = new Uint8Array(text.length);
  for (let k = 0; k < text.length; k++) bytes[k] = text.charCodeAt(k);
  return new WebAssembly.Instance(new WebAssembly.Module(bytes)).exports as unknown as Kernels;
}

export const kernels: Kernels = instantiate();

/** The kernels' memory, with the positions in it of a table and of scratch space, in doubles. */
export interface Workspace {
  readonly heap: Float64Array;
  readonly table: number;
  readonly scratch: number;
}

const TABLE = 1024;
const PAGE = 65536;
let heap = new Float64Array(kernels.memory.buffer);
let loaded: Float64Array | undefined;

/**
 * Puts a table in the kernels' memory, unless it is there from the last call, with room after it.
 * The result is good until the next call.
 */
export function workspace(table: Float64Array, scratchLength: number): Workspace {
  const scratch = TABLE + 8 * Math.ceil(table.length / 8);
  const missing = 8 * (scratch + scratchLength - heap.length);
  if (missing > 0) {
    kernels.memory.grow(Math.ceil(missing / PAGE));
    heap = new Float64Array(kernels.memory.buffer);
  }
  if (loaded !== table) heap.set((loaded = table), TABLE);
  return { heap, table: TABLE, scratch };
}

const NO_TABLE = new Float64Array(0);

/** Scratch space alone. */
export function scratchSpace(length: number): Workspace {
  return workspace(NO_TABLE, length);
}
