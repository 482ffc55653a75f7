// What a worker and one of its job processes say to each other. Only the worker writes a job's keys.
import type { QueueAddress } from "../../redis/address.js";
import type { Ending, JobProgress, StoredJob } from "../formats.js";

/** A process that hears nothing of its worker for this long ends itself, as its lock has lapsed. */
export const SILENCE_MILLISECONDS = 8000;

/** The pipe on which the worker asks the watchdog for the memory in use. */
export const WATCHDOG_PIPE = 4;

export interface Order {
  readonly jobs: readonly StoredJob[];
  /** Where the sweeps of a split job go. */
  readonly address: QueueAddress;
  readonly mayHaveCheckpoint: boolean;
  /** The next worker loads a checkpoint whole, so it grows no larger than this. */
  readonly checkpointBytes: number;
}

export interface JobResult {
  readonly ending: Ending;
  /** The document, or the head of one that is in parts, as JSON. */
  readonly text?: string;
  readonly seconds?: number;
  /** How many barriers came from the checkpoint. */
  readonly replayed?: number;
}

/** The bytes from `at` on of a checkpoint's entry, which has `size` in all. */
export interface Piece {
  readonly hash: string;
  readonly size: number;
  readonly at: number;
  readonly bytes: Uint8Array;
}

/** What a process may ask about the job that it is on. Those that return false are to begin again. */
export interface Services {
  inputPart(index: number): Promise<Uint8Array>;
  loadPieces(): Promise<Piece[] | undefined>;
  /** False if the rest of what waits to be saved is better dropped. */
  savePieces(pieces: Piece[]): Promise<boolean>;
  putResultPart(index: number, bytes: Uint8Array): Promise<boolean>;
  commitResult(result: JobResult, parts: number): Promise<boolean>;
}

export type News =
  | { readonly progress: JobProgress }
  | { readonly note: string }
  /** How the next jobs ended. */
  | { readonly results: JobResult[] };

/** The worker, as its process sees it. */
export interface Host extends Services {
  tell(news: News): void;
}

export type FromProcess =
  | News
  | { readonly isReady: true }
  | { readonly call: number; readonly service: keyof Services; readonly values: unknown[] }
  /** The order is over. A `fault` is one that may pass. */
  | { readonly last: JobResult[]; readonly fault?: string };

export type ToProcess =
  | { readonly order: Order }
  | { readonly stop: true }
  | { readonly call: number; readonly answer: unknown };
