// The form, and what it shows. A user's text reaches the page only as `textContent` or `value`.
import { messageOf } from "../src/errors.js";
import { decodeText } from "../src/input/decode.js";
import type { InputFile } from "../src/input/input.js";
import { checkLimit } from "../src/limits.js";
import type { SolutionDocument } from "../src/result/document.js";
import { EXAMPLES } from "./examples.js";
import type { Format, News, Request } from "./messages.js";
import { Plane, ZOOM_STEP } from "./plane.js";
import { RootTable } from "./table.js";

/** A longer input stays out of the address. */
const LONGEST_ADDRESS = 8000;
/** A solver that has not heard a cancel by then is ended. */
const CANCEL_MILLISECONDS = 3000;
const TYPES: Record<Format, string> = { csv: "text/csv", svg: "image/svg+xml" };

function part<Kind extends HTMLElement = HTMLButtonElement>(id: string): Kind {
  return document.getElementById(id) as Kind;
}

const [input, digits] = [part<HTMLTextAreaElement>("input"), part<HTMLInputElement>("digits")];
const USUAL_INPUT = input.placeholder;
const progress = part<HTMLProgressElement>("progress");
const plane = new Plane(part("plane"));
const table = new RootTable({
  rows: part("rows"),
  shown: part("shown"),
  earlier: part("earlier"),
  later: part("later"),
});

let solver: Worker | undefined;
let cancelling: number | undefined;
let title = "";
/** The file that was solved last, for Solve to take again while nothing is typed. */
let lastFile: InputFile | undefined;

function ask(request: Request): void {
  solver?.postMessage(request);
}

function setStatus(text: string, state: "busy" | "done" | "error"): void {
  part("status").textContent = text;
  part("status").className = state;
  progress.hidden = part("cancel").disabled = state !== "busy";
  if (state !== "busy") clearTimeout(cancelling);
}

function summaryOf({ status, reason, roots, degree, digits, stats }: SolutionDocument): string {
  if (status === "partial") return `Partial, not proven: ${reason}.`;
  const verdict = status === "certified" ? "Certified" : "Converged, not proven";
  const count = `${roots.length} distinct ${roots.length === 1 ? "root" : "roots"}`;
  return `${verdict}: ${count}, at degree ${degree}, to ${digits} digits, in ${stats.seconds.toPrecision(2)} s.`;
}

function download(format: Format, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: TYPES[format] }));
  Object.assign(document.createElement("a"), { href, download: `roots.${format}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

function hear(news: News): void {
  switch (news.kind) {
    case "note":
      return part("notes").append(
        Object.assign(document.createElement("li"), { textContent: news.text }),
      );
    case "error":
      return setStatus(news.text, "error");
    case "sweep":
      progress.value = news.share;
      progress.title = news.text;
      return;
    case "exported":
      return download(news.format, news.text);
    case "solved": {
      const { solution } = news;
      setStatus(summaryOf(solution), "done");
      part("result").hidden = false;
      table.show(solution);
      plane.show(solution);
      for (const format of ["csv", "svg"] as const)
        part(format).onclick = () => ask({ kind: "export", format, solution, title });
    }
  }
}

/** Each solve has a solver of its own, so the last one's memory goes with it. */
function solve(given: string | InputFile): void {
  solver?.terminate();
  clearTimeout(cancelling);
  solver = new Worker(new URL("solver.js", import.meta.url), { type: "module" });
  solver.onmessage = ({ data }: MessageEvent<News>) => hear(data);
  solver.onerror = () => setStatus("The solver could not run in this browser.", "error");
  lastFile = typeof given === "string" ? undefined : given;
  input.placeholder = lastFile?.name ?? USUAL_INPUT;
  title = typeof given === "string" ? given.slice(0, 300) : given.name;
  part("notes").replaceChildren();
  part("result").hidden = true;
  progress.removeAttribute("value");
  setStatus(typeof given === "string" ? "Solving." : `Solving ${given.name}.`, "busy");
  const fits = typeof given === "string" && given.length <= LONGEST_ADDRESS;
  // The part after # is never sent to the host.
  history.replaceState(
    null,
    "",
    fits ? `#${new URLSearchParams({ p: given, digits: digits.value })}` : "#",
  );
  ask({ kind: "solve", input: given, digits: digits.valueAsNumber });
}

async function solveFile(file: File | undefined): Promise<void> {
  if (!file) return;
  try {
    checkLimit("fileSize", file.size);
    solve({ name: file.name, text: decodeText(new Uint8Array(await file.arrayBuffer())) });
    input.value = "";
  } catch (error) {
    setStatus(messageOf(error), "error");
  }
}

function solveAddress(): void {
  const fields = new URLSearchParams(location.hash.slice(1));
  if (!fields.has("p")) return;
  digits.value = fields.get("digits") ?? digits.defaultValue;
  solve((input.value = fields.get("p") ?? ""));
}

part("form").onsubmit = (event) => {
  event.preventDefault();
  solve(input.value || (lastFile ?? (input.value = USUAL_INPUT)));
};
input.onkeydown = ({ key, ctrlKey, metaKey }) => {
  if (key === "Enter" && (ctrlKey || metaKey)) part<HTMLFormElement>("form").requestSubmit();
};
part("cancel").onclick = () => {
  ask({ kind: "cancel" });
  clearTimeout(cancelling);
  cancelling = window.setTimeout(() => {
    solver?.terminate();
    setStatus("Cancelled.", "done");
  }, CANCEL_MILLISECONDS);
};
part("file").onchange = () => {
  const chooser = part<HTMLInputElement>("file");
  // Otherwise the browser would not tell of the same file again, after it was edited.
  void solveFile(chooser.files?.[0]).then(() => (chooser.value = ""));
};
document.ondragover = (event) => event.preventDefault();
document.ondrop = (event) => {
  if (!event.dataTransfer?.files.length) return;
  event.preventDefault();
  void solveFile(event.dataTransfer.files[0]);
};
part("closer").onclick = () => plane.zoom(ZOOM_STEP);
part("further").onclick = () => plane.zoom(1 / ZOOM_STEP);
part("fit").onclick = () => plane.fit();
for (const [name, text] of Object.entries(EXAMPLES)) {
  const onclick = (): void => solve((input.value = text));
  part("examples").append(
    Object.assign(document.createElement("button"), { type: "button", textContent: name, onclick }),
  );
}
onhashchange = solveAddress;
solveAddress();
