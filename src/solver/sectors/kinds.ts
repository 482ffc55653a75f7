import type { SectorKind } from "../../execution/task.js";
import { claiming, listing, proving } from "./finish.js";
import { showing, sweeping } from "./sweep.js";

/** Every step that a sector takes. */
export const sectorKinds: readonly SectorKind[] = [showing, sweeping, claiming, proving, listing];
