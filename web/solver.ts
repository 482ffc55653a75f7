// The Web Worker that directs a solve, so that the page only draws.
import { messageOf } from "../src/errors.js";
import { csvOf } from "../src/result/csv.js";
import { solveDocument } from "../src/solver/job.js";
import type { SweepEvent } from "../src/solver/sweep-event.js";
import type { News, Request } from "./messages.js";
import { WebPool } from "./pool.js";

const MOST_THREADS = 8;
const stopper = new AbortController();

function tell(news: News): void {
  postMessage(news);
}

function onSweep({ method, sweep, bits, moving, total }: SweepEvent): void {
  tell({
    kind: "sweep",
    text: `${method}, sweep ${sweep}, ${bits} bits`,
    share: 1 - moving / total,
  });
}

async function serve(request: Request): Promise<void> {
  if (request.kind === "cancel") return stopper.abort();
  if (request.kind === "export") {
    const { format, solution, title } = request;
    const text =
      format === "csv"
        ? csvOf(solution)
        : (await import("../src/plot/roots.js")).rootsSvg(solution, { title });
    return tell({ kind: "exported", format, text });
  }
  const executor = new WebPool(Math.min(MOST_THREADS, navigator.hardwareConcurrency));
  const onNote = (text: string): void => tell({ kind: "note", text });
  const options = { digits: request.digits, executor, signal: stopper.signal, onSweep, onNote };
  tell({
    kind: "solved",
    solution: await solveDocument(request.input, options).finally(() => executor.close()),
  });
}

onmessage = ({ data }: MessageEvent<Request>) =>
  void serve(data).catch((error) => tell({ kind: "error", text: messageOf(error) }));
