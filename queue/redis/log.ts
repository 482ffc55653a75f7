/** What a program may want to know of an event, without reading its sentence. */
export interface Fields {
  readonly kind: string;
  /** "info" by default. */
  readonly level?: "info" | "warning" | "error";
  readonly [field: string]: string | number | undefined;
}

/** Told of each event in a worker's life. */
export type Log = (event: string, fields?: Fields) => void;

/** Text that came through Redis, made fit for one line of a terminal. */
export function oneLine(text: string): string {
  return text.replace(/\s*[\p{C}\u2028\u2029]+\s*/gu, " ");
}
