// Reads what is kept of a finished job.
import { InputError, UnavailableError } from "../../../src/errors.js";
import type { RootDocument, SolutionDocument } from "../../../src/result/document.js";
import { evenSample, type SweepEvent } from "../../../src/solver/sweep-event.js";
import { FormatError } from "../../redis/errors.js";
import type { Link } from "../../redis/link.js";
import { oneLine } from "../../redis/log.js";
import {
  batchFormat,
  type JobData,
  type Outcome,
  outcomeFormat,
  partedResultFormat,
  resultFormat,
  type StoredList,
  sweepFormat,
  versionOf,
} from "../formats.js";
import { linesOf } from "../parts.js";

export interface Kept {
  readonly outcome: Outcome;
  readonly text: string;
  readonly job: string;
}

export async function keptOf(link: Link, id: string): Promise<Kept | undefined> {
  const stored = await link.redis.get(link.keys.result(id));
  if (stored === null) return undefined;
  const [line, text = "", job = ""] = stored.split("\n");
  return { outcome: outcomeFormat.read(line), text, job };
}

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new FormatError(`the job's result is not valid (${(error as Error).message})`);
  }
}

/** The result of a job that is done. A large one is fetched only as it is read. */
export class StoredResult {
  /** The document, with each list that is in parts left empty. */
  readonly head: SolutionDocument;
  readonly name: string;
  private readonly lists: Record<string, StoredList> = {};
  private readonly recorded: StoredList | undefined;

  /** Throws the reason, if the job has no result. */
  constructor(
    private readonly link: Link,
    readonly id: string,
    private readonly kept: Kept,
    private readonly signal?: AbortSignal,
  ) {
    const { ending, name } = kept.outcome;
    if (ending.state === "cancelled") throw new UnavailableError(`job ${id} was cancelled`);
    if (ending.state === "failed") {
      const message = `job ${id} failed: ${oneLine(ending.reason)}`;
      throw ending.badInput ? new InputError(message) : new UnavailableError(message);
    }
    let document = parsed(kept.text);
    if (versionOf(document) === 2)
      ({ document, lists: this.lists, sweeps: this.recorded } = partedResultFormat.check(document));
    this.head = resultFormat.check(document) as unknown as SolutionDocument;
    this.name = name;
  }

  /** Whether the roots are in parts, and the head holds all else. */
  get canStream(): boolean {
    return Object.keys(this.lists).join() === "roots" && this.lists.roots.length > 0;
  }

  /** The job as it was submitted. A large one is not kept. */
  get job(): JobData | undefined {
    return this.kept.job ? batchFormat.read(this.kept.job).jobs[0] : undefined;
  }

  get hasSweeps(): boolean {
    return this.recorded !== undefined;
  }

  /** The roots that the head lacks, some at a time. */
  async *roots(): AsyncGenerator<RootDocument[]> {
    for await (const lines of this.linesOf(this.lists.roots))
      yield resultFormat.check({ ...this.head, roots: lines.map(parsed) }).roots;
  }

  async whole(): Promise<SolutionDocument> {
    if (Object.keys(this.lists).length === 0) return this.head;
    const lists: [string, unknown[]][] = [];
    for (const [name, list] of Object.entries(this.lists)) {
      const elements: unknown[] = [];
      for await (const lines of this.linesOf(list))
        for (const line of lines) elements.push(parsed(line));
      lists.push([name, elements]);
    }
    const document = { ...this.head, ...Object.fromEntries(lists) };
    return resultFormat.check(document) as unknown as SolutionDocument;
  }

  async *sweeps(): AsyncGenerator<SweepEvent> {
    for await (const lines of this.linesOf(this.recorded)) {
      for (const line of lines) {
        const sweep = sweepFormat.read(line);
        const points = (most = Infinity): unknown => evenSample(sweep.points, most);
        yield { ...sweep, points } as unknown as SweepEvent;
      }
    }
  }

  private async *linesOf(list: StoredList | undefined): AsyncGenerator<string[]> {
    if (!list) return;
    const { link, id, signal } = this;
    const fetch = async (index: number): Promise<Buffer> => {
      const part = await link.ask(
        link.redis.getBuffer(link.keys.part(id, "result", index)),
        signal,
      );
      if (part) return part;
      throw new UnavailableError(`the result of job ${id} has expired, or has lost a part`);
    };
    let length = 0;
    for await (const lines of linesOf(fetch, list)) {
      length += lines.length;
      yield lines;
    }
    if (length !== list.length)
      throw new FormatError(
        `the job's result is not valid (a list has ${length} of ${list.length})`,
      );
  }
}
