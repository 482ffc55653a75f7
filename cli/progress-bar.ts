const WIDTH = 24;
const QUIET_MILLISECONDS = 500;
const REDRAW_MILLISECONDS = 100;

export interface ProgressBar {
  show(label: string, done: number, total: number): void;
  clear(): void;
}

/** A bar on standard error. It appears only on a terminal, and only once the work has run a while. */
export function progressBar(given?: NodeJS.WriteStream): ProgressBar {
  let due = performance.now() + QUIET_MILLISECONDS;
  let shownOn: NodeJS.WriteStream | undefined;
  return {
    show(label, done, total) {
      if (performance.now() < due) return;
      const stream = given ?? process.stderr;
      if (!stream.isTTY) return;
      due = performance.now() + REDRAW_MILLISECONDS;
      const filled = Math.round((WIDTH * done) / Math.max(1, total));
      const line = `${"█".repeat(filled)}${"░".repeat(WIDTH - filled)} ${done}/${total}  ${label}`;
      stream.write(`\r${line.slice(0, (stream.columns || 80) - 1)}\x1b[K`);
      shownOn = stream;
    },
    clear() {
      shownOn?.write("\r\x1b[K");
      shownOn = undefined;
    },
  };
}
