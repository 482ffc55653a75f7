import { closeSync, openSync, writeSync } from "node:fs";
import type { SweepEvent } from "../src/solver/sweep-event.js";
import { withFile } from "./files.js";

export interface Trace {
  write(event: SweepEvent): void;
  close(): void;
}

/** A file with one JSON line for each sweep, written as the solve runs. */
export function openTrace(path: string): Trace {
  const file = withFile("write", path, () => openSync(path, "w"));
  return {
    write: (event) =>
      void withFile("write", path, () => writeSync(file, `${JSON.stringify(event)}\n`)),
    close: () => closeSync(file),
  };
}
