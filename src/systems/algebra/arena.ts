import { InputError } from "../../errors.js";
import { instantiate, type Kernels, MOST_BYTES } from "../../kernels/instance.js";

/** No method holds more. */
const MOST_VECTORS = 16;
const MOST_LENGTH = MOST_BYTES / (8 * MOST_VECTORS);

const kernelsByMemory = new WeakMap<ArrayBufferLike, Kernels>();

/** Fresh pages take longer to touch than a short solve does, so the last memory is used again. */
let idle: WeakRef<ArrayBuffer> | undefined;

function memoryOf(bytes: number): ArrayBuffer {
  const last = idle?.deref();
  idle = undefined;
  if (last && last.byteLength >= bytes) return last;
  const { kernels, heap } = instantiate(bytes);
  kernelsByMemory.set(heap.buffer, kernels);
  return heap.buffer;
}

/** The vectors of one solve, in a memory that the kernels can work on. */
export class Arena {
  private readonly memory: ArrayBuffer;
  private readonly padded: number;
  private taken: number = 0;

  constructor(private readonly length: number) {
    if (length > MOST_LENGTH) {
      const most = MOST_LENGTH.toLocaleString("en");
      throw new InputError(`the number of unknowns is above the limit of ${most}`);
    }
    this.padded = 4 * Math.ceil(length / 4);
    this.memory = memoryOf(8 * MOST_VECTORS * this.padded);
  }

  /** A new vector of zeros. */
  vector(): Float64Array {
    const whole = new Float64Array(this.memory, 8 * this.padded * this.taken++, this.padded);
    return whole.fill(0).subarray(0, this.length);
  }

  /** Its vectors may not be used after this. */
  release(): void {
    idle = new WeakRef(this.memory);
  }
}

/** The kernels that can reach a vector of an arena. */
export function kernelsOf(vector: Float64Array): Kernels {
  return kernelsByMemory.get(vector.buffer) as Kernels;
}
