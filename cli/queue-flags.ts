import { type Command, Option } from "commander";
import type { QueueAddress } from "../queue/redis/address.js";
import type { Client } from "../queue/jobs/client.js";
import { InputError } from "../src/errors.js";

export type QueueFlags = Partial<QueueAddress>;

export function addQueueName(command: Command): Command {
  return command.option(
    "--queue <name>",
    'keeps the users of one Redis apart (default: "default")',
  );
}

/** The flags of the queue's own commands. */
export function addQueueFlags(command: Command): Command {
  const redis = new Option("--redis <url>", "redis://[:password@]host:port, or rediss:// for TLS");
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
