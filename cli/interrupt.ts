let wasInterrupted = false;

export function isInterrupted(): boolean {
  return wasInterrupted;
}

/** Runs work with a signal that the first Ctrl-C aborts. A second one ends the process as usual. */
export async function interruptible<Result>(
  work: (signal: AbortSignal) => Promise<Result>,
): Promise<Result> {
  const controller = new AbortController();
  const interrupt = (): void => {
    wasInterrupted = true;
    controller.abort("interrupted by Ctrl-C");
  };
  process.once("SIGINT", interrupt);
  try {
    return await work(controller.signal);
  } finally {
    process.off("SIGINT", interrupt);
  }
}
