// Long text is stored in parts, so that no value in Redis, and no command, grows with the degree.
import { StringDecoder } from "node:string_decoder";

export const PART_BYTES = 256 * 1024;

/** A job or a result is stored whole if its text is no longer than this. */
export const WHOLE_CHARACTERS = 16 * 1024;

/** The bytes of the lines, each with its line end. A part may end anywhere, even in a character. */
export function* partsOf(lines: Iterable<string>): Generator<Buffer> {
  let left = Buffer.alloc(0);
  let text = "";
  function* cut(least: number): Generator<Buffer> {
    left = Buffer.concat([left, Buffer.from(text)]);
    for (text = ""; left.length >= least; left = left.subarray(PART_BYTES))
      yield left.subarray(0, PART_BYTES);
  }
  for (const line of lines) if ((text += `${line}\n`).length >= PART_BYTES) yield* cut(PART_BYTES);
  yield* cut(1);
}

/** The lines that end in each of the parts from `from` up to `to`. The next is fetched meanwhile. */
export async function* linesOf(
  fetch: (index: number) => Promise<Uint8Array>,
  { from, to }: { from: number; to: number },
): AsyncGenerator<string[]> {
  const decoder = new StringDecoder();
  let open = "";
  let coming: Promise<Uint8Array> | undefined;
  for (let index = from; index < to; index++) {
    const part = await (coming ?? fetch(index));
    coming = index + 1 < to ? fetch(index + 1) : undefined;
    coming?.catch(() => undefined);
    const lines = decoder.write(part).split("\n");
    lines[0] = open + lines[0];
    open = lines.pop() ?? "";
    if (lines.length > 0) yield lines;
  }
}
