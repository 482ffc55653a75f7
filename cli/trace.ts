import { closeSync, openSync, writeFileSync } from "node:fs";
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
    write(event) {
      // Where multiplicities are estimated, the line says which root each belongs to.
      const line = JSON.stringify({
        ...event,
        points: event.estimates ? event.points() : undefined,
      });
      withFile("write", path, () => writeFileSync(file, `${line}\n`));
    },
    close: () => closeSync(file),
  };
}
