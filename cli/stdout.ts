import { once } from "node:events";
import { writeSync } from "node:fs";
import { reportError } from "./exit.js";

/** Node takes longer to open its stream than a small solve takes, so text this short goes without. */
const SHORT_LENGTH = 4096;

let stream: NodeJS.WriteStream | undefined;

function opened(): NodeJS.WriteStream {
  // A reader such as `head` may leave before the output ends.
  return (stream ??= process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    process.exit(error.code === "EPIPE" ? undefined : reportError(error));
  }));
}

/** Returns the bytes that are left for the stream, which can wait for a full pipe and tell of an error. */
function writeDirectly(bytes: Uint8Array): Uint8Array {
  try {
    return bytes.subarray(writeSync(1, bytes));
  } catch {
    return bytes;
  }
}

/** All standard output goes through here, so that it stays in order. */
export function print(text: string | Uint8Array): void {
  // Only the stream knows the encoding of a Windows console.
  const isDirect = !stream && text.length <= SHORT_LENGTH && process.platform !== "win32";
  const rest = isDirect ? writeDirectly(Buffer.from(text)) : text;
  if (rest.length > 0) opened().write(rest);
}

/** Waits for a slow reader, so that the text does not pile up. */
export async function printPatiently(text: string): Promise<void> {
  print(text);
  if (stream?.writableNeedDrain) await once(stream, "drain");
}
