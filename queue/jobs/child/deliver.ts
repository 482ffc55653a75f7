// Gets a result from a job process into Redis. A large one stays here until all of it is stored.
import type { SolutionDocument } from "../../../src/result/document.js";
import { listingOf, rootsIn } from "../../../src/result/listing.js";
import { partedResultFormat, type StoredList } from "../formats.js";
import { partsOf, WHOLE_CHARACTERS } from "../parts.js";
import type { Host, JobResult } from "./messages.js";

/** The document as JSON, if that is short. A long one is never made into one string. */
export function wholeText(document: SolutionDocument): string | undefined {
  if (listingOf(document)) return undefined;
  const lists = Object.values(document).filter((value) => Array.isArray(value));
  const elements = lists.reduce((sum, { length }) => sum + length, 0);
  if (elements * document.digits > WHOLE_CHARACTERS) return undefined;
  const text = JSON.stringify(document);
  return text.length <= WHOLE_CHARACTERS ? text : undefined;
}

function* listedRoots(listing: readonly Uint8Array[]): Generator<unknown> {
  for (const part of listing) yield* rootsIn(new TextDecoder().decode(part));
}

/** Returns whether it is stored. The worker decides how long to wait before it says that it is not. */
export async function storeInParts(
  host: Host,
  result: JobResult,
  document: SolutionDocument,
  sweepLines: readonly string[] | undefined,
): Promise<boolean> {
  let parts = 0;
  async function store<Element>(
    list: Iterable<Element>,
    lineOf: (element: Element) => string,
  ): Promise<StoredList | undefined> {
    const from = parts;
    let length = 0;
    function* lines(): Generator<string> {
      for (const element of list) yield (length++, lineOf(element));
    }
    for (const part of partsOf(lines())) if (!(await host.putResultPart(parts++, part))) return;
    return { from, to: parts, length };
  }

  const head: Record<string, unknown> = {};
  const lists: Record<string, StoredList> = {};
  for (const name of Object.keys(document)) {
    // Roots that are held as text are read a part at a time, and never all at once.
    const listing = name === "roots" ? listingOf(document) : undefined;
    const value: unknown = (head[name] = listing ?? Reflect.get(document, name));
    if (!Array.isArray(value)) continue;
    const stored = await store(listing ? listedRoots(listing) : value, JSON.stringify);
    if (!stored) return false;
    [head[name], lists[name]] = [[], stored];
  }
  const sweeps = sweepLines && (await store(sweepLines, String));
  if (sweepLines && !sweeps) return false;
  const text = partedResultFormat.toJson({ document: head, lists, sweeps });
  return host.commitResult({ ...result, text }, parts);
}
