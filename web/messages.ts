// What the page, the solver and its threads say to one another.
import type { InputFile } from "../src/input/input.js";
import type { SolutionDocument } from "../src/result/document.js";
import type { Errands } from "../workers/message.js";

export type Format = "csv" | "svg";

export type Request =
  | { readonly kind: "solve"; readonly input: string | InputFile; readonly digits: number }
  | { readonly kind: "cancel" }
  | {
      readonly kind: "export";
      readonly format: Format;
      readonly solution: SolutionDocument;
      readonly title: string;
    };

export type News =
  | { readonly kind: "note" | "error"; readonly text: string }
  | { readonly kind: "sweep"; readonly text: string; readonly share: number }
  | { readonly kind: "solved"; readonly solution: SolutionDocument }
  | { readonly kind: "exported"; readonly format: Format; readonly text: string };

/** Items of a task. The task and its shared value come only if the thread's last ones were others. */
export interface Slice {
  readonly task?: { readonly kind: string; readonly input: unknown };
  readonly shared?: { readonly value: unknown };
  readonly work: Errands | { readonly from: number; readonly to: number };
}

export type Reply =
  { readonly items: [index: number, item: unknown][] } | { readonly error: string };
