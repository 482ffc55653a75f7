import * as z from "zod";
import { Format, type ValueOf } from "../redis/formats.js";

export const DEFAULT_KEEP_SECONDS = 7 * 24 * 3600;
export const MOST_KEEP_SECONDS = 3650 * 24 * 3600;

const coefficients = z.array(z.union([z.string(), z.number()]));
const numbers = z.union([z.string(), coefficients]);

/** Strict, so that an option of a later release is refused and not ignored. */
export const problemOptions = z
  .strictObject({
    digits: z.number(),
    method: z.string(),
    multiplicities: z.array(z.number()),
    start: numbers,
    region: numbers,
    interval: numbers,
    real: z.boolean(),
    ascending: z.boolean(),
    timeout: z.number(),
    tolerance: z.number(),
    decimalComma: z.boolean(),
    basis: z.enum(["chebyshev", "legendre", "hermite", "laguerre", "bernstein"]),
    domain: numbers,
    set: z.record(z.string(), z.union([z.string(), z.number()])),
    stability: z.enum(["continuous", "discrete"]),
    disc: numbers,
    polar: z.boolean(),
    scan: z.string(),
    certify: z.boolean(),
  })
  .partial();

export const keepSeconds = z.number().positive().max(MOST_KEEP_SECONDS);

/** What a worker needs of a job before it starts. `memory` is an estimate, in megabytes. */
const heading = { name: z.string(), keep: keepSeconds, memory: z.number().positive().optional() };

/** A file travels as its text; its name only tells its format. */
export const jobData = z.object({
  ...heading,
  input: z.union([z.string(), coefficients, z.object({ name: z.string(), text: z.string() })]),
  options: problemOptions,
  split: z.boolean(),
  record: z.boolean().optional(),
});

export type JobData = z.infer<typeof jobData>;

/** Whether the job looks only in a part of the plane, or asks for a proof. */
export function isBounded({ options }: JobData): boolean {
  return [options.region, options.interval, options.disc, options.certify].some(Boolean);
}

export const batchFormat = new Format("the job", z.object({ jobs: z.array(jobData).min(1) }));

const partCount = z.int().nonnegative();

/** A large job. Its parts, put together, are a batch of version 1 that holds only that job. */
export const partedBatchFormat = new Format(
  "the job of format version 2",
  z.object({ jobs: z.tuple([z.object({ ...heading, parts: partCount })]) }),
  2,
);

export type StoredJob = JobData | ValueOf<typeof partedBatchFormat>["jobs"][0];

export function versionOf(stored: unknown): unknown {
  return (stored as { formatVersion?: unknown } | null | undefined)?.formatVersion;
}

export function jobsOf(batch: unknown): StoredJob[] {
  return (versionOf(batch) === 2 ? partedBatchFormat : batchFormat).check(batch).jobs;
}

export const progressFormat = new Format(
  "the job's progress",
  z.object({
    sweep: z.number(),
    method: z.string(),
    bits: z.number(),
    moving: z.number(),
    total: z.number(),
  }),
);

/** The last sweep of a running job, and how many of its points were still moving. */
export type JobProgress = ValueOf<typeof progressFormat>;

const status = z.enum(["certified", "converged", "partial"]);

const ending = z.discriminatedUnion("state", [
  z.object({ state: z.literal("done"), status }),
  z.object({ state: z.literal("failed"), reason: z.string(), badInput: z.boolean() }),
  z.object({ state: z.literal("cancelled") }),
]);

export type Ending = z.infer<typeof ending>;

/** What is kept of a finished job, besides its result. `submitted` is in milliseconds from 1970. */
export const outcomeFormat = new Format(
  "the job's outcome",
  z.object({ name: z.string(), submitted: z.int().min(0).max(8e15), ending }),
);

export type Outcome = ValueOf<typeof outcomeFormat>;

export const resultFormat = new Format(
  "the job's result",
  z.object({
    status,
    reason: z.string().optional(),
    digits: z.number(),
    roots: z.array(
      z.object({
        re: z.string(),
        im: z.string(),
        multiplicity: z.int().positive(),
        radius: z.string(),
        real: z.boolean(),
      }),
    ),
    stats: z.object({
      methods: z.array(z.string()),
      sweeps: z.number(),
      executor: z.string(),
      workers: z.number(),
      seconds: z.number(),
    }),
  }),
);

/**
 * A large result. Each list of the document is left empty here, and is stored as lines of JSON in
 * the parts from `from` up to `to`. So are the sweeps, if they were recorded.
 */
const storedList = z.object({ from: partCount, to: partCount, length: partCount });

export const partedResultFormat = new Format(
  "the job's result",
  z.object({
    document: z.looseObject({}),
    lists: z.record(z.string(), storedList),
    sweeps: storedList.optional(),
  }),
  2,
);

export type StoredList = z.infer<typeof storedList>;

const numbersOrNull = z.array(z.number().nullable()).nullable();

/** A line of a trace, with the points that a report draws. */
export const sweepFormat = new Format(
  "a recorded sweep",
  z.object({
    sweep: z.number(),
    method: z.string(),
    maxCorrection: z.string(),
    multiplicities: z.array(z.number()),
    estimates: numbersOrNull,
    points: z.array(z.object({ re: z.string(), im: z.string() })),
  }),
);
