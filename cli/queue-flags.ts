import { type Command, Option } from "commander";
import type { QueueAddress } from "../queue/redis/address.js";
import type { Client } from "../queue/jobs/client.js";
import { RedisError } from "../queue/redis/errors.js";
import { InputError, UnavailableError } from "../src/errors.js";
import { reportError } from "./exit.js";

export type QueueFlags = Partial<QueueAddress>;

export const STATES = "waiting, running, retrying, done, failed or cancelled";

export function addQueueName(command: Command): Command {
  return command.option(
    "--queue <name>",
    'keeps the users of one Redis apart (default: "default")',
  );
}

/** The flags of the queue's own commands. */
export function addQueueFlags(command: Command): Command {
  const redis = new Option(
    "--redis <url>",
    "redis://[:password@]host:port; also rediss:// for TLS, redis+sentinel:// and redis+cluster://",
  );
  return addQueueName(command.addOption(redis.env("REDIS_URL")));
}

export function addressFrom({ redis, queue }: QueueFlags): QueueAddress {
  if (redis) return { redis, queue };
  throw new InputError("no Redis is named; give --redis redis://HOST:PORT, or set REDIS_URL");
}

/** Runs work with a client of the queue that the flags name, and closes it afterwards. */
export async function withClient(
  flags: QueueFlags,
  work: (client: Client) => Promise<void>,
): Promise<void> {
  const address = addressFrom(flags);
  const client = await (await import("../queue/jobs/client.js")).Client.open(address);
  try {
    await work(client);
  } finally {
    await client.close();
  }
}

/** What `act` gives for each job. One that it cannot be done to is reported, and does not stop the rest. */
export async function forEachJob<Answer>(
  ids: readonly string[],
  act: (id: string) => Promise<Answer>,
): Promise<Answer[]> {
  const answers: Answer[] = [];
  for (const id of new Set(ids.map((word) => word.trim()))) {
    try {
      answers.push(await act(id));
    } catch (error) {
      if (error instanceof RedisError || !(error instanceof UnavailableError)) throw error;
      process.exitCode = reportError(error);
    }
  }
  return answers;
}
