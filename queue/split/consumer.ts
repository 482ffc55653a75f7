import { setTimeout as sleep } from "node:timers/promises";
import { messageOf } from "../../src/errors.js";
import { bufferOf } from "../../workers/bytes.js";
import { Recent } from "../../workers/recent.js";
import { BUILD } from "../redis/build.js";
import { sliceFormat, type ValueOf } from "../redis/formats.js";
import { Link } from "../redis/link.js";
import type { Log } from "../redis/log.js";
import { type Run, Threads } from "../threads.js";
import { fetchParts, pushAll } from "./parts.js";
import { writeReply } from "./reply.js";
import type { Fetched, SliceRequest } from "./run-slice.js";

type Slice = ValueOf<typeof sliceFormat>;

export interface SliceSettings {
  /** The worker's, as it is announced. */
  readonly id: string;
  readonly link: Link;
  readonly threads: number;
  readonly log: Log;
}

/** A thread that has had no slice for this long frees its sectors and tables. */
const IDLE_SECONDS = 30;
/** A longer wait would be taken for a silent Redis. */
const LISTEN_SECONDS = 3;
/** How often a slice in hand is checked for being wanted still, and a failed connection tried. */
const TICK_MILLISECONDS = 200;
/** What is in hand at a shutdown may run this long, and is then handed back. */
const GRACE_MILLISECONDS = 1500;

/** Computes slices. It has threads of its own, so that no whole job can keep them waiting. */
export class SliceConsumer {
  private readonly tasks = new Recent<Promise<Fetched | undefined>>(4);
  private readonly sharedValues = new Recent<Promise<Fetched | undefined>>(8);
  private readonly sessions = new Recent<void>(64);
  private readonly listeners = new Set<Link>();
  private readonly running = new Set<Run<Uint8Array>>();
  private readonly loops: Promise<void>[];
  private isLeaving: boolean = false;
  private lastFault: string = "";

  constructor(private readonly settings: SliceSettings) {
    this.loops = Array.from({ length: settings.threads }, (_, k) => this.serve(k));
  }

  async close(): Promise<void> {
    this.isLeaving = true;
    for (const listener of this.listeners) listener.close();
    const grace = setTimeout(() => this.running.forEach((run) => run.stop()), GRACE_MILLISECONDS);
    await Promise.all(this.loops);
    clearTimeout(grace);
  }

  /** One thread, which takes from its own inbox first. Waiting blocks a connection, so it has its own. */
  private async serve(k: number): Promise<void> {
    const { id, link } = this.settings;
    const thread = new Threads<Partial<SliceRequest>, Uint8Array>("runSlice", 1);
    const lists = [link.keys.inbox(id, k), link.keys.slices(BUILD)];
    let listener: Link | undefined;
    let idleSeconds = 0;
    while (!this.isLeaving) {
      try {
        if (!listener) this.listeners.add((listener = await Link.open(link.address)));
        if (this.isLeaving) break;
        const taken = await listener.ask(listener.redis.blpopBuffer(lists, LISTEN_SECONDS));
        idleSeconds = taken ? 0 : idleSeconds + LISTEN_SECONDS;
        if (taken) await this.process(taken[1], thread);
        else if (idleSeconds === IDLE_SECONDS) await this.rest(thread);
      } catch (error) {
        if (this.isLeaving) break;
        this.report(error);
        await sleep(TICK_MILLISECONDS);
      }
    }
    listener?.close();
    await thread.close();
  }

  private async rest(thread: Threads<Partial<SliceRequest>, Uint8Array>): Promise<void> {
    this.tasks.clear();
    this.sharedValues.clear();
    await thread.start({}).result;
  }

  private async process(
    message: Buffer,
    thread: Threads<Partial<SliceRequest>, Uint8Array>,
  ): Promise<void> {
    const { id, threads, link, log } = this.settings;
    let slice: Slice;
    try {
      slice = sliceFormat.read(message);
    } catch (error) {
      return log(`refused a slice: ${messageOf(error)}`);
    }
    const { session, from, to, errands } = slice;
    const taskKey = link.keys.task(session, slice.task);
    const [task, shared] = await Promise.all([
      this.fetch(this.tasks, taskKey, slice.taskParts),
      this.fetch(this.sharedValues, link.keys.shared(session, slice.shared), slice.sharedParts),
    ]);
    // The barrier has been passed, or its coordinator is dead.
    if (!task || !shared) return;
    this.sessions.get(session, () => log(`serving slices of solve ${session}`));

    const run = thread.start({ task, shared, from, to, errands, worker: { id, threads } });
    const ticker = setInterval(() => this.tend(run, taskKey), TICK_MILLISECONDS);
    this.running.add(run);
    const reply = await run.result.catch((error) => {
      log(`a slice of solve ${session} failed: ${messageOf(error)}`);
      return writeReply({ error: messageOf(error) });
    });
    this.running.delete(run);
    clearInterval(ticker);
    // The next slice need not wait for these to arrive: what is lost is asked for again.
    if (reply) this.send(slice, reply).catch((error) => this.report(error));
    else if (this.isLeaving && !errands)
      pushAll(link, [[link.keys.slices(BUILD), message]]).catch(() => undefined);
  }

  /** Stops a slice whose barrier has been passed. */
  private tend(run: Run<Uint8Array>, taskKey: string): void {
    const { redis } = this.settings.link;
    if (redis.status !== "ready") return;
    redis.exists(taskKey).then(
      (exists) => {
        if (exists) return;
        this.tasks.forget(taskKey);
        run.stop();
      },
      (error) => this.report(error),
    );
  }

  private async send({ session, task }: Slice, reply: Uint8Array): Promise<void> {
    const { link } = this.settings;
    const [taskKey, list] = [link.keys.task(session, task), link.keys.replies(session, task)];
    const [, isOpen] = await Promise.all([
      pushAll(link, [[list, bufferOf(reply)]]),
      link.redis.exists(taskKey),
    ]);
    if (isOpen) return;
    this.tasks.forget(taskKey);
    await link.redis.del(list);
  }

  /** Reads a value once, however many slices and threads need it. */
  private async fetch(
    cache: Recent<Promise<Fetched | undefined>>,
    name: string,
    parts: number,
  ): Promise<Fetched | undefined> {
    const { link } = this.settings;
    const fetched = await cache.get(name, async () => {
      const bytes = await link
        .ask(fetchParts(link, name, parts))
        .catch((error) => this.report(error));
      return bytes ? { name, bytes } : undefined;
    });
    if (!fetched) cache.forget(name);
    return fetched;
  }

  /** Logs a fault, unless it repeats the last one, or is only the absence of Redis. */
  private report(error: unknown): void {
    const { link, log } = this.settings;
    const fault = messageOf(error);
    const isAbsence = link.redis.status !== "ready" || /ECONN|EPIPE|is closed|refused/.test(fault);
    if (isAbsence || fault === this.lastFault) return;
    this.lastFault = fault;
    log(`${link.place}: ${link.causeOf(error)}`);
  }
}
