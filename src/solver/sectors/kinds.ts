import type { SectorKind } from "../../execution/task.js";
import { claiming, listing, proving } from "./finish.js";
import { opening, sweeping } from "./sweep.js";

/** Every step that a sector takes. */
export const sectorKinds: readonly SectorKind[] = [opening, sweeping, claiming, proving, listing];
