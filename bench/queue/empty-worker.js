// What BullMQ alone can do: a worker whose jobs do nothing.
import { Worker } from "bullmq";
import { Redis } from "ioredis";

const [prefix, name, concurrency] = process.argv.slice(2);
const connection = new Redis(process.env.REDIS_URL, { maxRetriesPerRequest: null });
new Worker(name, async () => undefined, { connection, prefix, concurrency: Number(concurrency) });
