import { InputError } from "../errors.js";
import { checkLimit } from "../limits.js";
import { isNpy, npyText } from "./tools/npy.js";

/** Bytes 0x80 to 0x9f of Windows-1252. Some versions of Node decode them as Latin-1 does. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

/** The text of a file in UTF-8, UTF-16 or Windows-1252, without its byte-order mark; or the list in a .npy file. */
export function decodeText(bytes: Uint8Array): string {
  checkLimit("fileSize", bytes.length);
  if (isNpy(bytes)) return npyText(bytes);
  const encoding = utf16Order(bytes);
  const text = encoding ? new TextDecoder(encoding).decode(bytes) : decodeBytewise(bytes);
  if (!text.includes("\0")) return text;
  throw new InputError(
    text.startsWith("PK")
      ? "this is a workbook or an archive, not text; save it as CSV"
      : "this is not text in UTF-8, UTF-16 or Windows-1252; save it in one of those",
  );
}

/** Without a mark, UTF-16 shows in the zero half of each digit and letter. */
function utf16Order(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const head = bytes.subarray(0, 512);
  const zeros = [0, 0];
  head.forEach((byte, k) => (zeros[k % 2] += Number(byte === 0)));
  if (bytes.length % 2 === 1 || Math.abs(zeros[0] - zeros[1]) <= head.length / 4) return undefined;
  return zeros[0] > zeros[1] ? "utf-16be" : "utf-16le";
}

function decodeBytewise(bytes: Uint8Array): string {
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252")
      .decode(bytes)
      .replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252[byte.charCodeAt(0) - 0x80]);
  }
}
