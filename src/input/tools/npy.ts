// NumPy's binary files: a mark, a version, a header that is a Python dictionary, and the numbers.
import { InputError } from "../../errors.js";
import { checkLimit } from "../../limits.js";
import { matrixError } from "../list.js";
import { quoted } from "../place.js";

const MARK = [0x93, ...[..."NUMPY"].map((letter) => letter.charCodeAt(0))];

type Reader = (view: DataView, at: number, isLittleEndian: boolean) => number | bigint;

const READERS: Record<string, Reader | undefined> = {
  f8: (view, at, little) => view.getFloat64(at, little),
  f4: (view, at, little) => view.getFloat32(at, little),
  i8: (view, at, little) => view.getBigInt64(at, little),
  i4: (view, at, little) => view.getInt32(at, little),
  i2: (view, at, little) => view.getInt16(at, little),
  i1: (view, at) => view.getInt8(at),
  u8: (view, at, little) => view.getBigUint64(at, little),
  u4: (view, at, little) => view.getUint32(at, little),
  u2: (view, at, little) => view.getUint16(at, little),
  u1: (view, at) => view.getUint8(at),
};

export function isNpy(bytes: Uint8Array): boolean {
  return MARK.every((byte, k) => bytes[k] === byte);
}

/** The array as the text of a list. Each number is the decimal that it prints as in doubles. */
export function npyText(bytes: Uint8Array): string {
  const damaged = new InputError("this .npy file is cut short or damaged");
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  if (bytes.length < 12) throw damaged;
  const [from, length] =
    bytes[6] === 1 ? [10, view.getUint16(8, true)] : [12, view.getUint32(8, true)];
  const header = new TextDecoder().decode(bytes.subarray(from, from + Math.min(length, 10_000)));
  const type = /'descr':\s*(?:'([^']*)'|\[)/.exec(header);
  const shape = /'shape':\s*\(([\d, L]*)\)/.exec(header)?.[1].match(/\d+/g)?.map(Number);
  if (!type || !header.includes("'shape'")) throw damaged;
  const [, byteOrder, letter, size] = /^([<>|])([a-z])(\d+)$/.exec(type[1] ?? "") ?? [];
  const isComplex = letter === "c";
  const read = READERS[isComplex ? `f${Number(size) / 2}` : letter + size];
  if (read === undefined)
    throw new InputError(
      `this .npy file holds the type ${quoted(type[1] ?? "record")}; save it as float64, complex128 or int64`,
    );
  if ((shape ?? []).filter((side) => side > 1).length > 1) throw matrixError();
  const count = (shape ?? []).reduce((product, side) => product * side, 1);
  checkLimit("degree", count - 1);
  if (bytes.length !== from + length + count * Number(size)) throw damaged;
  const entries = Array.from({ length: count }, (_, k) => {
    const part = (offset: number): string =>
      String(read(view, from + length + (k + offset) * Number(size), byteOrder !== ">"));
    return isComplex ? `${part(0)}+${part(0.5)}*i` : part(0);
  });
  return `[${entries.join(", ")}]`;
}
